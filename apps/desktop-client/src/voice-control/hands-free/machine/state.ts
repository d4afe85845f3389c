import { joinTexts } from '@saywire/protocol';
import type { Delivery, Problem } from '../../../dictation/events.js';
import type { Target } from '../../../insertion/desktop.js';
import type { HandsFreeMode } from '../schemas.js';

/** What a spoken command asks for. `to` is the name of a window or a pane. */
export type Order =
  | { type: 'send' | 'enter'; to?: string }
  | { type: 'scratch' | 'stop' }
  | { type: 'set-mode'; mode: HandsFreeMode }
  | { type: 'run'; run(signal: AbortSignal): Promise<string | undefined> };

/** Text, a command, text that ends in a command, or nothing at all. */
export interface Meaning {
  text?: string;
  keepsCase?: boolean;
  order?: Order;
  /** What had the focus when the line began. Left out: whatever has it now. */
  target?: Target;
}

/** One stretch of speech between two pauses. */
export interface Line {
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

/** A line's text. Its audio is held until the text is safe, so that it can still be kept. */
export interface Piece {
  line: number;
  text: string;
  keepsCase?: boolean;
}

/** Where a job acts: at a name, else at a target, else at the focus. `visits` gives the focus back afterwards. */
export interface Destination {
  to?: string;
  target?: Target;
  visits?: boolean;
}

export type Job =
  | ({ type: 'deliver'; text: string; pieces: Piece[] } & Destination)
  | ({ type: 'erase'; text: string } & Destination)
  | ({ type: 'enter' } & Destination)
  | { type: 'copy'; text: string; pieces: Piece[] }
  | Extract<Order, { type: 'run' }>;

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
  lines: Line[];
  collected: Piece[];
  /** One runs at a time. */
  job?: Job;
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
  | { type: 'understood'; line: number; meaning: Meaning }
  | { type: 'line-failed'; line: number; problem: Problem }
  | { type: 'job-done'; outcome: Outcome; target?: Target }
  | { type: 'job-failed'; problem: Problem };

export type Effect =
  | { type: 'open-microphone' | 'close-microphone' }
  /** `transcribe` is answered by `understood` or `line-failed`. Each line has one `begin` and one `release`. */
  | { type: 'begin' | 'transcribe' | 'release'; line: number }
  | { type: 'remember'; line: number; text: string }
  | { type: 'keep'; line: number; problem: Problem }
  /** Answered by `job-done` or `job-failed`. */
  | { type: 'do'; job: Job }
  | { type: 'tell'; outcome: Outcome }
  | { type: 'complain'; problem: Problem };

export const initialState = (mode: HandsFreeMode): State => ({
  listening: false,
  mode,
  lines: [],
  collected: [],
  failuresInARow: 0,
  nextId: 1,
});

export const textOf = (pieces: readonly Piece[]): string => joinTexts(pieces.map(({ text }) => text));

export const isSettled = ({ lines, collected, job }: State): boolean =>
  !job && lines.length === 0 && collected.length === 0;
