import { countPresses, sendingKeys } from '../platform/keyboard.js';
import type { Backend, BackendName, Keyboard } from './backend.js';
import type { Desktop } from './desktop.js';
import { programRunner } from './run-program.js';
import { scriptedBackend } from './scripted/backend.js';
import type { InsertionSettings } from './settings.js';
import { SystemDesktop } from './system-desktop.js';
import { waylandBackend } from './wayland/backend.js';
import { x11Backend } from './x11/backend.js';

export interface DesktopOptions {
  env?: NodeJS.ProcessEnv;
  /** Where a permission from the desktop is remembered. */
  stateFolder?: string;
  /** Stands in for the state of the modifiers on Wayland, which does not give it. */
  hotkeyHeld?: () => boolean;
  onProblem?: (message: string) => void;
}

export function backendName(env: NodeJS.ProcessEnv, platform: string = process.platform): BackendName {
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
  const name = backendName(env);
  const keys = (): InsertionSettings['waylandKeys'] => desktop.settings.waylandKeys;
  const backend: Backend =
    name === 'x11'
      ? x11Backend(env)
      : name === 'wayland'
        ? waylandBackend(env, { keys, stateFolder, hotkeyHeld })
        : scriptedBackend(name, env);
  backend.keyboard = hiddenFromHook(backend.keyboard);
  const desktop: SystemDesktop = new SystemDesktop(settings, { backend, run: programRunner(env), onProblem });
  return desktop;
}
