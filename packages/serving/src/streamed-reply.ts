import { NDJSON } from '@saywire/protocol';

export { NDJSON };

/**
 * A reply whose body is made as the client reads it. The first chunk is awaited here, so that a request that fails
 * at once gets its own status. `chunks` is ended when the client leaves.
 */
export async function streamedReply<Chunk>(
  chunks: AsyncGenerator<Chunk>,
  signal: AbortSignal,
  contentType: string,
  encode: (chunk: Chunk) => Uint8Array,
): Promise<Response> {
  const first = await chunks.next();
  // A client that left before the reply began will never read or cancel the body, and cannot be told of a failure.
  const abandon = (): void => void chunks.return(undefined).catch(() => {});
  if (signal.aborted) abandon();
  else signal.addEventListener('abort', abandon);
  const pass = ({ done, value }: IteratorResult<Chunk>, to: ReadableStreamDefaultController): void =>
    done ? to.close() : to.enqueue(encode(value));
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => pass(first, controller),
    pull: async (controller) => pass(await chunks.next(), controller),
    cancel: async () => void (await chunks.return(undefined)),
  });
  // The last header keeps nginx from holding chunks back until it has a buffer's worth.
  const headers = { 'Content-Type': contentType, 'Cache-Control': 'no-store', 'X-Accel-Buffering': 'no' };
  return new Response(body, { headers });
}

/** One JSON value to a line. */
export const ndjsonReply = (values: AsyncGenerator<object>, signal: AbortSignal): Promise<Response> =>
  streamedReply(values, signal, NDJSON, (value) => Buffer.from(`${JSON.stringify(value)}\n`));
