import type { SaywireError } from '@saywire/protocol';
import { ExponentialBackoff, noJitterGenerator, type IBackoff } from 'cockatiel';

export interface Timeouts {
  /** How long one attempt to connect may take. */
  connectTimeoutMs: number;
  /** How long to keep trying after a break. Zero turns resuming off. */
  reconnectForMs: number;
  /** How long a server may send nothing before its connection counts as dead. */
  silenceTimeoutMs: number;
}

export const DEFAULT_TIMEOUTS: Timeouts = {
  connectTimeoutMs: 5000,
  reconnectForMs: 60_000,
  silenceTimeoutMs: 20_000,
};

/** An address that has never answered is more likely wrong than restarting. */
const NEVER_ANSWERED_RETRY_MS = 1000;
const BACKOFF = new ExponentialBackoff({ initialDelay: 100, maxDelay: 2000, generator: noJitterGenerator });

/** Decides whether and when to try again. The time and the dice are passed in. */
export class RetryPolicy {
  private everAnswered = false;
  private outageStartMs: number | undefined;
  /** None until the first failure of an outage. */
  private backoff: IBackoff<unknown> | undefined;

  constructor(private readonly reconnectForMs: number) {}

  /** Connecting is not enough to call this: a server that accepts and then fails would be retried for ever. */
  recovered(): void {
    this.outageStartMs = undefined;
    this.backoff = undefined;
  }

  /** The wait before the next attempt, or undefined to give up. */
  nextDelayMs(
    { error, answered }: { error: SaywireError; answered: boolean },
    nowMs: number,
    random = Math.random(),
  ): number | undefined {
    this.everAnswered ||= answered;
    this.outageStartMs ??= nowMs;
    const patienceMs = Math.min(this.reconnectForMs, this.everAnswered ? Infinity : NEVER_ANSWERED_RETRY_MS);
    const leftMs = this.outageStartMs + patienceMs - nowMs;
    const askedMs = error.retryAfterMs ?? 0;
    if (!error.retryable || askedMs >= leftMs) return undefined;
    // Most breaks are a single dropped socket, so the first retry is immediate.
    const backoffMs = this.backoff?.duration ?? 0;
    this.backoff = (this.backoff ?? BACKOFF).next(undefined);
    // Jitter keeps a restarted server from meeting all its clients at once.
    return Math.min(leftMs, askedMs + backoffMs * (0.5 + random / 2));
  }
}
