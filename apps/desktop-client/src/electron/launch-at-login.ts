import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { App } from 'electron';
import type { System } from './window-options.js';

export const BACKGROUND_FLAG = '--background';
/** On Wayland only an X11 window may place itself, as the overlay must. */
export const X11_FLAG = '--ozone-platform=x11';

type LoginItems = Pick<App, 'setLoginItemSettings' | 'getLoginItemSettings'>;

/** A desktop entry's Exec line is unescaped twice: as a string, then as a command line. */
const quote = (argument: string): string =>
  `"${argument.replace(/["`$\\]/g, '\\$&')}"`
    .replaceAll('\\', '\\\\')
    .replaceAll('\n', '\\n')
    .replaceAll('%', '%%');

/** Returns what the user still has to do, if anything. */
export function setLaunchAtLogin(
  enabled: boolean,
  { platform, env, execPath }: System & { execPath: string },
  app: LoginItems,
): string | undefined {
  if (platform !== 'linux') {
    // Windows finds the item again only by the same arguments.
    const args = [BACKGROUND_FLAG];
    if (app.getLoginItemSettings({ args }).openAtLogin !== enabled) {
      app.setLoginItemSettings({ openAtLogin: enabled, args });
    }
    const waits = enabled && app.getLoginItemSettings({ args }).status === 'requires-approval';
    return waits ? 'Allow Saywire in System Settings, under General, Login Items.' : undefined;
  }
  const file = join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'autostart', 'saywire.desktop');
  if (!enabled) return void rmSync(file, { force: true });
  // An AppImage's own program lies in a mount that is gone by the next login.
  const command = `${quote(env.APPIMAGE || execPath)} ${BACKGROUND_FLAG} ${X11_FLAG}`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `[Desktop Entry]\nType=Application\nName=Saywire\nExec=${command}\n`);
  return undefined;
}
