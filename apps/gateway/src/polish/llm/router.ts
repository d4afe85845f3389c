import { setTimeout as sleep } from 'node:timers/promises';
import { SaywireError, type AssistantEvent, type ProviderHealth } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import {
  circuitBreaker,
  CircuitState,
  ConsecutiveBreaker,
  handleWhen,
  isBrokenCircuitError,
} from 'cockatiel';
import type { Principal } from '../../http/principal.js';
import { fallback, type Fallback } from '../fallback.js';
import { kindOfMode } from '../modes.js';
import type { PolishSettings, RuleSettings } from '../settings.js';
import { ChatEndpoint, type Chat, type Completion } from './chat-endpoint.js';
import type { Conversation } from './conversation.js';
import { EndpointError } from './endpoint-error.js';
import {
  askWithin,
  failing,
  healthOf,
  showsOutage,
  TooSlowError,
  type Ask,
  type TrackedEndpoint,
} from './tracked-endpoint.js';

export interface LlmRoute {
  endpoints: TrackedEndpoint[];
  deadlineMs: number;
  /** A long text may run out of time at an endpoint that is well. */
  isLong: boolean;
}

const FAILURES_TO_OPEN = 3;
const LONG_WORDS = 300;
const RETRY_DELAY_MS = 200;
const LONGEST_STREAM_MS = 300_000;
const CHECK: Chat = { messages: [{ role: 'user', content: 'Say OK.' }], maxTokens: 16 };

const completing =
  (chat: Chat): Ask<Completion> =>
  (endpoint, signal) =>
    endpoint.complete(chat, signal);

const isTransient = ({ status = 0 }: EndpointError): boolean =>
  status === 408 || status === 429 || status >= 500;

function fits(
  { modes, plans, minWords = 0, maxWords = Infinity }: RuleSettings,
  mode: string,
  plan: string,
  words: number,
): boolean {
  const has = (names: string[] | undefined, ...wanted: string[]): boolean =>
    names?.some((name) => wanted.includes(name.toLowerCase())) ?? true;
  return (
    has(modes, mode, kindOfMode(mode)) &&
    has(plans, plan.toLowerCase()) &&
    words >= minWords &&
    words <= maxWords
  );
}

/** Chooses endpoints by the rules, and tries them in turn until the deadline. */
export class LlmRouter {
  private readonly endpoints = new Map<string, TrackedEndpoint>();

  constructor(
    private readonly settings: PolishSettings,
    secret: (name: string) => string | undefined,
    private readonly logger: Logger,
  ) {
    for (const [name, endpoint] of Object.entries(settings.endpoints)) {
      const breaker = circuitBreaker(handleWhen(showsOutage), {
        halfOpenAfter: settings.restMs,
        breaker: new ConsecutiveBreaker(FAILURES_TO_OPEN),
      });
      this.endpoints.set(name, { endpoint: new ChatEndpoint(name, endpoint, secret), breaker });
    }
  }

  route({ plan, cloudAllowed }: Principal, mode: string, words: number): LlmRoute | Fallback {
    const { settings } = this;
    const rule = settings.rules.find((candidate) => fits(candidate, mode, plan.name, words));
    const listed = rule?.endpoints.map((name) => this.endpoints.get(name)!) ?? [...this.endpoints.values()];
    const endpoints = listed.filter(({ endpoint }) => cloudAllowed || !endpoint.isCloud);
    if (endpoints.length === 0) return fallback(listed.length > 0 ? 'cloud_forbidden' : 'no_endpoint');
    const usualMs = kindOfMode(mode) === 'tidying' ? settings.deadlineMs : settings.instructedDeadlineMs;
    return { endpoints, deadlineMs: rule?.deadlineMs ?? usualMs, isLong: words > LONG_WORDS };
  }

  /** Whether text of some length would reach an LLM. */
  serves(principal: Principal, mode: string): boolean {
    const lengths = [
      0,
      ...this.settings.rules.flatMap(({ minWords = 0, maxWords = 0 }) => [minWords, maxWords + 1]),
    ];
    return lengths.some((words) => 'endpoints' in this.route(principal, mode, words));
  }

  /** As this gateway's latest call to each found it. */
  health(): ProviderHealth[] {
    return [...this.endpoints.values()].map(healthOf);
  }

