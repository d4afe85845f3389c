import type { ProviderHealth } from '@saywire/protocol';
import type { CircuitBreakerPolicy } from 'cockatiel';
import type { ChatEndpoint } from './chat-endpoint.js';
import { EndpointError } from './endpoint-error.js';

export interface TrackedEndpoint {
  endpoint: ChatEndpoint;
  breaker: CircuitBreakerPolicy;
  latest?: Pick<ProviderHealth, 'state' | 'problem' | 'replyMs'>;
}

export class TooSlowError extends EndpointError {
  constructor(readonly isExcused: boolean) {
    super('did not answer in time');
  }
}

/** What one user's request brought on itself must not close the endpoint to everybody. */
export const showsOutage = (error: Error): boolean =>
  error instanceof TooSlowError
    ? !error.isExcused
    : error instanceof EndpointError && ![400, 413, 422].includes(error.status ?? 0);

export const failing = ({ message }: Error): TrackedEndpoint['latest'] => ({
  state: 'failing',
  problem: `It ${message}.`,
});

export const healthOf = ({ endpoint, latest }: TrackedEndpoint): ProviderHealth => ({
  name: endpoint.name,
  kind: 'llm',
  model: endpoint.settings.model,
  ...(latest ?? { state: 'untried' }),
});

export type Ask<Answer> = (endpoint: ChatEndpoint, signal: AbortSignal) => Promise<Answer>;

/** The signal that `ask` is given is aborted only if it fails, so an answer may be a stream that goes on. */
export async function askWithin<Answer>(
  tracked: TrackedEndpoint,
  ask: Ask<Answer>,
  timeoutMs: number,
  isLong: boolean,
  signal: AbortSignal,
): Promise<Answer> {
  const attempt = new AbortController();
  const abort = (): void => attempt.abort(signal.reason);
  const timer = setTimeout(() => attempt.abort(new TooSlowError(isLong)), timeoutMs);
  signal.addEventListener('abort', abort);
  try {
    signal.throwIfAborted();
    const startedAt = performance.now();
    const answer = await ask(tracked.endpoint, attempt.signal);
    tracked.latest = { state: 'ok', replyMs: Math.round(performance.now() - startedAt) };
    return answer;
  } catch (error) {
    if (showsOutage(error as Error)) tracked.latest = failing(error as Error);
    attempt.abort();
    throw error;
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}
