import { setTimeout as delay } from 'node:timers/promises';
import { SaywireError } from '@saywire/protocol';
import type { JobHandler } from './job-service.js';
import type { JobParts } from './parts.js';
import { isOwed, nextRetry } from './retry-policy.js';
import { changeHeldStep, claimStep, type Ticket } from './step-store.js';
import { handOver, notify, tidy } from './steps/after-end.js';
import { finish } from './steps/finish.js';
import { findSpeakers, transcribePart } from './steps/listen.js';
import { prepare } from './steps/prepare.js';
import { StepRun } from './steps/step-run.js';
import { isWork, type StepRow, type StepType } from './tables.js';
import { endJob, lockJob } from './transitions.js';

/** How soon progress shows, and a cancellation on another gateway is noticed. */
const RENEW_MS = 1000;

/** Claims steps and runs them under a lease. If anything here fails, the lease lapses and the step runs again. */
export class Runner {
  readonly handlers = new Map<string, JobHandler>();
  private readonly steps: Record<StepType, (run: StepRun) => Promise<void>> = {
    ...{ prepare, speakers: findSpeakers, part: transcribePart, finish },
    ...{ tidy, webhook: notify, handler: (run: StepRun) => handOver(run, this.handlers) },
  };
  private readonly running = new Map<AbortController, StepRow>();
  private readonly working = new Set<Promise<void>>();
  private closed = false;

  constructor(
    private readonly parts: JobParts,
    private readonly offerNext: (userId: string) => Promise<void>,
  ) {}

  /** Never rejects. */
  work(ticket: Ticket): Promise<void> {
    const working = this.claimAndRun(ticket)
      .catch((error: Error) =>
        this.parts.logger.warn({ reason: error.message }, 'A step of a job is left for the sweep'),
      )
      .finally(() => this.working.delete(working));
    this.working.add(working);
    return working;
  }

  /** Spares a job that has ended the wait for its steps' next renewal. */
  interrupt(jobId: string): void {
    for (const [stop, step] of this.running) if (step.jobId === jobId && isWork(step.type)) stop.abort();
  }

  /** Gives back the steps under way, so that another gateway or the next start takes them at once. */
  async close(): Promise<void> {
    this.closed = true;
    for (const stop of this.running.keys()) stop.abort();
    await Promise.all(this.working);
  }

  private async claimAndRun(ticket: Ticket): Promise<void> {
    const { storage, settings } = this.parts;
    const step = this.closed ? undefined : await claimStep(storage.db, ticket, settings.leaseMs);
    if (!step) return;
    const stop = new AbortController();
    this.running.set(stop, step);
    if (this.closed) stop.abort();
    void this.offerNext(step.userId);
    try {
      await this.run(step, stop);
    } catch (cause) {
      if (stop.signal.aborted) await changeHeldStep(storage.db, step, { state: 'waiting', dueAt: 0 });
      else await this.retryOrGiveUp(step, cause, stop.signal);
    } finally {
      this.running.delete(stop);
    }
    await this.offerNext(step.userId);
  }

  private async run(step: StepRow, stop: AbortController): Promise<void> {
    const { storage, settings } = this.parts;
    if (step.failures >= settings.maxAttempts && !isOwed(step)) {
      const message = `The gateway stopped ${step.failures} times while it worked on this. Check its log.`;
      throw new SaywireError('worker_failed', message);
    }
    const { db } = storage;
    await db
      .updateTable('jobs')
      .set({ state: 'running' })
      .where('id', '=', step.jobId)
      .where('state', '=', 'queued')
      .execute();
    const job = await db.selectFrom('jobs').selectAll().where('id', '=', step.jobId).executeTakeFirst();
    if (!job) return;
    const run = new StepRun(this.parts, job, step, stop.signal);
    let isRenewing = false;
    const renewals = setInterval(
      async () => {
        if (isRenewing) return;
        isRenewing = true;
        // While the database is away the work goes on: nobody else can claim it either.
        if (!(await run.renew().catch(() => true))) stop.abort();
        isRenewing = false;
      },
      Math.min(RENEW_MS, settings.leaseMs / 3),
    );
    try {
      stop.signal.throwIfAborted();
      await this.steps[step.type](run);
    } finally {
      clearInterval(renewals);
    }
  }

  private async retryOrGiveUp(step: StepRow, cause: unknown, signal: AbortSignal): Promise<void> {
    const { storage, settings, metrics, logger } = this.parts;
    const failure = SaywireError.from(cause);
    // An unexpected failure may name tables, files or hosts.
    const error =
      failure.code === 'internal'
        ? new SaywireError('internal', 'The server failed. Its log says why.')
        : failure;
    const retry = nextRetry(step, error, settings);
    const isHeld = await storage.db.transaction().execute(async (db) => {
      await lockJob(db, step.jobId);
      const change = retry
        ? { state: 'waiting' as const, failures: retry.failures, dueAt: Date.now() + retry.waitMs }
        : { state: 'stopped' as const };
      if (!(await changeHeldStep(db, step, change))) return false;
      if (!isWork(step.type)) return true;
      if (!retry) return endJob(db, step.jobId, 'failed', error);
      await db
        .updateTable('jobs')
        .set({ error: JSON.stringify(error.toWire()) })
        .where('id', '=', step.jobId)
        .execute();
      return true;
    });
    if (!isHeld) return;
    logger[error.status >= 500 && error.code !== 'not_ready' ? 'warn' : 'info'](
      { requestId: step.jobId, step: step.type, code: error.code, reason: failure.message },
      retry ? 'A step of a job will be tried again' : 'A step of a job was given up',
    );
    if (retry) metrics.retried();
    if (!isWork(step.type)) return;
    // The place stays taken for a moment, or an outage would send a whole backlog through it at full speed.
    if (retry) return delay(settings.retryMs, undefined, { signal }).catch(() => {});
    metrics.ended('failed', (Date.now() - step.jobCreatedAt) / 1000);
    this.interrupt(step.jobId);
  }
}
