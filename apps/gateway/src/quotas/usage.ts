import {
  BYTES_PER_SECOND,
  QUOTA_WARNING_FRACTION,
  SaywireError,
  type Plan,
  type Usage,
} from '@saywire/protocol';

const STREAM_RETRY_MS = 1000;
const RESERVED_RETRY_MS = 5000;
const MINUTE_MS = 60_000;
/**
 * Nothing proves that a replay holds the same audio, so a month's free replays are bounded by what was paid for:
 * three times that up to ten minutes, for a light user on a bad network, and a tenth of it beyond.
 */
const REPLAY = { earlyFactor: 3, earlyBytes: 600 * BYTES_PER_SECOND, lateFactor: 0.1 };

/** The monthly quotas that a plan sets. */
export type Quota = 'audioBytes' | 'polishCalls';
/** `replayedBytes` is audio that a resumed stream sent again for free. It is limited like a quota. */
export type Counts = Record<Quota | 'replayedBytes', number>;
export const noCounts = (): Counts => ({ audioBytes: 0, replayedBytes: 0, polishCalls: 0 });

/** The calendar month in UTC, named YYYY-MM. */
export function monthOf(nowMs: number): { name: string; endsAtMs: number } {
  const now = new Date(nowMs);
  return {
    name: now.toISOString().slice(0, 7),
    endsAtMs: Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + 1),
  };
}

/** What the database knows of one reservation. */
export interface StoredReservation {
  id: string;
  gatewayId: string;
  /** False once its gateway has gone silent. What it reserved is then free for others. */
  isLive: boolean;
  /** A "replaced" stream has been resumed elsewhere. It reserves nothing, and stays to report what it had served. */
  kind: 'stream' | 'replaced' | 'polish';
  streamId: string | undefined;
  openedAt: number;
  /** Whether it was counted as a request, which a refund takes back. */
  isRequest: boolean;
  /** Whether audio that its stream has already paid for is free. */
  mayReplay: boolean;
  /** How many bytes into its stream it has been settled. */
  position: number;
  /** Its part of the month's counts. */
  used: Counts;
  reserved: Counts;
}

/** One user's month at one moment. It is changed in place, and does no I/O. */
export class UserUsage {
  readonly month: ReturnType<typeof monthOf>;
  used = noCounts();
  requests = new RequestWindow();
  readonly reservations = new Map<string, StoredReservation>();
  /** By stream id, how many bytes into that stream have been paid for. */
  readonly paidUpTo = new Map<string, number>();

  constructor(
    readonly plan: Plan,
    readonly nowMs: number,
  ) {
    this.month = monthOf(nowMs);
  }

  get streams(): StoredReservation[] {
    return [...this.reservations.values()].filter(({ kind, isLive }) => kind === 'stream' && isLive);
  }

  /** Not used yet, though it may be reserved. */
  left(name: keyof Counts): number {
    const limit = name === 'replayedBytes' ? replayLimit(this.used.audioBytes) : limitOf(this.plan, name);
    return Math.max(0, limit - this.used[name]);
  }

  /** What the live reservations other than `own` have set aside. */
  reserved(name: keyof Counts, own?: StoredReservation): number {
    // This runs for each of a user's streams, so it builds no list.
    let sum = 0;
    for (const other of this.reservations.values())
      if (other !== own && other.isLive) sum += other.reserved[name];
    return sum;
  }

  /** Neither used nor reserved, except by `own`. */
  free(name: keyof Counts, own?: StoredReservation): number {
    const left = this.left(name);
    return left === Infinity ? left : Math.max(0, left - this.reserved(name, own));
  }

  /** A negative amount is a refund. One that crosses into a new month takes nothing below zero. */
  count(name: keyof Counts, amount: number, reservation?: StoredReservation): void {
    this.used[name] = Math.max(0, this.used[name] + amount);
    if (reservation) reservation.used[name] += amount;
  }

  /** Throws if no stream may start. One that only replays needs no audio left, and is not a new request. */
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

  useRequest(): void {
    this.checkRequest();
    this.requests.add(this.nowMs);
  }

  /** Throws unless all of it is free. */
  useAudio(bytes: number): void {
    if (bytes > this.left('audioBytes')) throw usedUp(this, 'audioBytes', this.nowMs);
    if (bytes > this.free('audioBytes')) {
      const message =
        "The last of this month's audio is set aside for your open streams. Try again when they end.";
      throw new SaywireError('rate_limited', message, { retryAfterMs: RESERVED_RETRY_MS });
    }
    this.count('audioBytes', bytes);
  }

