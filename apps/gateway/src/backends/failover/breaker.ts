import { ExponentialBackoff, noJitterGenerator, type IBackoff } from 'cockatiel';

const LONGEST_REST_MS = 30_000;
const RESTS = new ExponentialBackoff({
  initialDelay: 1000,
  maxDelay: LONGEST_REST_MS,
  generator: noJitterGenerator,
});

/**
 * Keeps streams away from a back end that has failed, but lets one try it after each rest. Time is passed in.
 * It only advises: a stream with nowhere else to go still uses a resting back end, and its success counts.
 * cockatiel's own breaker would refuse that stream, and cannot be asked whether a rest is over.
 */
export class Breaker {
  private rest: IBackoff<unknown> | undefined;
  private restsUntilMs = 0;

  get isTripped(): boolean {
    return this.rest !== undefined;
  }

  allows(nowMs: number): boolean {
    return nowMs >= this.restsUntilMs;
  }

  /** A stream is trying it. Others stay away until that one has shown that it works. */
  tried(nowMs: number): void {
    if (this.rest && this.allows(nowMs)) this.restsUntilMs = nowMs + this.rest.duration;
  }

  /** One crash fails all its streams at once, so the rest grows only when the attempt began after it had tripped. */
  failed(nowMs: number, { wasTrial = false, retryAfterMs = 0 } = {}): void {
    if (wasTrial || !this.rest) this.rest = (this.rest ?? RESTS).next(undefined);
    this.restsUntilMs = nowMs + Math.min(LONGEST_REST_MS, Math.max(this.rest.duration, retryAfterMs));
  }

  worked(): void {
    this.rest = undefined;
    this.restsUntilMs = 0;
  }
}
