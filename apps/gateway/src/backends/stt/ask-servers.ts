import { Readable } from 'node:stream';
import { SaywireError } from '@saywire/protocol';
import type { Posting, SttServer } from './stt-server.js';

export const asJson = (body: object, signal: AbortSignal): Posting => ({
  body: Readable.from([JSON.stringify(body)]),
  contentType: 'application/json',
  signal,
});

/**
 * Asks the gateway's own servers in turn, since an admin may have turned a feature on for only some of them.
 * If all refuse, a reason that may pass is given before one that will not.
 */
export async function askServers<Answer>(
  servers: readonly SttServer[],
  ask: (server: SttServer) => Promise<Answer>,
  signal: AbortSignal,
): Promise<Answer> {
  const failures: SaywireError[] = [];
  for (const server of servers) {
    try {
      return await ask(server);
    } catch (error) {
      if (signal.aborted) throw new SaywireError('cancelled', 'The request was cancelled.');
      const failure = SaywireError.from(error);
      if (failure.code === 'bad_audio' || failure.code === 'limit_exceeded') throw failure;
      failures.push(failure);
    }
  }
  throw (
    failures.find(({ retryable }) => retryable) ??
    failures.find(({ code }) => code !== 'unsupported_option') ??
    failures[0] ??
    new SaywireError('unsupported_option', 'This needs an STT server, and the gateway has none.')
  );
}
