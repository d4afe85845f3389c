import { BYTES_PER_SECOND, SaywireError, type Plan, type Usage } from '@saywire/protocol';
import type { Lease } from './lease.js';
import type { Month } from './month.js';
import type { RequestWindow } from './request-window.js';
import { limitOf, usedUp, type Counts, type Quota, type Standing } from './standing.js';

const STREAM_RETRY_MS = 1000;
const HELD_RETRY_MS = 5000;
/**
 * Nothing proves that a replay holds the same audio, so a month's free replays are bounded by what was paid for:
 * three times that up to ten minutes, for a light user on a bad network, and a tenth of it beyond.
 */
const REPLAY = { earlyFactor: 3, earlyBytes: 600 * BYTES_PER_SECOND, lateFactor: 0.1 };

export interface Books extends Standing {
  userId: string;
  requests: RequestWindow;
  /** How far into each stream its audio has been paid for. */
  marks: Map<string, number>;
  leases: Map<string, Lease>;
}

/** One user's use and limits at one moment. It changes the books in place, and does no I/O. */
export class Tally {
  readonly plan: Plan;
  readonly month: Month;
  readonly used: Counts;

  constructor(
    readonly books: Books,
    /** The gateway that is asking, and all those whose leases still count. */
    readonly gateways: { own: string; alive: ReadonlySet<string> },
    readonly nowMs: number,
  ) {
    ({ plan: this.plan, month: this.month, used: this.used } = books);
  }

  get streams(): Lease[] {
    return [...this.books.leases.values()].filter((lease) => lease.kind === 'stream' && this.isLive(lease));
  }

  get standing(): Standing {
    return { plan: this.plan, month: this.month, used: { ...this.used } };
  }

  left(quota: Quota): number {
    return Math.max(0, limitOf(this.plan, quota) - this.used[quota]);
  }

  get replayBytesLeft(): number {
    const { audioBytes, replayedBytes } = this.used;
    const early = Math.min(REPLAY.earlyBytes, audioBytes * REPLAY.earlyFactor);
    return Math.max(0, early + Math.floor(audioBytes * REPLAY.lateFactor) - replayedBytes);
  }

  held(name: 'heldBytes' | 'heldReplayBytes' | 'heldCalls', except?: Lease): number {
    // This runs for each of a user's streams, so it builds no list.
    let sum = 0;
    for (const lease of this.books.leases.values())
      if (lease !== except && this.isLive(lease)) sum += lease[name];
    return sum;
  }

  /** A refund that crosses into a new month takes nothing below zero. */
  count(name: keyof Counts, amount: number): void {
    this.used[name] = Math.max(0, this.used[name] + amount);
  }

  markOf(streamId: string | null | undefined): number {
    return (streamId && this.books.marks.get(streamId)) || 0;
  }

  /** A stream that is only replaying what was paid for needs no audio left, and is not a new request. */
  checkStream({ isReplay = false } = {}): void {
    if (!isReplay && this.left('audioBytes') === 0) throw usedUp(this, 'audioBytes', this.nowMs);
    const limit = this.plan.concurrentStreams;
    if (limit !== null && this.streams.length >= limit) {
      const message = `Your plan's limit of ${limit} streams at once is reached. End one, or ask an admin for more.`;
      throw new SaywireError('too_many_streams', message, {
        retryable: limit > 0,
        retryAfterMs: STREAM_RETRY_MS,
      });
    }
    if (!isReplay) this.checkRequest();
  }

  countRequest(): void {
    this.checkRequest();
    this.books.requests.add(this.nowMs);
  }

  /** Refuses unless all of it fits. */
  charge(audioBytes: number): void {
    const left = this.left('audioBytes');
    if (audioBytes > left) throw usedUp(this, 'audioBytes', this.nowMs);
    if (audioBytes > left - this.held('heldBytes')) {
      const message =
        "The last of this month's audio is set aside for your open streams. Try again when they end.";
      throw new SaywireError('rate_limited', message, { retryAfterMs: HELD_RETRY_MS });
    }
    this.count('audioBytes', audioBytes);
  }

  usage(userName: string): Usage {
    const { plan, month, used } = this;
    return {
      user: userName,
      plan: plan.name,
      month: month.name,
      resetsAt: new Date(month.endsAtMs).toISOString(),
      audioSeconds: { used: used.audioBytes / BYTES_PER_SECOND, limit: plan.audioSecondsPerMonth },
      polishCalls: { used: used.polishCalls, limit: plan.polishCallsPerMonth },
      concurrentStreams: { used: this.streams.length, limit: plan.concurrentStreams },
      requestsPerMinute: { used: this.books.requests.count(this.nowMs), limit: plan.requestsPerMinute },
    };
  }

  private isLive({ gatewayId }: Lease): boolean {
    return gatewayId === this.gateways.own || this.gateways.alive.has(gatewayId);
  }

  private checkRequest(): void {
    const limit = this.plan.requestsPerMinute;
    const retryAfterMs = limit === null ? 0 : this.books.requests.waitMs(limit, this.nowMs);
    if (retryAfterMs === 0) return;
    const message = `Your plan's limit of ${limit} requests a minute is reached. Try again in ${Math.ceil(retryAfterMs / 1000)} s.`;
    throw new SaywireError('rate_limited', message, { retryable: limit !== 0, retryAfterMs });
  }
}
