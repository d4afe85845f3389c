import {
  SaywireError,
  SpeakerRevisions,
  toTranscript,
  type Line,
  type ServerMessage,
  type Transcript,
} from '@saywire/protocol';

/** A file that failed part of the way through, with what had been transcribed. */
export class UnfinishedError extends SaywireError {
  constructor(
    { code, message, retryable, retryAfterMs, requestId }: SaywireError,
    readonly transcript: Transcript,
  ) {
    super(code, message, { retryable, retryAfterMs, requestId });
  }
}

/** Reads a file's messages to their end. */
export async function collectTranscript(
  messages: AsyncIterable<ServerMessage>,
  onMessage?: (message: ServerMessage) => void,
): Promise<Transcript> {
  const lines: Line[] = [];
  const speakers = new SpeakerRevisions();
  for await (const message of messages) {
    speakers.accept(message);
    onMessage?.(message);
    if (message.type === 'line.completed') lines.push(message.line);
    else if (message.type === 'done') {
      const { type, language, ...result } = message;
      return { ...speakers.apply(toTranscript(lines, result.duration)), ...result };
    } else if (message.type === 'error') {
      const error = SaywireError.fromWire(message);
      const last = lines.at(-1);
      if (!last) throw error;
      throw new UnfinishedError(error, {
        ...toTranscript(lines, last.start + last.duration),
        ...message.result,
      });
    }
  }
  throw new SaywireError('cancelled', 'The request was cancelled.');
}
