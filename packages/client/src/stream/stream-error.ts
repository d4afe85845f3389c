import { SaywireError, type Transcript } from '@saywire/protocol';

/** A failure, with everything that could be saved from it. */
export class StreamError extends SaywireError {
  /** The completed lines, then the latest partial text of a line that was open. */
  declare readonly transcript: Transcript;
  /** The audio for which no final text arrived. Empty for a file, which the caller still has. */
  declare readonly audio: Int16Array;
  /** Where `audio` starts, in seconds. A line from here on is partial text for that same audio. */
  readonly audioOffset: number;

  constructor(
    error: SaywireError,
    saved: { transcript: Transcript; audio: Int16Array; audioOffset: number },
    ownRequestId?: string,
  ) {
    const { cause, retryable, retryAfterMs, requestId = ownRequestId } = error;
    super(error.code, error.message, {
      retryable,
      retryAfterMs,
      requestId,
      ...(cause === undefined ? {} : { cause }),
    });
    this.audioOffset = saved.audioOffset;
    // Not enumerable, so that logging the error does not log what was said.
    Object.defineProperties(this, { transcript: { value: saved.transcript }, audio: { value: saved.audio } });
  }
}

export const cancelled = (cause?: unknown): SaywireError =>
  new SaywireError('cancelled', 'The transcription was cancelled.', { cause });
