import type { Binding } from './bindings.js';
import type { TriggerEvent } from './trigger.js';

/** One way of hearing the hotkeys. */
export interface KeySource {
  /** False where a bound mouse button also reaches the app. */
  keepsButtons: boolean;
  forgetHeldKeys(): void;
  close(): Promise<void>;
}

/** Rejects with a message that tells the user what to do. */
export type OpenKeySource = (
  bindings: Binding[],
  env: NodeJS.ProcessEnv,
  emit: (event: TriggerEvent) => void,
) => Promise<KeySource>;

export const USE_COMMANDS =
  'Bind keys to "saywire start" and "saywire stop", or to "saywire toggle", in your desktop\'s settings, and set hotkey.enabled to false.';

export const isWayland = (env: NodeJS.ProcessEnv, platform: string): boolean =>
  platform === 'linux' &&
  env.XDG_SESSION_TYPE !== 'x11' &&
  (Boolean(env.WAYLAND_DISPLAY) || env.XDG_SESSION_TYPE === 'wayland');
