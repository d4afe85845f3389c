import { XSession } from '../../platform/x11.js';
import type { Driver } from '../driver.js';
import { linuxServices } from '../linux/services.js';
import { reconnecting } from '../reconnecting.js';
import { XClipboard } from './clipboard.js';
import { XKeyboard } from './keyboard.js';
import { xWindows } from './windows.js';

export function x11Driver(env: NodeJS.ProcessEnv, services = linuxServices(env)): Driver {
  const session = reconnecting((onLost) => XSession.open(env.DISPLAY, onLost));
  const clipboard = new XClipboard(session, 'CLIPBOARD');
  return {
    name: 'x11',
    clipboard,
    primary: new XClipboard(session, 'PRIMARY'),
    keyboard: new XKeyboard(session),
    windows: xWindows(session),
    accessibility: services.accessibility,
    notify: services.notify,
    async close() {
      await Promise.allSettled([clipboard.handOver(env), services.close()]);
      await (await session.release())?.close();
    },
  };
}
