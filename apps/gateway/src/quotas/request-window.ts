const WINDOW_MS = 60_000;

/** The requests of one second, by the time of its last. */
export type RequestBucket = [lastMs: number, count: number];

/** The requests of the last minute, in at most 61 buckets. A request leaves it up to a second late, never early. */
export class RequestWindow {
  constructor(readonly buckets: RequestBucket[] = []) {}

  count(nowMs: number): number {
    while (this.buckets[0] && this.buckets[0][0] <= nowMs - WINDOW_MS) this.buckets.shift();
    return this.buckets.reduce((sum, [, count]) => sum + count, 0);
  }

  /** How long until there is room under `limit`. Zero if there is now. */
  waitMs(limit: number, nowMs: number): number {
    let count = this.count(nowMs);
    if (count < limit) return 0;
    const freeing = this.buckets.find(([, leaving]) => (count -= leaving) < limit);
    return freeing ? Math.min(WINDOW_MS, freeing[0] + WINDOW_MS - nowMs) : WINDOW_MS;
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
