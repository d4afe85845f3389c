// Decides what the key, a spoken utterance and the API mean, and above all what counts as the user's confirmation.
import type { Step } from '../../../state-machine/runner.js';
import { spokenKey } from '../../targets/spoken-form.js';
import type { AskRequest } from '../schemas.js';
import type { Effect, Event, State, Verdict } from './state.js';

export const TAP_MS = 400;
/** A press or a word that began sooner than this after a question appeared was meant for something else. */
export const NOTICING_MS = 600;

/** Not "yes" or "okay", which people say to each other, and a recogniser makes of a cough. */
const CONFIRMING = ['confirm', 'confirmed', 'I confirm', 'yes, confirm'].map(spokenKey);
const REFUSING = ['no', 'cancel', 'refuse', 'stop', 'never mind'].map(spokenKey);

export const isReply = (text: string): boolean => [...CONFIRMING, ...REFUSING].includes(spokenKey(text));

const stay = (state: State, ...effects: Effect[]): Step<State, Effect> => ({ state, effects });

function then(first: Step<State, Effect>, next: (state: State) => Step<State, Effect>): Step<State, Effect> {
  const { state, effects } = next(first.state);
  return { state, effects: [...first.effects, ...effects] };
}

function settle({ waiting, ...state }: State, verdict: Verdict): Step<State, Effect> {
  return waiting ? stay(state, { type: 'settle', id: waiting.id, verdict }) : stay(state);
}

function confirmAtAGlance(state: State, startedAtMs: number): Step<State, Effect> {
  const { waiting } = state;
  const hasSeenIt = waiting?.fitsOverlay && startedAtMs >= waiting.shownAtMs + NOTICING_MS;
  return hasSeenIt ? settle(state, 'confirmed') : stay(state);
}

function dropRecording({ recording, ...state }: State): Step<State, Effect> {
  return recording ? stay(state, { type: 'drop-recording' }) : stay(state);
}

function abortTurn(state: State): Step<State, Effect> {
  if (!state.isAnswering) return stay(state);
  return then(stay({ ...state, isAnswering: false }, { type: 'abort-turn' }), (now) =>
    settle(now, 'refused'),
  );
}

function begin(state: State, request: AskRequest, isSpoken: boolean): Step<State, Effect> {
  const turn = state.turns + 1;
  return then(abortTurn(state), (now) =>
    stay({ ...now, turns: turn, isAnswering: true }, { type: 'begin-turn', turn, request, isSpoken }),
  );
}

function hear(state: State, text: string, startedAtMs: number): Step<State, Effect> {
  const key = spokenKey(text);
  if (!key) return stay(state);
  if (CONFIRMING.includes(key)) return confirmAtAGlance(state, startedAtMs);
  if (state.waiting && REFUSING.includes(key)) return settle(state, 'refused');
  return begin(state, { text }, true);
}

function apply(state: State, event: Event, nowMs: number): Step<State, Effect> {
  const { recording, waiting } = state;
  switch (event.type) {
    case 'key-down': {
      if (recording?.isHeld) return stay(state);
      const recordings = state.recordings + 1;
      const held = { ...state, recordings, recording: { startedAtMs: nowMs, isHeld: true } };
      return then(dropRecording(state), () =>
        stay(held, { type: 'hush' }, { type: 'record', recording: recordings }),
      );
    }
    case 'key-up':
      if (!recording?.isHeld) return stay(state);
      if (nowMs - recording.startedAtMs < TAP_MS)
        return then(dropRecording(state), (now) => confirmAtAGlance(now, recording.startedAtMs));
      return stay(
        { ...state, recording: { ...recording, isHeld: false } },
        { type: 'transcribe', recording: state.recordings },
      );
    case 'key-abort':
      return recording?.isHeld ? dropRecording(state) : stay(state);
    case 'transcribed':
      if (!recording || event.recording !== state.recordings) return stay(state);
      return then(dropRecording(state), (now) => hear(now, event.text, recording.startedAtMs));
    case 'said':
      return hear(state, event.text, event.startedAtMs);
    case 'ask':
      return begin(state, event.request, false);
    case 'decide':
      return waiting?.id === event.id ? settle(state, event.confirm ? 'confirmed' : 'refused') : stay(state);
    case 'cancel':
      return then(dropRecording(state), abortTurn);
    case 'propose':
      return state.isAnswering && event.turn === state.turns && !waiting
        ? stay({ ...state, waiting: event.waiting })
        : stay(state, { type: 'settle', id: event.waiting.id, verdict: 'refused' });
    case 'finished':
      return event.turn === state.turns ? settle({ ...state, isAnswering: false }, 'refused') : stay(state);
    case 'tick':
      return stay(state);
  }
}

/** Time is checked before each event, since a timer stands still while the machine sleeps. */
export function step(state: State, event: Event, nowMs: number): Step<State, Effect> {
  const isLate = state.waiting && nowMs >= state.waiting.expiresAtMs;
  return then(isLate ? settle(state, 'expired') : stay(state), (now) => apply(now, event, nowMs));
}
