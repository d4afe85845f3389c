import type { HookReply, HookRequest } from '../../platform/keyboard.js';
import type { Binding } from '../bindings.js';
import type { TriggerEvent } from '../trigger.js';

/** `code` and `button` are uiohook's numbers. */
export type RawInput =
  | { type: 'key'; key: string; code: number; down: boolean }
  | { type: 'button'; button: number; down: boolean; x: number; y: number }
  | { type: 'wheel' };

/** What a hook passes on as it is: a few keys by name, or every key and button. */
export type Reported = string[] | 'everything';

export interface HookContract {
  /** `reported` is fixed for the life of the process, and the hotkey's hook has none. */
  setup: { bindings: Binding[]; reported?: Reported };
  info: null;
  request: HookRequest;
  reply: HookReply;
  /** Forgets which keys are held. */
  notice: 'forget';
  event: TriggerEvent | { type: 'input'; input: RawInput };
}
