import type { Delivery, ErrorReport } from '../../../dictation/events.js';
import type { Target } from '../../../insertion/desktop.js';
import type { HandsFreeMode } from '../schemas.js';

/** What a spoken command asks for. `to` is the name of a window or a pane. */
export type Instruction =
  | { type: 'send' | 'enter'; to?: string }
  | { type: 'scratch' | 'stop' }
  | { type: 'set-mode'; mode: HandsFreeMode }
  | { type: 'run'; run(signal: AbortSignal): Promise<string | undefined> };

/** Text, a command, text that ends in a command, or nothing at all. */
export interface Meaning {
  text?: string;
  keepsCase?: boolean;
  instruction?: Instruction;
  /** What had the focus when the utterance began. Left out: whatever has it now. */
  target?: Target;
}

/** One stretch of speech between two pauses. */
export interface Utterance {
  id: number;
  phase: 'speaking' | 'transcribing' | 'understood';
  meaning?: Meaning;
  /** It was spoken before the user could know that something earlier had failed. */
  isDoubtful?: boolean;
  /** A command has moved the focus since it began. */
  focusMoved?: boolean;
  /** The user may have left, so its command is ignored and its text only copied. */
  isUnattended?: boolean;
}

/** An utterance's text. Its audio is held until the text is safe, so that it can still be kept. */
export interface Piece {
  utterance: number;
  text: string;
  keepsCase?: boolean;
}

/** Where an operation acts: at a name, else at a target, else at the focus. `visits` gives the focus back afterwards. */
export interface Destination {
  to?: string;
  target?: Target;
  visits?: boolean;
}

/** What is done on the desktop for an utterance. */
export type Operation =
  | ({ type: 'deliver'; text: string; pieces: Piece[] } & Destination)
  | ({ type: 'erase'; text: string } & Destination)
  | ({ type: 'enter' } & Destination)
  | { type: 'copy'; text: string; pieces: Piece[] }
  | Extract<Instruction, { type: 'run' }>;

export interface Outcome {
  message: string;
  /** These two are set when text was delivered. */
  text?: string;
  delivery?: Delivery;
}

export interface State {
  listening: boolean;
  mode: HandsFreeMode;
  /** Oldest first, which is the order in which they act. */
  utterances: Utterance[];
  collected: Piece[];
  /** One runs at a time. */
  operation?: Operation;
  /** The latest delivery, until anything else is done. */
  last?: { text: string; target: Target; visits: boolean; atMs: number };
  failuresInARow: number;
  nextId: number;
  closing?: boolean;
}

export type Event =
  | { type: 'start' | 'set-mode'; mode: HandsFreeMode }
  /** After `leave` no more keys are sent, as when the screen is locked. */
  | { type: 'stop' | 'leave' | 'close' | 'speech-started' | 'speech-ended' }
  | { type: 'understood'; utterance: number; meaning: Meaning }
  | { type: 'utterance-failed'; utterance: number; error: ErrorReport }
  | { type: 'operation-done'; outcome: Outcome; target?: Target }
  | { type: 'operation-failed'; error: ErrorReport };

export type Effect =
  | { type: 'open-microphone' | 'close-microphone' }
  /** `transcribe` is answered by `understood` or `utterance-failed`. Each utterance has one `begin` and one `release`. */
  | { type: 'begin' | 'transcribe' | 'release'; utterance: number }
  | { type: 'remember'; utterance: number; text: string }
  | { type: 'keep'; utterance: number; error: ErrorReport }
  /** Answered by `operation-done` or `operation-failed`. */
  | { type: 'do'; operation: Operation }
  | { type: 'tell'; outcome: Outcome }
  | { type: 'complain'; error: ErrorReport };

export const initialState = (mode: HandsFreeMode): State => ({
  listening: false,
  mode,
  utterances: [],
  collected: [],
  failuresInARow: 0,
  nextId: 1,
});

export const isSettled = ({ utterances, collected, operation }: State): boolean =>
  !operation && utterances.length === 0 && collected.length === 0;
