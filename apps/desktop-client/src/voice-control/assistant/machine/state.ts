import type { AskRequest, Decision, Question } from '../schemas.js';

export interface Waiting extends Pick<Question, 'id' | 'fitsOverlay'> {
  shownAtMs: number;
  expiresAtMs: number;
}

export interface State {
  /** Requests and recordings are numbered, so that news of one that was dropped changes nothing. */
  turns: number;
  recordings: number;
  isAnswering: boolean;
  waiting?: Waiting;
  recording?: { startedAtMs: number; isHeld: boolean };
}

export type Event =
  | { type: 'key-down' | 'key-up' | 'key-abort' | 'cancel' | 'tick' }
  /** With no words if the recording failed. */
  | { type: 'transcribed'; recording: number; text: string }
  /** An utterance from hands-free that was meant for the assistant. */
  | { type: 'said'; text: string; startedAtMs: number }
  | { type: 'ask'; request: AskRequest }
  | ({ type: 'decide' } & Decision)
  /** The last two are all that a turn, and so the model, can raise. */
  | { type: 'propose'; turn: number; waiting: Waiting }
  | { type: 'finished'; turn: number };

export type Verdict = 'confirmed' | 'refused' | 'expired';

export type Effect =
  | { type: 'record' | 'transcribe'; recording: number }
  | { type: 'drop-recording' | 'hush' | 'abort-turn' }
  | { type: 'begin-turn'; turn: number; request: AskRequest; isSpoken: boolean }
  | { type: 'settle'; id: string; verdict: Verdict };

export const INITIAL_STATE: State = { turns: 0, recordings: 0, isAnswering: false };
