import { setTimeout as delay } from 'node:timers/promises';
import type { Counter, Gauge, Histogram } from 'prom-client';
import type { Series } from './series.js';

const OUTCOMES = ['completed', 'failed', 'cancelled'] as const;
const WEBHOOK_OUTCOMES = ['delivered', 'failed'] as const;
const DURATION_BUCKETS_SECONDS = [1, 5, 15, 60, 180, 600, 1800, 3600, 10_800];
/** A scrape must still be answered while the database hangs. */
const COUNT_TIMEOUT_MS = 2000;

/** Of the whole installation, so every gateway reports the same. */
export interface JobCounts {
  queued: number;
  running: number;
  /** How long the first in the queue has waited; 0 with none. */
  oldestQueuedSeconds: number;
}

export class JobMetrics {
  private readonly ends: Counter;
  private readonly retries: Counter;
  private readonly webhooks: Counter;
  private readonly duration: Histogram;
  private readonly present: Gauge;
  private readonly oldest: Gauge;
  private count: (() => Promise<JobCounts>) | undefined;

  constructor(series: Series) {
    this.ends = series.counter('jobs_ended_total', 'Jobs that ended on this gateway', 'outcome');
    this.retries = series.counter('job_retries_total', 'Attempts at a job that failed and will be repeated');
    this.webhooks = series.counter('job_webhooks_total', 'Attempts to deliver a webhook', 'outcome');
    this.duration = series.histogram(
      'job_seconds',
      'From accepting a job to its transcript',
      DURATION_BUCKETS_SECONDS,
    );
    this.present = series.gauge('jobs', 'Unfinished jobs of the whole installation', 'state');
    this.oldest = series.gauge('job_wait_seconds', 'How long the oldest queued job has waited');
    for (const outcome of OUTCOMES) this.ends.inc({ outcome }, 0);
    for (const outcome of WEBHOOK_OUTCOMES) this.webhooks.inc({ outcome }, 0);
  }

  /** `count` is called at each scrape, and at no other time. */
  watch(count: () => Promise<JobCounts>): void {
    this.count = count;
  }

  /** Call it once for a job, on the gateway that ended it. */
  ended(outcome: (typeof OUTCOMES)[number], secondsSinceAccepted: number): void {
    this.ends.inc({ outcome });
    if (outcome === 'completed') this.duration.observe(secondsSinceAccepted);
  }

  retried(): void {
    this.retries.inc();
  }

  webhook(outcome: (typeof WEBHOOK_OUTCOMES)[number]): void {
    this.webhooks.inc({ outcome });
  }

  /** Counts that cannot be had are left out, which no one can take for an empty queue. */
  async refresh(): Promise<void> {
    const counts = await Promise.race([
      this.count?.().catch(() => undefined),
      delay(COUNT_TIMEOUT_MS, undefined, { ref: false }),
    ]);
    if (!counts) {
      this.present.reset();
      return this.oldest.remove();
    }
    this.present.set({ state: 'queued' }, counts.queued);
    this.present.set({ state: 'running' }, counts.running);
    this.oldest.set(counts.oldestQueuedSeconds);
  }
}
