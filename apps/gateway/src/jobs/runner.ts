import { setTimeout as delay } from 'node:timers/promises';
import { SaywireError } from '@saywire/protocol';
import { recordingById } from '../recordings/recording-store.js';
import type { AnyJobKind, Step } from './job-kind.js';
import { isOwed, nextRetry } from './retry-policy.js';
import { StepRun, type JobServices } from './step-run.js';
import { changeHeldStep, claimStep, type QueuedStep } from './step-store.js';
import { isWork, type JobRow, type StepRow } from './tables.js';
import { endJob, lockJob } from './transitions.js';
import { webhookStep } from './webhook.js';

/** How soon progress shows, and a cancellation on another gateway is noticed. */
const RENEW_MS = 1000;

function stepOf({ start, deliver, steps }: AnyJobKind, type: string): Step<never> {
  const step = { start, deliver, webhook: webhookStep, ...steps }[type];
  if (step) return step;
  throw new SaywireError('not_ready', `This gateway cannot run steps of type "${type}".`);
}

/** Claims steps and runs them under a lease. If anything here fails, the lease lapses and the step runs again. */
export class Runner {
  private readonly running = new Map<AbortController, StepRow>();
  private readonly working = new Set<Promise<void>>();
  private closed = false;

  /** `kindOf` throws for a kind that it does not know. `queueNext` never rejects. */
  constructor(
    private readonly services: JobServices,
    private readonly kindOf: (name: string) => AnyJobKind,
    private readonly queueNext: (userId: string) => Promise<void>,
  ) {}

  /** Never rejects. */
  work(queued: QueuedStep): Promise<void> {
    const working = this.claimAndRun(queued)
      .catch((error: Error) =>
        this.services.logger.warn({ reason: error.message }, 'A step of a job is left for the sweep'),
      )
      .finally(() => this.working.delete(working));
    this.working.add(working);
    return working;
  }

  /** Stops this gateway's work on a job that has ended, without waiting for its steps' next renewal. */
  interrupt(jobId: string): void {
    for (const [stop, step] of this.running) if (step.jobId === jobId && isWork(step)) stop.abort();
  }

  /** Gives back the steps under way, so that another gateway or the next start takes them at once. */
  async close(): Promise<void> {
    this.closed = true;
    for (const stop of this.running.keys()) stop.abort();
    await Promise.all(this.working);
  }

  private async claimAndRun(queued: QueuedStep): Promise<void> {
    const { storage, settings } = this.services;
    const step = this.closed ? undefined : await claimStep(storage.db, queued, settings.leaseMs);
    if (!step) return;
    const stop = new AbortController();
    this.running.set(stop, step);
    if (this.closed) stop.abort();
    try {
      // The user's next step may run beside this one.
      await Promise.all([this.queueNext(step.userId), this.attempt(step, stop)]);
    } finally {
      this.running.delete(stop);
    }
    await this.queueNext(step.userId);
  }

  private async attempt(step: StepRow, stop: AbortController): Promise<void> {
    const { db } = this.services.storage;
    const id = step.jobId;
    await db
      .updateTable('jobs')
      .set({ state: 'running' })
      .where('id', '=', id)
      .where('state', '=', 'queued')
      .execute();
    const job = await db.selectFrom('jobs').selectAll().where('id', '=', id).executeTakeFirst();
    if (!job) return;
    const kind = this.kindOf(job.kind);
    try {
      await this.run(kind, job, step, stop);
    } catch (cause) {
      if (stop.signal.aborted) await changeHeldStep(db, step, { state: 'waiting', dueAt: 0 });
      else await this.retryOrGiveUp(kind, job, step, cause, stop.signal);
    }
  }

  private async run(kind: AnyJobKind, job: JobRow, step: StepRow, stop: AbortController): Promise<void> {
    const { storage, settings } = this.services;
    if (step.failures >= settings.maxAttempts && !isOwed(step)) {
      const message = `The gateway stopped ${step.failures} times while it worked on this. Check its log.`;
      throw new SaywireError('worker_failed', message);
    }
    const recording = await recordingById(storage.db, job.recordingId);
    if (!recording) return;
    const run = new StepRun<never>(this.services, kind, job, step, recording, stop.signal);
    let renewing: Promise<void> | undefined;
    async function renew(): Promise<void> {
      // While the database is away the work goes on: nobody else can claim it either.
      if (!(await run.renew().catch(() => true))) stop.abort();
      renewing = undefined;
    }
    const renewals = setInterval(() => void (renewing ??= renew()), Math.min(RENEW_MS, settings.leaseMs / 3));
    try {
      stop.signal.throwIfAborted();
      await stepOf(kind, step.type)(run);
    } finally {
      clearInterval(renewals);
    }
  }

  private async retryOrGiveUp(
    kind: AnyJobKind,
    job: JobRow,
    step: StepRow,
    cause: unknown,
    signal: AbortSignal,
  ): Promise<void> {
    const { storage, settings, metrics, logger } = this.services;
    const failure = SaywireError.from(cause);
    // An unexpected failure may name tables, files or hosts.
    const error =
      failure.code === 'internal'
        ? new SaywireError('internal', 'The server failed. Its log says why.')
        : failure;
    const retry = isWork(step) && kind.isFinal?.(error) ? undefined : nextRetry(step, error, settings);
    const isHeld = await storage.transaction(async (db) => {
      await lockJob(db, job.id);
      const change = retry
        ? { state: 'waiting' as const, failures: retry.failures, dueAt: Date.now() + retry.waitMs }
        : { state: 'stopped' as const };
      if (!(await changeHeldStep(db, step, change))) return false;
      if (!isWork(step)) return true;
      if (!retry) return endJob(db, kind, job.id, 'failed', error);
      await db
        .updateTable('jobs')
        .set({ error: JSON.stringify(error.toWire()) })
        .where('id', '=', job.id)
        .execute();
      return true;
    });
    if (!isHeld) return;
    logger[error.status >= 500 && error.code !== 'not_ready' ? 'warn' : 'info'](
      { requestId: job.id, kind: job.kind, step: step.type, code: error.code, reason: failure.message },
      retry ? 'A step of a job will be tried again' : 'A step of a job was given up',
    );
    if (retry && kind.isTranscription) metrics.retried();
    if (!isWork(step)) return;
    if (retry) {
      // The place stays taken for a moment, or an outage would send a whole backlog through it at full speed.
      return delay(settings.retryMs, undefined, { signal }).catch(() => {
        // Stopped in the meantime, which only ends the wait early.
      });
    }
    if (kind.isTranscription) metrics.ended('failed', (Date.now() - job.createdAt) / 1000);
    this.interrupt(job.id);
  }
}
