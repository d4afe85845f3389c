import { SaywireError, wireErrorSchema } from '@saywire/protocol';
import type { Endpoint } from './endpoint.js';
import { exchange, type Fetch } from './request.js';
import { textLines } from './text-lines.js';

export type RequestEvents = (
  path: string,
  body: object,
  signal: AbortSignal | undefined,
) => AsyncGenerator<{ type: string }>;

/** Posts JSON, and gives the reply's lines up to `done`. An `error` line, or a reply that stops short, is thrown. */
export const eventRequester = (endpoint: Endpoint, send: Fetch): RequestEvents =>
  async function* (path, body, signal) {
    const response = await exchange(
      endpoint,
      send,
      'POST',
      path,
      { body, signal },
      null,
      async (reply) => reply,
    );
    let cause: unknown;
    try {
      for await (const line of textLines(response)) {
        signal?.throwIfAborted();
        const event = JSON.parse(line) as { type: string };
        if (event.type === 'error') throw SaywireError.fromWire(wireErrorSchema.parse(event));
        yield event;
        if (event.type === 'done') return;
      }
    } catch (error) {
      if (error instanceof SaywireError) throw error;
      cause = error;
    }
    if (signal?.aborted) throw new SaywireError('cancelled', 'The request was cancelled.', { cause });
    throw new SaywireError('connection_failed', `The reply from ${endpoint.name} broke off. Try again.`, {
      cause,
    });
  };
