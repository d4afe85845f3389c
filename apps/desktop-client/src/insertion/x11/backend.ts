import { XConnection } from '../../platform/x11.js';
import type { Backend } from '../backend.js';
import { linuxServices } from '../linux/services.js';
import { reconnecting } from '../reconnecting.js';
import { XClipboard } from './clipboard.js';
import { XKeyboard } from './keyboard.js';
import { xWindows } from './windows.js';

export function x11Backend(env: NodeJS.ProcessEnv, services = linuxServices(env)): Backend {
  const connection = reconnecting((onLost) => XConnection.open(env.DISPLAY, onLost));
  const clipboard = new XClipboard(connection, 'CLIPBOARD');
  return {
    name: 'x11',
    clipboard,
    primary: new XClipboard(connection, 'PRIMARY'),
    keyboard: new XKeyboard(connection),
    windows: xWindows(connection),
    accessibility: services.accessibility,
    notify: services.notify,
    async close() {
      await Promise.allSettled([clipboard.handOver(env), services.close()]);
      await (await connection.release())?.close();
    },
  };
}
