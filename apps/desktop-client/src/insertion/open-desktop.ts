import { countPresses, sendingKeys } from '../platform/keyboard.js';
import type { Desktop } from './desktop.js';
import type { Driver, DriverName, Keyboard } from './driver.js';
import { programRunner } from './run-program.js';
import { scriptedDriver } from './scripted/driver.js';
import type { InsertionSettings } from './settings.js';
import { SystemDesktop } from './system-desktop.js';
import { waylandDriver } from './wayland/driver.js';
import { x11Driver } from './x11/driver.js';

export interface DesktopOptions {
  env?: NodeJS.ProcessEnv;
  /** Where a permission from the desktop is remembered. */
  stateFolder?: string;
  /** Stands in for the state of the modifiers on Wayland, which does not give it. */
  hotkeyHeld?: () => boolean;
  onProblem?: (message: string) => void;
}

export function driverName(env: NodeJS.ProcessEnv, platform: string = process.platform): DriverName {
  if (platform === 'darwin') return 'macos';
  if (platform === 'win32') return 'windows';
  // DISPLAY is set on Wayland too, but keys sent there reach only old apps.
  return env.WAYLAND_DISPLAY || env.XDG_SESSION_TYPE === 'wayland' ? 'wayland' : 'x11';
}

/** The hotkey hook would take our keys for the user's. */
const hiddenFromHook = (keyboard: Keyboard): Keyboard => ({
  prepare: () => keyboard.prepare(),
  modifiersHeld: () => keyboard.modifiersHeld(),
  presses: countPresses,
  press: (chord) => sendingKeys(() => keyboard.press(chord)),
  type: (text, check) => sendingKeys(() => keyboard.type(text, check)),
  characterAt: keyboard.characterAt?.bind(keyboard),
});

/** Nothing is loaded or connected until it is used, so this also works on a machine with no desktop. */
export function openDesktop(settings: InsertionSettings, options: DesktopOptions = {}): Desktop {
  const { env = process.env, stateFolder, hotkeyHeld, onProblem } = options;
  const name = driverName(env);
  const keys = (): InsertionSettings['waylandKeys'] => desktop.settings.waylandKeys;
  const driver: Driver =
    name === 'x11'
      ? x11Driver(env)
      : name === 'wayland'
        ? waylandDriver(env, { keys, stateFolder, hotkeyHeld })
        : scriptedDriver(name, env);
  driver.keyboard = hiddenFromHook(driver.keyboard);
  const desktop: SystemDesktop = new SystemDesktop(settings, { driver, run: programRunner(env), onProblem });
  return desktop;
}
