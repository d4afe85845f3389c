import type { Delivery, DictationEvent, ErrorReport } from '../events.js';
import type { DictationSettings } from '../settings.js';

export type Rules = Pick<
  DictationSettings,
  'gesture' | 'maxSeconds' | 'doubleTapEnter' | 'confirm' | 'previewSeconds'
>;

export interface TakeResult {
  text: string;
  raw: string;
  mode: string;
  keepsCase?: boolean;
  /** The selection that `text` rewrites. */
  replacing?: string;
  note?: string;
  serverMs?: number;
}

/** What a take is made from, and where its text goes. */
export interface TakeRequest {
  /** Left out: the microphone. */
  source?: { result: TakeResult } | { keptId: string };
  mode?: string;
  pane?: string;
  insert?: boolean;
  copy?: boolean;
  /** False for text that goes in exactly as it is. */
  fit?: boolean;
  /** The text of the last insertion, which this one is to replace. */
  inPlaceOf?: string;
  delayMs?: number;
}

export interface Take {
  id: number;
  request: TakeRequest;
  /** A "ready" take waits for its turn, and a "keeping" one is being saved because the client is closing. */
  phase: 'recording' | 'paused' | 'transcribing' | 'ready' | 'confirming' | 'inserting' | 'keeping';
  /** When the phase ends by itself. */
  deadlineMs?: number;
  /** How much of the length limit a paused take has left. */
  leftMs?: number;
  /** Whether the microphone has given anything but zeros. */
  heard: boolean;
  /** Whether the start cue is owed at the next sound. */
  awaitsSound: boolean;
  confirmed?: boolean;
  /** Esc came while it was being inserted, and may have been too late. */
  aborting?: boolean;
  /** The user may have left, so no keys are sent. */
  copyOnly?: boolean;
  notes: string[];
  result?: TakeResult;
}

export interface State {
  rules: Rules;
  /** Oldest first, which is the order of insertion. */
  takes: Take[];
  nextId: number;
  /** The dictation key, while it is down. */
  press?: { atMs: number; began?: number; ends?: number; confirms?: number };
  /** While a double tap would press Enter. */
  pasted?: { atMs: number; tapAtMs?: number };
  closing?: boolean;
}

export type Event =
  | { type: 'down'; request: TakeRequest }
  | { type: 'up' | 'abort' }
  | { type: 'reset'; reason: 'lock' | 'wake' | 'restart' }
  | { type: 'start' | 'toggle'; request: TakeRequest }
  | { type: 'stop' | 'cancel' | 'pause' | 'resume' | 'confirm' | 'discard' | 'tick' | 'close' }
  | { type: 'configure'; rules: Rules }
  | { type: 'sound' | 'muted' | 'aborted'; take: number }
  | { type: 'microphone-lost'; take: number; error: ErrorReport }
  | { type: 'transcribed'; take: number; result: TakeResult }
  | { type: 'delivered'; take: number; delivery: Delivery; note?: string }
  | { type: 'failed'; take: number; error: ErrorReport; keptId?: string };

export type Effect =
  /** Find the target and open the stream. */
  | { type: 'begin'; take: number; request: TakeRequest }
  | { type: 'open-microphone'; take: number; preRoll: boolean }
  /** `transcribe` is answered by `transcribed` or `failed`, and `keep` by `failed`. `release` frees the take. */
  | { type: 'close-microphone' | 'transcribe' | 'abort' | 'keep' | 'release'; take: number }
  /** Answered by `delivered`, `aborted` or `failed`. */
  | { type: 'insert'; take: number; result: TakeResult; copyOnly: boolean }
  /** For the history, and for the key that pastes the last text. */
  | { type: 'remember'; take: number; result: TakeResult }
  | { type: 'duck'; lowered: boolean }
  | { type: 'cue'; sound: 'start' | 'stop' | 'error' }
  | { type: 'press-enter' }
  | { type: 'publish'; event: DictationEvent };

export const initialState = (rules: Rules): State => ({ rules, takes: [], nextId: 1 });

export const isOpen = ({ phase }: Take): boolean => phase === 'recording' || phase === 'paused';

/** The take that the user sees, and that Esc therefore cancels. */
export const shownTake = ({ takes }: State): Take | undefined =>
  takes.find(isOpen) ??
  takes.find(({ phase }) => phase === 'confirming') ??
  takes.findLast(({ aborting }) => !aborting) ??
  takes.at(-1);

/** When a `tick` is next due. Infinity while nothing waits on the clock. */
export const nextDeadlineMs = ({ takes }: State): number =>
  Math.min(...takes.map(({ deadlineMs = Infinity }) => deadlineMs));
