// What the commands for targets and for sequences share.
import { SaywireError } from '@saywire/protocol';
import type { Desktop } from '../insertion/desktop.js';
import { openDesktop } from '../insertion/open-desktop.js';
import { insertionSettingsSchema } from '../insertion/settings.js';
import { desktopFolder } from '../platform/desktop-folder.js';
import { NamedTargets } from '../voice-control/targets/named-targets.js';

/** For when no core runs: opens this process's own desktop for as long as `use` takes. */
export async function withOwnDesktop<Result>(
  use: (parts: { desktop: Desktop; targets: NamedTargets }) => Promise<Result>,
): Promise<Result> {
  const desktop = openDesktop(insertionSettingsSchema.parse({}));
  try {
    return await use({ desktop, targets: new NamedTargets(desktopFolder(), desktop) });
  } finally {
    await desktop.close();
  }
}

/** An unknown name is the user's mistake, and gets that exit code. `not_found` would blame the server. */
export function blameTheName(cause: unknown): never {
  const { code, message } = SaywireError.from(cause);
  throw code === 'not_found' ? new SaywireError('bad_message', message, { cause }) : cause;
}