  toWire(userName: string): Usage {
    const { plan, month, used } = this;
    return {
      user: userName,
      plan: plan.name,
      month: month.name,
      resetsAt: new Date(month.endsAtMs).toISOString(),
      audioSeconds: { used: used.audioBytes / BYTES_PER_SECOND, limit: plan.audioSecondsPerMonth },
      polishCalls: { used: used.polishCalls, limit: plan.polishCallsPerMonth },
      concurrentStreams: { used: this.streams.length, limit: plan.concurrentStreams },
      requestsPerMinute: { used: this.requests.count(this.nowMs), limit: plan.requestsPerMinute },
    };
  }

  private checkRequest(): void {
    const limit = this.plan.requestsPerMinute;
    const retryAfterMs = limit === null ? 0 : this.requests.waitMs(limit, this.nowMs);
    if (retryAfterMs === 0) return;
    const message = `Your plan's limit of ${limit} requests a minute is reached. Try again in ${Math.ceil(retryAfterMs / 1000)} s.`;
    throw new SaywireError('rate_limited', message, { retryable: limit !== 0, retryAfterMs });
  }
}

const limitOf = (plan: Plan, quota: Quota): number =>
  quota === 'audioBytes'
    ? (plan.audioSecondsPerMonth ?? Infinity) * BYTES_PER_SECOND
    : (plan.polishCallsPerMonth ?? Infinity);

const replayLimit = (paidBytes: number): number =>
  Math.min(REPLAY.earlyBytes, paidBytes * REPLAY.earlyFactor) + Math.floor(paidBytes * REPLAY.lateFactor);

export type MonthUsage = Pick<UserUsage, 'plan' | 'month' | 'used'>;

export function usedUp({ plan, month }: MonthUsage, quota: Quota, nowMs: number): SaywireError {
  const message = `This month's quota of ${spell(plan, quota)} is used up. ${resetsOn(month)} An admin can raise it.`;
  return new SaywireError('quota_exceeded', message, { retryAfterMs: Math.max(0, month.endsAtMs - nowMs) });
}

/** `since` is what has been used since the usage was read. */
export function lowWarning(
  { plan, month, used }: MonthUsage,
  quota: Quota,
  since: number,
): string | undefined {
  const limit = limitOf(plan, quota);
  const fraction = (used[quota] + since) / limit;
  if (limit === 0 || fraction < QUOTA_WARNING_FRACTION) return undefined;
  const percent = Math.min(100, Math.floor(fraction * 100));
  return `You have used ${percent}% of this month's quota of ${spell(plan, quota)}. ${resetsOn(month)}`;
}

function spell(plan: Plan, quota: Quota): string {
  if (quota === 'polishCalls') return `${plan.polishCallsPerMonth} polish calls`;
  const seconds = plan.audioSecondsPerMonth ?? 0;
  const [size, unit] =
    seconds % 3600 === 0 ? [3600, 'hour'] : seconds % 60 === 0 ? [60, 'minute'] : [1, 'second'];
  return `${seconds / size} ${unit}${seconds === size ? '' : 's'} of audio`;
}

const resetsOn = ({ endsAtMs }: MonthUsage['month']): string =>
  `It resets on ${new Date(endsAtMs).toISOString().slice(0, 10)} at 00:00 UTC.`;

/** The requests of the last minute, in one bucket for each second. A request leaves up to a second late, never early. */
export class RequestWindow {
  constructor(readonly buckets: [lastMs: number, count: number][] = []) {}

  count(nowMs: number): number {
    while (this.buckets[0] && this.buckets[0][0] <= nowMs - MINUTE_MS) this.buckets.shift();
    return this.buckets.reduce((sum, [, count]) => sum + count, 0);
  }

  /** How long until there is room under `limit`. Zero if there is now. */
  waitMs(limit: number, nowMs: number): number {
    let count = this.count(nowMs);
    if (count < limit) return 0;
    const freeing = this.buckets.find(([, leaving]) => (count -= leaving) < limit);
    return freeing ? Math.min(MINUTE_MS, freeing[0] + MINUTE_MS - nowMs) : MINUTE_MS;
  }

  /** Gateways' clocks differ a little, so one that is behind adds to the last bucket. */
  add(nowMs: number): void {
    this.count(nowMs);
    const last = this.buckets.at(-1);
    if (!last || secondOf(last[0]) < secondOf(nowMs)) this.buckets.push([nowMs, 0]);
    const bucket = this.buckets.at(-1)!;
    bucket[0] = Math.max(bucket[0], nowMs);
    bucket[1]++;
  }

  /** Takes back the request that was added at that time, if it is still in the window. */
  remove(addedMs: number): void {
    const bucket = this.buckets.find(([lastMs]) => secondOf(lastMs) === secondOf(addedMs));
    if (bucket && bucket[1] > 0) bucket[1]--;
  }
}

const secondOf = (timeMs: number): number => Math.floor(timeMs / 1000);
