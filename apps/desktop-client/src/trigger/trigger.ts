import type { HotkeySettings } from './settings.js';

/** Bounce and auto-repeat are already taken out. What a hold or a tap means is decided in dictation/. */
export type TriggerEvent =
  /** A key that is held for talking went down. `mode` is set for a key that has its own. */
  | { type: 'down'; mode?: string; assistant?: true }
  | { type: 'up' }
  /** Another key joined a held modifier, so this is a shortcut. No `up` follows. */
  | { type: 'abort' }
  | { type: 'escape' }
  | { type: 'paste-last' | 'use-raw' | 'hands-free' }
  /** What is held is no longer known: the screen was locked, the machine woke, or the hook restarted. */
  | { type: 'reset'; reason: 'lock' | 'wake' | 'restart' }
  /** Keys cannot be heard, and `message` says what to do. Null once they can again. */
  | { type: 'problem'; message: string | null };

export interface Trigger {
  /** Resolves once keys are heard, or a `problem` has been reported. Never rejects. */
  start(listener: (event: TriggerEvent) => void): Promise<void>;
  configure(settings: HotkeySettings): void;
  /** Conflicts and side effects of these keys on this system, for the user to read. */
  warnings(settings: HotkeySettings): string[];
  /** Builds the hook anew, as after sleep. */
  restart(): Promise<void>;
  close(): Promise<void>;
}
