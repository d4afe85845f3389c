import type { Problem } from '../../../dictation/events.js';
import { act } from './act.js';
import { textOf, type Effect, type Event, type Job, type Line, type State } from './state.js';
import { Transition } from './transition.js';

/** Without a server, "stop listening" cannot be heard either. */
export const MAX_FAILURES_IN_A_ROW = 3;
export const MAX_WAITING_LINES = 30;

const CLOSED: Problem = {
  code: 'shutting_down',
  message: 'The desktop client was closed during this line.',
  recovery: 'retry',
};

/** All the decisions of hands-free dictation. It is pure: the runner does the effects, and reports back as events. */
export function step(state: State, event: Event, nowMs: number): { state: State; effects: Effect[] } {
  const next = new Transition(state, nowMs);
  accept(next, event);
  const { lines, collected } = next.state;
  while (!next.state.job && lines[0]?.phase === 'understood') act(next, lines.shift()!);
  if (!next.state.job && !next.state.listening && lines.length === 0 && collected.length > 0)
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
      for (const line of state.lines) if (line.phase !== 'understood') abandon(next, line, CLOSED);
      return;
    case 'speech-started':
      if (!state.listening || state.lines.at(-1)?.phase === 'speaking') return;
      state.lines.push({ id: state.nextId, phase: 'speaking' });
      next.effects.push({ type: 'begin', line: state.nextId++ });
      return;
    case 'speech-ended':
      next.endSpeech();
      if (state.lines.length >= MAX_WAITING_LINES) next.stop(`${MAX_WAITING_LINES} lines are waiting.`);
      return;
    case 'understood':
    case 'line-failed':
      return lineEnded(next, event);
    case 'job-done':
    case 'job-failed': {
      const { job } = state;
      state.job = undefined;
      return job && jobEnded(next, job, event);
    }
  }
}

function leave(next: Transition): void {
  next.stop();
  for (const line of next.state.lines) line.isUnattended = true;
}

function abandon(next: Transition, line: Line, problem: Problem): void {
  next.keep(line.id, problem);
  next.drop(line);
  next.doubt(line.id);
  next.state.last = undefined;
}

function lineEnded(next: Transition, event: Extract<Event, { line: number }>): void {
  const { state } = next;
  const line = state.lines.find(({ id, phase }) => id === event.line && phase === 'transcribing');
  if (!line) return;
  if (event.type === 'line-failed') {
    abandon(next, line, event.problem);
    if (++state.failuresInARow >= MAX_FAILURES_IN_A_ROW)
      next.stop(`${MAX_FAILURES_IN_A_ROW} lines in a row failed. They are among the kept takes.`);
    return;
  }
  state.failuresInARow = 0;
  line.phase = 'understood';
  line.meaning = event.meaning;
  if (event.meaning.order?.type !== 'stop') return;
  // It does not wait its turn, and what the user said after it was not meant for us.
  line.meaning = { ...event.meaning, order: undefined };
  for (const later of state.lines) if (later.id > line.id) next.drop(later);
  next.stop();
}

function jobEnded(next: Transition, job: Job, event: Extract<Event, { type: `job-${string}` }>): void {
  const { state } = next;
  const pieces = 'pieces' in job ? job.pieces : [];
  const visits = 'visits' in job && Boolean(job.visits);
  if (job.type === 'copy') state.last = undefined;
  if (visits || job.type === 'run') for (const line of state.lines) line.focusMoved = true;
  if (event.type === 'job-failed' && job.type !== 'copy') {
    state.collected.push(...pieces);
    // This text is newer than any delivery, so it is what "that" means now.
    if (pieces.length > 0) state.last = undefined;
    const waits = pieces.length > 0 && state.listening ? ' The text waits for "send it".' : '';
    next.effects.push({
      type: 'complain',
      problem: { ...event.problem, message: event.problem.message + waits },
    });
    return next.doubt();
  }
  for (const { line } of pieces) {
    if (event.type === 'job-failed') next.keep(line, event.problem);
    next.release(line);
  }
  if (event.type === 'job-failed') return;
  const { outcome, target } = event;
  next.effects.push({ type: 'tell', outcome });
  if (job.type !== 'deliver') return;
  const arrived = target && outcome.delivery !== 'copied';
  state.last = arrived ? { text: job.text, target, visits, atMs: next.nowMs } : undefined;
  if (outcome.delivery === 'copied') next.doubt();
}
