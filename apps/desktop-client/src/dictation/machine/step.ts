import type { Step } from '../../state-machine/runner.js';
import type { ErrorReport } from '../events.js';
import { keyDown, keysUnknown, keyUp, otherKeyJoined } from './gestures.js';
import { isOpen, shownTake, type Effect, type Event, type State, type Take } from './state.js';
import { Transition } from './transition.js';

type Report = Extract<Event, { take: number }>;

const NO_SOUND: ErrorReport = {
  code: 'microphone_unavailable',
  message: 'The microphone gave no sound. Check that it is connected and not muted, or choose another.',
  recovery: 'check-microphone',
};

/** All the decisions of dictation. It is pure: the runner does the effects, and reports back as events. */
export function step(state: State, event: Event, nowMs: number): Step<State, Effect> {
  const next = new Transition(state, nowMs);
  // First, so that a preview cannot be confirmed after its time, however late the timer is.
  for (const take of next.state.takes) if (nowMs >= (take.deadlineMs ?? Infinity)) timeUp(next, take);
  if ('take' in event) {
    const take = next.find(event.take);
    if (take) report(next, take, event);
  } else if (!state.closing) command(next, event);
  next.advance();
  return { state: next.state, effects: next.effects };
}

function timeUp(next: Transition, take: Take): void {
  if (take.phase === 'confirming') {
    next.effects.push({ type: 'remember', take: take.id, result: take.result! });
    next.cancel(take, 'expired');
  } else if (take.phase === 'paused') {
    take.copyOnly = true;
    next.finish(take, 'The take was left paused, so it ended and nothing was pasted.');
  } else
    next.finish(take, `The take reached its limit of ${next.state.rules.maxSeconds} s, and ended there.`);
}

function command(next: Transition, event: Exclude<Event, Report>): void {
  const { open, confirming } = next;
  switch (event.type) {
    case 'down':
      return keyDown(next, event.request);
    case 'up':
      return keyUp(next);
    case 'abort':
      return otherKeyJoined(next);
    case 'reset':
      return keysUnknown(next, event.reason);
    case 'start':
      if (!open || event.request.source) next.begin(event.request);
      return;
    case 'toggle':
      if (open) next.finish(open);
      else if (confirming) next.confirm(confirming);
      else next.begin(event.request);
      return;
    case 'stop':
      return open && next.finish(open);
    case 'cancel':
      return cancelShown(next);
    case 'pause':
      if (open?.phase === 'recording') next.pause(open);
      return;
    case 'resume':
      // A pre-roll would hold what was said during the pause.
      if (open?.phase === 'paused') next.record(open, { preRoll: false });
      return;
    case 'confirm':
      return confirming && next.confirm(confirming);
    case 'discard':
      return confirming && next.cancel(confirming, 'user');
    case 'configure':
      next.state.rules = event.rules;
      return;
    case 'close':
      next.state.closing = true;
      for (const take of next.state.takes) {
        if (take.phase === 'inserting') continue;
        next.move(take, 'keeping');
        next.effects.push({ type: 'keep', take: take.id });
      }
      return;
    case 'tick':
  }
}

function cancelShown(next: Transition): void {
  const take = shownTake(next.state);
  next.state.pasted = undefined;
  if (!take || take.aborting) return;
  if (take.phase !== 'inserting') return next.cancel(take, 'user');
  take.aborting = true;
  next.effects.push({ type: 'abort', take: take.id });
}

function report(next: Transition, take: Take, event: Report): void {
  switch (event.type) {
    case 'sound':
      take.heard = true;
      if (take.phase === 'recording' && take.awaitsSound) next.effects.push({ type: 'cue', sound: 'start' });
      take.awaitsSound = false;
      return;
    case 'muted':
      if (take.phase === 'recording') next.publish({ type: 'paused', take: take.id, reason: 'muted' });
      return;
    case 'microphone-lost':
      if (!isOpen(take)) return;
      return take.heard ? next.finish(take, event.error.message) : next.fail(take, event.error);
    case 'transcribed':
      if (take.phase !== 'transcribing') return;
      take.result = event.result;
      if (event.result.note) take.notes.push(event.result.note);
      if (event.result.text) return next.move(take, 'ready');
      return take.heard || take.request.source ? next.complete(take, 'none') : next.fail(take, NO_SOUND);
    case 'delivered': {
      if (take.phase !== 'inserting') return;
      if (event.note) take.notes.push(event.note);
      const isInApp = event.delivery !== 'copied' && event.delivery !== 'stdout';
      next.state.pasted = isInApp ? { atMs: next.nowMs } : undefined;
      return next.complete(take, event.delivery);
    }
    case 'aborted':
      if (take.phase === 'inserting') next.cancel(take, 'user');
      return;
    case 'failed':
      if (take.result) next.effects.push({ type: 'remember', take: take.id, result: take.result });
      return next.fail(take, event.error, event.keptId);
  }
}
