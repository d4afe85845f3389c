import type { Redis } from '../storage/redis.js';
import type { AnyJobKind } from './job-kind.js';
import { MemoryQueue } from './queue/memory-queue.js';
import type { Work, WorkQueue } from './queue/work-queue.js';
import { expireJobs } from './retention.js';
import { Runner } from './runner.js';
import type { JobServices } from './step-run.js';
import { endLapsedLeases, nextSteps } from './step-store.js';
import { QUEUES, type QueueName } from './tables.js';

const SWEEPS_PER_EXPIRY = 30;
/** Jobs other than transcriptions mostly wait for an LLM, which costs this gateway next to nothing. */
const OTHER_CONCURRENCY = 64;

/** Keeps the queues supplied from the database. Every gateway sweeps, so no one of them is needed. */
export class Dispatcher {
  readonly runner: Runner;
  private readonly queues = new Map<QueueName, WorkQueue>();
  private timer: NodeJS.Timeout | undefined;
  private sweeping: Promise<void> | undefined;
  private expiring: Promise<unknown> | undefined;
  private sweeps = 0;
  private isFailing = false;

  constructor(
    private readonly services: JobServices,
    kindOf: (name: string) => AnyJobKind,
  ) {
    this.runner = new Runner(services, kindOf, (userId) => this.queueNext(userId).catch(this.leaveForSweep));
  }

  async start(redis: Redis | undefined): Promise<void> {
    for (const name of QUEUES) this.queues.set(name, await this.openQueue(name, redis));
    const sweep = (): void =>
      void (this.sweeping ??= this.sweep().finally(() => (this.sweeping = undefined)));
    this.timer = setInterval(sweep, this.services.settings.sweepMs).unref();
    sweep();
  }

  /** Queues a user's next step sooner than a sweep would. The caller does not wait for Redis. */
  wake(userId: string): void {
    this.queueNext(userId).catch(this.leaveForSweep);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    const idle = this.runner.close();
    const closing = [...this.queues.values()].map((queue) => queue.close(idle));
    await Promise.all([idle, ...closing, this.sweeping, this.expiring]);
  }

  private async openQueue(name: QueueName, redis: Redis | undefined): Promise<WorkQueue> {
    const { settings, logger } = this.services;
    const work: Work = (step) => this.runner.work(step);
    // A `concurrency` of 0 leaves all jobs to other gateways.
    const concurrency =
      name === 'other' && settings.concurrency > 0 ? OTHER_CONCURRENCY : settings.concurrency;
    if (!redis) return new MemoryQueue(work, concurrency);
    const { openBullQueue } = await import('./queue/bull-queue.js');
    return openBullQueue(redis, name, work, { concurrency, leaseMs: settings.leaseMs }, logger);
  }

  private async queueNext(userId?: string): Promise<void> {
    for (const [name, queue] of this.queues) {
      const steps = await nextSteps(this.services.storage.db, name, userId);
      if (steps.length > 0) await queue.offer(steps);
    }
  }

  /** The next sweep queues the step, and warns if it cannot either. */
  private readonly leaveForSweep = (error: Error): void =>
    this.services.logger.debug({ reason: error.message }, 'A step of a job could not be queued');

  private async sweep(): Promise<void> {
    const { storage, metrics, logger } = this.services;
    if (this.sweeps++ % SWEEPS_PER_EXPIRY === 0) {
      // Not awaited: a store that is slow to delete must not hold up the work.
      this.expiring ??= expireJobs(this.services)
        .catch((error: Error) => logger.warn({ reason: error.message }, 'Old jobs could not be deleted'))
        .finally(() => (this.expiring = undefined));
    }
    try {
      for (let lapsed = await endLapsedLeases(storage.db); lapsed > 0; lapsed--) metrics.retried();
      await this.queueNext();
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing)
        logger.warn({ reason: (error as Error).message }, 'Jobs cannot be handed out, and will wait');
      this.isFailing = true;
    }
  }
}
