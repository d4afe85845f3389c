import type { Line, Resume, SaywireError, ServerMessage, Speaker, StreamOptions } from '@saywire/protocol';
import type { OpenSegment, Segment } from '../lines/segmenter.js';

/** What a stream offers to whoever finds its speakers. Lines are known by the sample at which they start. */
export interface SpeakerHost {
  /** The audio from `neededFrom` on. */
  read(from: number, to: number): Int16Array;
  /** Ends a line that has not completed at `at`, and starts another on the same sample. */
  split(lineStart: number, at: number): void;
  /** Whether a `flush` or a `stop` is unanswered. */
  isReleased(): boolean;
  send(message: ServerMessage): void;
  /** `holds`, `finish` or `isFull` may now answer differently. */
  onChange(): void;
  fail(error: SaywireError): void;
}

/** Finds the speakers of one stream, line by line or at its end. */
export interface StreamSpeakers {
  /** The sender should wait. */
  readonly isFull?: boolean;
  readonly neededFrom: number;
  /** The stream's audio now reaches `end`. */
  hear(end: number): void;
  follow?(line: Segment | OpenSegment): void;
  /** The best guess for an open line. */
  guess?(lineStart: number): Speaker | null;
  /** Whether a line that has its text should wait before it completes. */
  holds?(lineStart: number): boolean;
  /** The line is about to complete, with this speaker. */
  label?(lineStart: number, line: Line): Speaker | null;
  /** Every line has completed. Says whether `done` may be sent; if not, it is asked again after `onChange`. */
  finish(): boolean;
  end(): void;
}

export type SpeakerOptions = StreamOptions & { resume?: Resume };
export type OpenSpeakers = (host: SpeakerHost) => StreamSpeakers;