  async check(name: string, signal: AbortSignal): Promise<ProviderHealth> {
    const tracked = this.endpoints.get(name);
    if (!tracked)
      throw new SaywireError('not_found', `No LLM endpoint is called "${name}". See \`saywire providers\`.`);
    try {
      await askWithin(tracked, completing(CHECK), this.settings.instructedDeadlineMs, false, signal);
    } catch (error) {
      if (error instanceof EndpointError) tracked.latest = failing(error);
      else if (!signal.aborted) throw error;
    }
    return healthOf(tracked);
  }

  /** `endsAt` is on the clock of `performance.now()`. */
  complete(
    route: LlmRoute,
    chat: Chat,
    endsAt: number,
    signal: AbortSignal,
  ): Promise<(Completion & { endpoint: string }) | Fallback> {
    return this.firstToAnswer(route, completing(chat), endsAt, signal);
  }

  /**
   * The route's deadline is for the first event. Only until then can another endpoint take over, since the user may
   * have heard what was said. A failure is the last thing given.
   */
  async *stream(
    route: LlmRoute,
    conversation: Conversation,
    signal: AbortSignal,
  ): AsyncGenerator<AssistantEvent | Fallback, void, undefined> {
    const overdue = new AbortController();
    const timer = setTimeout(() => overdue.abort(new TooSlowError(true)), LONGEST_STREAM_MS);
    const begin = async (endpoint: ChatEndpoint, attempt: AbortSignal) => {
      const events = endpoint.stream(conversation, AbortSignal.any([attempt, signal, overdue.signal]));
      return { events, first: await events.next() };
    };
    try {
      const begun = await this.firstToAnswer(route, begin, performance.now() + route.deadlineMs, signal);
      if ('reason' in begun) return yield begun;
      try {
        if (!begun.first.done) yield begun.first.value;
        yield* begun.events;
      } catch (error) {
        if (error instanceof EndpointError) yield this.noteFailure(begun.endpoint, error);
        else if (!signal.aborted) throw error;
      }
    } finally {
      clearTimeout(timer);
      overdue.abort();
    }
  }

  private noteFailure(endpoint: string, error: EndpointError): Fallback {
    this.logger.warn({ endpoint, status: error.status }, `A polish endpoint ${error.message}`);
    const reason = error instanceof TooSlowError ? 'timeout' : 'llm_failed';
    return fallback(reason, `The LLM "${endpoint}" ${error.message}.`);
  }

  private async firstToAnswer<Answer extends object>(
    { endpoints, isLong }: LlmRoute,
    ask: Ask<Answer>,
    endsAt: number,
    signal: AbortSignal,
  ): Promise<(Answer & { endpoint: string }) | Fallback> {
    const queue = [...endpoints];
    let mayRetry = true;
    let failure = fallback('llm_failed', 'The LLM has been failing, and is being given a rest.');
    while (queue.length > 0) {
      const tracked = queue.shift()!;
      const { endpoint, breaker } = tracked;
      const leftMs = endsAt - performance.now();
      if (leftMs <= 0) return fallback('timeout');
      // One call tries an endpoint that may have recovered. The others do not wait to hear.
      if (breaker.state === CircuitState.HalfOpen) continue;
      const waiting = queue.filter((next) => next.breaker.state === CircuitState.Closed).length;
      const timeoutMs = Math.min(leftMs, endpoint.settings.timeoutMs ?? leftMs / (waiting + 1));
      try {
        return {
          ...(await breaker.execute(() => askWithin(tracked, ask, timeoutMs, isLong, signal))),
          endpoint: endpoint.name,
        };
      } catch (error) {
        if (signal.aborted) break;
        if (isBrokenCircuitError(error)) continue;
        if (!(error instanceof EndpointError)) throw error;
        failure = this.noteFailure(endpoint.name, error);
        const delayMs = error.retryAfterMs ?? RETRY_DELAY_MS;
        if (
          queue.length === 0 &&
          mayRetry &&
          isTransient(error) &&
          delayMs < (endsAt - performance.now()) / 2
        ) {
          mayRetry = false;
          queue.push(tracked);
          await sleep(delayMs);
        }
      }
    }
    return failure;
  }
}
