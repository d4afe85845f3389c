import type { TranscriptStream } from '@saywire/client';

/** Reads the first chunk now, so that a file with no audio fails before a model is loaded for it. */
export async function withFirstChunk(audio: AsyncGenerator<Uint8Array>): Promise<AsyncIterable<Uint8Array>> {
  const first = await audio.next();
  return (async function* () {
    if (!first.done) yield first.value;
    yield* audio;
  })();
}

/**
 * Sends audio as fast as the stream takes it. Gives the error that cut it short, if any, instead of throwing it:
 * the caller still stops the stream, which brings the words that were sent, or the stream's own failure.
 */
export async function feed(
  stream: TranscriptStream,
  audio: AsyncIterable<Uint8Array>,
): Promise<Error | undefined> {
  try {
    for await (const chunk of audio) await stream.write(chunk);
    return undefined;
  } catch (error) {
    return error as Error;
  }
}
