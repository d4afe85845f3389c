import { createParser } from 'eventsource-parser';
import { EndpointError } from './endpoint-error.js';

/** Each token comes wrapped in a few hundred bytes. */
const MAX_STREAM_BYTES = 8 * 1024 * 1024;

/** The data of a reply's server-sent events. */
export async function* eventData({ body }: Response, signal: AbortSignal): AsyncGenerator<string> {
  const events: string[] = [];
  const parser = createParser({ onEvent: ({ data }) => events.push(data) });
  const decoder = new TextDecoder();
  let bytes = 0;
  try {
    for await (const chunk of body ?? []) {
      if ((bytes += chunk.length) > MAX_STREAM_BYTES) break;
      parser.feed(decoder.decode(chunk, { stream: true }));
      yield* events.splice(0);
    }
  } catch {
    signal.throwIfAborted();
    throw new EndpointError('broke off its reply');
  }
}
