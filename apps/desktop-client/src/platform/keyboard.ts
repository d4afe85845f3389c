// What insertion and the hook need to know of each other. A process has one keyboard, so this is shared.
import { within } from './within.js';

/** Tells the hook whether Saywire is sending keys, or only asks for a reply. */
export interface HookRequest {
  sending?: boolean;
}

export interface HookReply {
  /** The modifiers that are held. */
  modifiers: string[];
  /** A count of clicks, and of presses of keys other than modifiers and hotkeys. */
  presses: number;
}

type CallHook = (request: HookRequest) => Promise<HookReply>;

/** A stuck hook must not hold up the text. */
const ANSWER_WITHIN_MS = 250;
/** No text waits for the count. */
const COUNT_WITHIN_MS = 5000;

let askHook: CallHook | undefined;
let senders = 0;
let lastSentAtMs = -Infinity;

/** Called by the running hook. Returns the function that undoes it. */
export function attachHook(ask: CallHook): () => void {
  askHook = ask;
  return () => {
    if (askHook === ask) askHook = undefined;
  };
}

/** Undefined if no hook is running, or it is stuck or has died. */
const ask = (request: HookRequest, withinMs = ANSWER_WITHIN_MS): Promise<HookReply | undefined> =>
  within(withinMs, askHook?.(request)).catch(() => undefined);

/** Names such as "rightctrl". Undefined when no hook is running. */
export const heldModifiers = async (): Promise<string[] | undefined> => (await ask({}))?.modifiers;

export const countPresses = async (): Promise<number | undefined> =>
  (await ask({}, COUNT_WITHIN_MS))?.presses;

/** Whether a key that a hook reports now may be one of ours. */
export const isSendingKeys = (): boolean =>
  senders > 0 || performance.now() - lastSentAtMs < ANSWER_WITHIN_MS;

/** The keys that `send` presses are not taken for the user's. */
export async function sendingKeys<T>(send: () => Promise<T>): Promise<T> {
  senders++;
  try {
    await ask({ sending: true });
    return await send();
  } finally {
    lastSentAtMs = performance.now();
    // A hook that has died is replaced by one that knows of no sending.
    if (--senders === 0) askHook?.({ sending: false }).catch(() => {});
  }
}
