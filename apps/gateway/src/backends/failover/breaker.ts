const FIRST_REST_MS = 1000;
const LONGEST_REST_MS = 30_000;

/** Keeps streams away from a back end that has failed, but lets one try it after each rest. Time is passed in. */
export class Breaker {
  private restMs = 0;
  private restsUntilMs = 0;

  get isTripped(): boolean {
    return this.restMs > 0;
  }

  allows(nowMs: number): boolean {
    return nowMs >= this.restsUntilMs;
  }

  /** A stream is trying it. Others stay away until that one has shown that it works. */
  tried(nowMs: number): void {
    if (this.isTripped && this.allows(nowMs)) this.restsUntilMs = nowMs + this.restMs;
  }

  /** One crash fails all its streams at once, so the rest grows only when the attempt began after it had tripped. */
  failed(nowMs: number, { wasTrial = false, retryAfterMs = 0 } = {}): void {
    this.restMs = Math.min(LONGEST_REST_MS, Math.max(FIRST_REST_MS, this.restMs * (wasTrial ? 2 : 1)));
    this.restsUntilMs = nowMs + Math.min(LONGEST_REST_MS, Math.max(this.restMs, retryAfterMs));
  }

  worked(): void {
    this.restMs = this.restsUntilMs = 0;
  }
}
