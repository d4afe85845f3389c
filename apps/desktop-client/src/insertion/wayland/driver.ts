import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import type { Driver } from '../driver.js';
import { linuxServices } from '../linux/services.js';
import { reconnecting } from '../reconnecting.js';
import { programRunner } from '../run-program.js';
import type { InsertionSettings } from '../settings.js';
import { x11Driver } from '../x11/driver.js';
import { waylandClipboard } from './clipboard.js';
import { senderOrder, wtypeSender, ydotoolSender, type KeySender } from './key-senders.js';
import { portalSender } from './portal-sender.js';
import { compositorOf, waylandWindows } from './windows.js';

export interface WaylandOptions {
  keys: () => InsertionSettings['waylandKeys'];
  stateFolder?: string;
  hotkeyHeld?: () => boolean;
}

/** On GNOME wl-clipboard has to take the focus for each use, while Xwayland's clipboard is kept in step anyway. */
export const usesXClipboard = (env: NodeJS.ProcessEnv): boolean =>
  compositorOf(env) === 'gnome' && Boolean(env.DISPLAY);

export function waylandDriver(
  env: NodeJS.ProcessEnv,
  { keys, stateFolder, hotkeyHeld }: WaylandOptions,
): Driver {
  const run = programRunner(env);
  const services = linuxServices(env);
  const x = usesXClipboard(env) ? x11Driver(env, services) : undefined;
  const senders = {
    wtype: wtypeSender(run),
    ydotool: ydotoolSender(run),
    portal: portalSender(services.session, stateFolder && join(stateFolder, 'portal-token')),
  };

  let chosenFor: InsertionSettings['waylandKeys'] = 'auto';
  // The first that works is kept, so that one that hangs or asks is not tried for every take.
  const chosen = reconnecting(async () => {
    const problems: string[] = [];
    for (const name of chosenFor === 'auto' ? senderOrder(env) : [chosenFor]) {
      try {
        await senders[name].prepare();
        return senders[name];
      } catch (error) {
        problems.push(SaywireError.from(error).message);
      }
    }
    throw new SaywireError(
      'insertion_failed',
      `Nothing can press keys here; run "saywire doctor". ${problems.join(' ')}`,
    );
  });
  const choose = (): Promise<KeySender> => {
    if (chosenFor !== keys()) chosen.forget();
    chosenFor = keys();
    return chosen.get();
  };
  const send = async (use: (sender: KeySender) => Promise<void>): Promise<void> =>
    use(await choose()).catch(async (error: unknown) => {
      await chosen.release();
      throw error;
    });

  return {
    name: 'wayland',
    clipboard: x?.clipboard ?? waylandClipboard(run, 'clipboard'),
    primary: x?.primary ?? waylandClipboard(run, 'primary'),
    keyboard: {
      async prepare() {
        // The portal's session may have been closed, and opening it can move the focus to a dialog.
        if ((await choose()) === senders.portal) await send(async (sender) => void (await sender.prepare()));
      },
      // Wayland tells only the focused app which keys are down.
      modifiersHeld: async () => hotkeyHeld?.() ?? false,
      press: (chord) => send((sender) => sender.press(chord)),
      type: (text) => send((sender) => sender.type(text)),
    },
    windows: waylandWindows(compositorOf(env), run),
    accessibility: services.accessibility,
    notify: services.notify,
    close: (x ?? services).close,
  };
}
