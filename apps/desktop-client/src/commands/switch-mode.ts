import { jsonLine, nonEmpty, oneOf, terminal } from '@saywire/terminal';
import type { Command } from 'commander';
import { openDesktopSettings } from '../settings/open-settings.js';
import {
  addModeFlags,
  describeMode,
  SERVER_MODES,
  switchMode,
  type ModeChoice,
  type ServerMode,
} from '../setup/switch-mode.js';

export function define(command: Command): void {
  addModeFlags(command)
    .description('Choose where speech is recognised. A running client follows at once.')
    .argument(
      '[mode]',
      "hosted (your team's server), local or byo-key. Without it, shows the mode",
      oneOf(SERVER_MODES),
    )
    .argument('[address]', "hosted: the server's address, or an invitation link", nonEmpty)
    .option('--json', 'print the mode as one line of JSON')
    .action(
      async (
        mode: ServerMode | undefined,
        server: string | undefined,
        flags: ModeChoice & { json?: boolean },
      ) => {
        const result = mode
          ? await switchMode(mode, { ...flags, server })
          : (await openDesktopSettings().load()).values.server;
        terminal.print(
          flags.json ? jsonLine({ mode: result.mode, url: result.url ?? null }) : `${describeMode(result)}\n`,
        );
      },
    );
}
