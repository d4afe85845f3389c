import { textOf } from '@saywire/protocol';
import type { ErrorReport } from '../../../dictation/events.js';
import type { Step } from '../../../state-machine/runner.js';
import { act } from './act.js';
import type { Effect, Event, Operation, State, Utterance } from './state.js';
import { Transition } from './transition.js';

/** Without a server, "stop listening" cannot be heard either. */
export const MAX_FAILURES_IN_A_ROW = 3;
export const MAX_WAITING_UTTERANCES = 30;

const CLOSED: ErrorReport = {
  code: 'shutting_down',
  message: 'The desktop client was closed during this line.',
  recovery: 'retry',
};

/** All the decisions of hands-free dictation. It is pure: the runner does the effects, and reports back as events. */
export function step(state: State, event: Event, nowMs: number): Step<State, Effect> {
  const next = new Transition(state, nowMs);
  accept(next, event);
  const { utterances, collected } = next.state;
  while (!next.state.operation && utterances[0]?.phase === 'understood') act(next, utterances.shift()!);
  if (!next.state.operation && !next.state.listening && utterances.length === 0 && collected.length > 0)
    next.begin({ type: 'copy', text: textOf(collected), pieces: collected.splice(0) });
  return { state: next.state, effects: next.effects };
}

function accept(next: Transition, event: Event): void {
  const { state } = next;
  switch (event.type) {
    case 'start':
      if (state.closing) return;
      if (!state.listening) next.effects.push({ type: 'open-microphone' });
      return void Object.assign(state, { listening: true, mode: event.mode, failuresInARow: 0 });
    case 'set-mode':
      state.mode = event.mode;
      return;
    case 'stop':
      return next.stop();
    case 'leave':
      return leave(next);
    case 'close':
      state.closing = true;
      leave(next);
      for (const utterance of state.utterances)
        if (utterance.phase !== 'understood') abandon(next, utterance, CLOSED);
      return;
    case 'speech-started':
      if (!state.listening || state.utterances.at(-1)?.phase === 'speaking') return;
      state.utterances.push({ id: state.nextId, phase: 'speaking' });
      next.effects.push({ type: 'begin', utterance: state.nextId++ });
      return;
    case 'speech-ended':
      next.endSpeech();
      if (state.utterances.length >= MAX_WAITING_UTTERANCES)
        next.stop(`${MAX_WAITING_UTTERANCES} lines are waiting.`);
      return;
    case 'understood':
    case 'utterance-failed':
      return utteranceEnded(next, event);
    case 'operation-done':
    case 'operation-failed': {
      const { operation } = state;
      state.operation = undefined;
      return operation && operationEnded(next, operation, event);
    }
  }
}

function leave(next: Transition): void {
  next.stop();
  for (const utterance of next.state.utterances) utterance.isUnattended = true;
}

function abandon(next: Transition, utterance: Utterance, error: ErrorReport): void {
  next.keep(utterance.id, error);
  next.drop(utterance);
  next.doubt(utterance.id);
  next.state.last = undefined;
}

function utteranceEnded(next: Transition, event: Extract<Event, { utterance: number }>): void {
  const { state } = next;
  const utterance = state.utterances.find(
    ({ id, phase }) => id === event.utterance && phase === 'transcribing',
  );
  if (!utterance) return;
  if (event.type === 'utterance-failed') {
    abandon(next, utterance, event.error);
    if (++state.failuresInARow >= MAX_FAILURES_IN_A_ROW)
      next.stop(`${MAX_FAILURES_IN_A_ROW} lines in a row failed. They are among the kept takes.`);
    return;
  }
  state.failuresInARow = 0;
  utterance.phase = 'understood';
  utterance.meaning = event.meaning;
  if (event.meaning.instruction?.type !== 'stop') return;
  // It does not wait its turn, and what the user said after it was not meant for us.
  utterance.meaning = { ...event.meaning, instruction: undefined };
  for (const later of state.utterances) if (later.id > utterance.id) next.drop(later);
  next.stop();
}

function operationEnded(
  next: Transition,
  operation: Operation,
  event: Extract<Event, { type: `operation-${string}` }>,
): void {
  const { state } = next;
  const pieces = 'pieces' in operation ? operation.pieces : [];
  const visits = 'visits' in operation && Boolean(operation.visits);
  if (operation.type === 'copy') state.last = undefined;
  if (visits || operation.type === 'run')
    for (const utterance of state.utterances) utterance.focusMoved = true;
  if (event.type === 'operation-failed' && operation.type !== 'copy') {
    state.collected.push(...pieces);
    // This text is newer than any delivery, so it is what "that" means now.
    if (pieces.length > 0) state.last = undefined;
    const waits = pieces.length > 0 && state.listening ? ' The text waits for "send it".' : '';
    next.effects.push({
      type: 'complain',
      error: { ...event.error, message: event.error.message + waits },
    });
    return next.doubt();
  }
  for (const { utterance } of pieces) {
    if (event.type === 'operation-failed') next.keep(utterance, event.error);
    next.release(utterance);
  }
  if (event.type === 'operation-failed') return;
  const { outcome, target } = event;
  next.effects.push({ type: 'tell', outcome });
  if (operation.type !== 'deliver') return;
  const arrived = target && outcome.delivery !== 'copied';
  state.last = arrived ? { text: operation.text, target, visits, atMs: next.nowMs } : undefined;
  if (outcome.delivery === 'copied') next.doubt();
}
