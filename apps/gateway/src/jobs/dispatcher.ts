import type { Redis } from '../storage/redis.js';
import type { JobParts } from './parts.js';
import { MemoryQueue } from './queue/memory-queue.js';
import type { Work, WorkQueue } from './queue/work-queue.js';
import { expireJobs } from './retention.js';
import { Runner } from './runner.js';
import { endLapsedLeases, nextTickets } from './step-store.js';

const SWEEPS_PER_EXPIRY = 30;

/** Keeps the queue supplied from the database. Every gateway sweeps, so no one of them is needed. */
export class Dispatcher {
  readonly runner: Runner;
  private queue: WorkQueue | undefined;
  private timer: NodeJS.Timeout | undefined;
  private sweeping: Promise<void> | undefined;
  private expiring: Promise<unknown> | undefined;
  private sweeps = 0;
  private isFailing = false;

  constructor(private readonly parts: JobParts) {
    this.runner = new Runner(parts, (userId) => this.offerNext(userId));
  }

  /** Call it once the handlers and back ends are in place. */
  async start(redis: Redis | undefined): Promise<void> {
    const { settings, logger } = this.parts;
    const work: Work = (ticket) => this.runner.work(ticket);
    this.queue = redis
      ? await (await import('./queue/bull-queue.js')).openBullQueue(redis, work, settings, logger)
      : new MemoryQueue(work, settings.concurrency);
    const sweep = (): void =>
      void (this.sweeping ??= this.sweep().finally(() => (this.sweeping = undefined)));
    this.timer = setInterval(sweep, settings.sweepMs).unref();
    sweep();
  }

  /** Never rejects: what cannot be offered now is found by a sweep. */
  async offerNext(userId: string): Promise<void> {
    await this.offer(userId).catch(() => {});
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    const idle = this.runner.close();
    await Promise.all([idle, this.queue?.close(idle), this.sweeping, this.expiring]);
  }

  private async offer(userId?: string): Promise<void> {
    const tickets = await nextTickets(this.parts.storage.db, userId);
    if (tickets.length > 0) await this.queue?.offer(tickets);
  }

  private async sweep(): Promise<void> {
    const { storage, metrics, logger } = this.parts;
    if (this.sweeps++ % SWEEPS_PER_EXPIRY === 0) {
      // Not awaited: a store that is slow to delete must not hold up the work.
      this.expiring ??= expireJobs(this.parts)
        .catch((error: Error) => logger.warn({ reason: error.message }, 'Old jobs could not be deleted'))
        .finally(() => (this.expiring = undefined));
    }
    try {
      for (let lapsed = await endLapsedLeases(storage.db); lapsed > 0; lapsed--) metrics.retried();
      await this.offer();
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing)
        logger.warn({ reason: (error as Error).message }, 'Jobs cannot be handed out, and will wait');
      this.isFailing = true;
    }
  }
}
