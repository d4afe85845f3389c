import type { TakeRequest } from './state.js';
import type { Transition } from './transition.js';

/** No word fits in a shorter hold. */
const SHORTEST_HOLD_MS = 200;
/** Where a tap means something else than a hold, a shorter press is a tap. */
const LONGEST_TAP_MS = 400;
const DOUBLE_TAP_MS = 500;
const ENTER_AFTER_PASTE_MS = 5000;
/** After this long, another key is more likely a slip than a shortcut, and the words are kept. */
const LONGEST_SHORTCUT_MS = 2000;

export function keyDown(next: Transition, request: TakeRequest): void {
  const { state, nowMs, open } = next;
  if (open && state.press?.began !== open.id) {
    // It ends at the release, so that a shortcut with the same key does not end it.
    state.press = { atMs: nowMs, ends: open.id };
    return;
  }
  if (open) next.finish(open, 'The release of the key was missed, so the take ended at its next press.');
  // Whether this is a tap is not known yet, and waiting to find out would lose the first word.
  state.press = { atMs: nowMs, began: next.begin(request).id, confirms: next.confirming?.id };
}

export function keyUp(next: Transition): void {
  const { state, open, confirming } = next;
  const { press, rules } = state;
  state.press = undefined;
  if (!press || !open) return;
  if (press.ends === open.id) return next.finish(open);
  if (press.began !== open.id) return;

  const heldMs = next.nowMs - press.atMs;
  const isTap = rules.gesture === 'toggle' || heldMs < LONGEST_TAP_MS;
  if (isTap && press.confirms !== undefined) {
    next.cancel(open, 'too-short');
    if (confirming?.id === press.confirms) next.confirm(confirming);
  } else if (rules.gesture !== 'hold') {
    if (!isTap) next.finish(open);
  } else if (heldMs >= SHORTEST_HOLD_MS) {
    state.pasted = undefined;
    next.finish(open);
  } else {
    next.cancel(open, 'too-short');
    tapped(next);
  }
}

function tapped({ state, effects, nowMs }: Transition): void {
  const { pasted, rules, takes } = state;
  if (!rules.doubleTapEnter || !pasted || takes.length > 0) return;
  if (nowMs - pasted.atMs > ENTER_AFTER_PASTE_MS) return;
  const isSecond = nowMs - (pasted.tapAtMs ?? -Infinity) <= DOUBLE_TAP_MS;
  state.pasted = isSecond ? undefined : { ...pasted, tapAtMs: nowMs };
  if (isSecond) effects.push({ type: 'press-enter' });
}

export function otherKeyJoined(next: Transition): void {
  const { state, open } = next;
  const { press } = state;
  state.press = state.pasted = undefined;
  if (!open || press?.began !== open.id) return;
  if (next.nowMs - press.atMs < LONGEST_SHORTCUT_MS) next.cancel(open, 'shortcut');
  else next.finish(open, 'Another key was pressed, so the take ended there.');
}

export function keysUnknown(next: Transition, reason: 'lock' | 'wake' | 'restart'): void {
  const { state, open } = next;
  const wasHeld = open && state.press?.began === open.id;
  state.press = state.pasted = undefined;
  if (reason === 'restart') {
    if (wasHeld) next.finish(open, 'The key hook restarted, so the take ended there.');
    return;
  }
  if (open) next.finish(open);
  // Keys sent now could land in the lock screen's password field.
  for (const take of state.takes) {
    if (take.phase === 'inserting' || take.copyOnly) continue;
    take.copyOnly = true;
    take.notes.push('The screen was locked or the machine slept, so nothing was pasted.');
  }
}
