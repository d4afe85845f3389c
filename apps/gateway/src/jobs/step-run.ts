import { createHash } from 'node:crypto';
import type { Logger } from '@saywire/system';
import type { Accounts } from '../accounts/accounts.js';
import type { Principal } from '../http/principal.js';
import type { JobMetrics } from '../monitoring/job-metrics.js';
import type { Polisher } from '../polish/polisher.js';
import type { Quotas } from '../quotas/quotas.js';
import type { Recordings } from '../recordings/recordings.js';
import type { Recording } from '../recordings/tables.js';
import type { Speech } from '../speech/speech-service.js';
import type { Storage } from '../storage/storage.js';
import type { Database } from '../storage/tables.js';
import type { AnyJobKind } from './job-kind.js';
import type { JobsSettings } from './settings.js';
import { addSteps, changeHeldStep } from './step-store.js';
import type { JobRow, StepRow } from './tables.js';
import { deleteIfDone, endJob, lockJob } from './transitions.js';

/** What jobs and their steps use of the rest of the gateway. */
export interface JobServices {
  settings: JobsSettings;
  storage: Storage;
  recordings: Recordings;
  accounts: Accounts;
  quotas: Quotas;
  speech: Speech;
  polisher: Polisher;
  metrics: JobMetrics;
  logger: Logger;
}

/** Writes that are committed together with a step's completion, and so exactly once. */
export type Writes = (db: Database) => Promise<unknown>;

/** One attempt at a step. Whatever it does before `complete` may be done again by another. */
export class StepRun<Input> {
  readonly input: Input;
  /** From 0 to 1. It is stored each time that the lease is renewed. */
  progress: number;

  /** The rows are as they were when the attempt began. `signal` aborts when it is stopped or taken away. */
  constructor(
    readonly services: JobServices,
    private readonly kind: AnyJobKind,
    readonly job: JobRow,
    readonly step: StepRow,
    readonly recording: Recording,
    readonly signal: AbortSignal,
  ) {
    this.input = JSON.parse(job.input) as Input;
    this.progress = step.progress;
  }

  /** The job's user, with the plan and permissions that they have now. Throws if they are disabled. */
  async principal(): Promise<Principal> {
    const { storage, accounts } = this.services;
    const user = storage.db.selectFrom('users').select('name').where('id', '=', this.job.userId);
    return accounts.ofUser((await user.executeTakeFirstOrThrow()).name);
  }

  /** Renews the lease and reports progress. False if the step is no longer this run's. */
  renew(): Promise<boolean> {
    const { storage, settings } = this.services;
    return changeHeldStep(storage.db, this.step, {
      dueAt: Date.now() + settings.leaseMs,
      progress: this.progress,
    });
  }

  /** Keeps what `work` gives under `key`, so that a later attempt at this job need not do it, or pay for it, again. */
  async once<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const { db } = this.services.storage;
    const id = `${this.job.id}-${createHash('sha256').update(key).digest('hex')}`;
    const kept = await db.selectFrom('jobSteps').select('result').where('id', '=', id).executeTakeFirst();
    if (kept?.result) return JSON.parse(kept.result) as Result;
    const result = await work();
    await addSteps(db, this.step, [
      { id, type: 'checkpoint', state: 'done', result: JSON.stringify(result) },
    ]);
    return result;
  }

  /** Stores the result and runs `writes`, in one transaction. False, with neither, if the step is no longer this run's. */
  complete(result?: unknown, writes?: Writes): Promise<boolean> {
    return this.services.storage.transaction((db) => this.completeIn(db, result, writes));
  }

  /** Like `complete`, in a transaction that the caller has begun. */
  async completeIn(db: Database, result?: unknown, writes?: Writes): Promise<boolean> {
    const { job, step } = this;
    await lockJob(db, job.id);
    const done = { state: 'done' as const, progress: 1, result: JSON.stringify(result) ?? null };
    if (!(await changeHeldStep(db, step, done))) return false;
    await db
      .updateTable('jobs')
      .set({ error: null })
      .where('id', '=', job.id)
      .where('state', '=', 'running')
      .execute();
    await writes?.(db);
    await deleteIfDone(db, this.kind, job.id);
    return true;
  }

  /** Like `complete`, for the last step of the work: the job completes with it. */
  async finish(result?: unknown, writes?: Writes): Promise<void> {
    const { kind, job } = this;
    const isHeld = await this.complete(result, async (db) => {
      await writes?.(db);
      await endJob(db, kind, job.id, 'completed');
    });
    if (isHeld && kind.isTranscription)
      this.services.metrics.ended('completed', (Date.now() - job.createdAt) / 1000);
  }
}
