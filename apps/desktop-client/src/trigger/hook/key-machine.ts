// Turns presses and releases into trigger events. It runs inside the hook's process, so that what the user
// types goes no further, and it imports nothing large, so that the process stays small.
import type { Step } from '../../state-machine/runner.js';
import type { Binding } from '../bindings.js';
import { changesText, gives, isButton, modifierKind, movesCursor } from '../keys.js';
import type { TriggerEvent } from '../trigger.js';

/** X11 may report each auto-repeat as a release and a press, so a release counts only after this long. */
const REPEAT_GAP_MS = 40;
/** Modifiers and buttons do not repeat, and every millisecond here delays the text. */
const BOUNCE_MS = 15;
/** Longer than any system waits before it repeats a key. A press after this means that a release was lost. */
const LONGEST_REPEAT_DELAY_MS = 2500;
/** Nobody takes this long over a chord, so a key that seems to be held for longer has lost its release. */
const STALE_MS = 5000;

export type KeyInput =
  /** `sending` is set while Saywire itself is sending keys. */
  | { type: 'press'; key: string; sending?: boolean }
  | { type: 'release'; key: string }
  | { type: 'tick' }
  /** After a lock or sleep, when releases may have gone unheard. */
  | { type: 'forget' };

interface Hold {
  binding: Binding;
  /** The very keys that make it up, where the binding may allow either side. */
  keys: readonly string[];
  release?: { key: string; countsAtMs: number };
}

export interface KeyState {
  /** When each key was last reported down. */
  held: ReadonlyMap<string, number>;
  hold?: Hold;
}

type KeyStep = Step<KeyState, TriggerEvent>;

export const NO_KEYS: KeyState = { held: new Map() };

/** The hook cannot tell who pressed a key, but these are the only ones that insertion presses. */
const mayBeOurs = (key: string): boolean =>
  changesText(key) || key === 'insert' || (key.startsWith('left') && modifierKind(key) !== undefined);

export const modifiersHeld = ({ held, hold }: KeyState, nowMs: number): string[] =>
  [...held]
    .filter(([key, atMs]) => modifierKind(key) && (nowMs - atMs < STALE_MS || hold?.keys.includes(key)))
    .map(([key]) => key);

const isHeldToTalk = (action: Binding['action']): action is 'dictate' | 'assistant' =>
  action === 'dictate' || action === 'assistant';

const finished = ({ binding }: Hold): TriggerEvent => ({
  type: isHeldToTalk(binding.action) ? 'up' : binding.action,
});

function findHold(
  bindings: readonly Binding[],
  state: KeyState,
  key: string,
  nowMs: number,
): Hold | undefined {
  const keys = [...new Set([...modifiersHeld(state, nowMs), key])];
  const binding = bindings.find(
    ({ keys: parts }) =>
      parts.every((part) => keys.some((held) => gives(held, part))) &&
      keys.every((held) => parts.some((part) => gives(held, part))),
  );
  return binding && { binding, keys };
}

function press(bindings: readonly Binding[], before: KeyState, key: string, nowMs: number): KeyStep {
  const held = new Map(before.held).set(key, nowMs);
  let { hold } = before;
  if (hold?.release?.key === key)
    return { state: { held, hold: { ...hold, release: undefined } }, effects: [] };
  const isRepeat = nowMs - (before.held.get(key) ?? -Infinity) < LONGEST_REPEAT_DELAY_MS;
  if (isRepeat) return { state: { held, hold }, effects: [] };
  if (key === 'escape') return { state: { held, hold }, effects: [{ type: 'escape' }] };

  const effects: TriggerEvent[] = [];
  if (hold?.release || hold?.keys.includes(key)) {
    effects.push(finished(hold));
    hold = undefined;
  } else if (hold?.keys.every(modifierKind) && !isButton(key)) {
    if (isHeldToTalk(hold.binding.action)) effects.push({ type: 'abort' });
    hold = undefined;
  }
  if (!hold) {
    hold = findHold(bindings, { held }, key, nowMs);
    if (hold?.binding.action === 'assistant') effects.push({ type: 'down', assistant: true });
    if (hold?.binding.action === 'dictate') {
      const { mode } = hold.binding;
      effects.push(mode ? { type: 'down', mode } : { type: 'down' });
    }
  }
  // These chords lock the screen, and their releases go to the lock screen.
  const has = (part: string): boolean => [...held.keys()].some((other) => gives(other, part));
  const locks = (key === 'l' && has('super')) || (key === 'delete' && has('ctrl') && has('alt'));
  if (locks && !hold) held.clear();
  return { state: { held, hold }, effects };
}

function release(before: KeyState, key: string, nowMs: number): KeyState {
  const held = new Map(before.held);
  held.delete(key);
  const { hold } = before;
  if (!hold?.keys.includes(key)) return { held, hold };
  // With a second key of the chord gone, this is no repeat, and no press may take the release back.
  if (hold.release) return { held, hold: { ...hold, release: { ...hold.release, key: '' } } };
  const countsAtMs = nowMs + (modifierKind(key) || isButton(key) ? BOUNCE_MS : REPEAT_GAP_MS);
  return { held, hold: { ...hold, release: { key, countsAtMs } } };
}

/** Whether the press of `key` that led to `state` may have typed or moved the cursor. A hotkey seldom does. */
export function mayEdit({ hold }: KeyState, key: string): boolean {
  if (modifierKind(key)) return false;
  if (!hold?.keys.includes(key) || movesCursor(key)) return true;
  const isShortcut = hold.keys.some((held) => /ctrl|super/.test(held));
  return changesText(key) && !(isShortcut && (key.length === 1 || key === 'space'));
}

/** When a `tick` is next due. */
export const releaseDueAtMs = ({ hold }: KeyState): number => hold?.release?.countsAtMs ?? Infinity;

export function stepKeys(
  bindings: readonly Binding[],
  state: KeyState,
  input: KeyInput,
  nowMs: number,
): KeyStep {
  if (input.type === 'forget') return { state: NO_KEYS, effects: [] };
  const { held, hold } = state;
  if (hold?.release && nowMs >= hold.release.countsAtMs) {
    const next = stepKeys(bindings, { held }, input, nowMs);
    return { state: next.state, effects: [finished(hold), ...next.effects] };
  }
  if (input.type === 'release') return { state: release(state, input.key, nowMs), effects: [] };
  if (input.type === 'tick' || (input.sending && mayBeOurs(input.key) && hold?.release?.key !== input.key))
    return { state, effects: [] };
  return press(bindings, state, input.key, nowMs);
}
