// A job's changes of state. Each belongs in a transaction, and takes the job's row before any of its steps,
// so that those of one job take turns and cannot deadlock.
import type { JobState, SaywireError } from '@saywire/protocol';
import type { Database } from '../storage/tables.js';
import { addSteps, changeHeldStep, type NewStep } from './step-store.js';
import { WORK_STEPS, type JobRow, type StepRow } from './tables.js';

export type Ending = Exclude<JobState, 'queued' | 'running'>;

export async function lockJob(db: Database, id: string): Promise<void> {
  await db.updateTable('jobs').set({ id }).where('id', '=', id).execute();
}

/** False if the step is no longer this run's. The last of the work before `finish` adds that step. */
export async function completeStep(
  db: Database,
  job: JobRow,
  step: StepRow,
  result: unknown,
): Promise<boolean> {
  await lockJob(db, job.id);
  const doneBytes = step.endByte - step.startByte;
  if (
    !(await changeHeldStep(db, step, { state: 'done', doneBytes, result: JSON.stringify(result) ?? null }))
  ) {
    return false;
  }
  await db
    .updateTable('jobs')
    .set({ error: null })
    .where('id', '=', job.id)
    .where('state', '=', 'running')
    .execute();
  if (step.type !== 'part' && step.type !== 'speakers') return true;
  const left = db
    .selectFrom('jobSteps')
    .select('id')
    .where('jobId', '=', job.id)
    .where('state', '!=', 'done');
  if (!(await left.limit(1).executeTakeFirst())) await addSteps(db, job, [{ type: 'finish' }]);
  return true;
}

/** Stops what is left of the work, and adds the steps that follow an end. False if the job was over already. */
export async function endJob(
  db: Database,
  id: string,
  state: Ending,
  error?: SaywireError,
): Promise<boolean> {
  const job = await db
    .updateTable('jobs')
    .set({ state, error: error ? JSON.stringify(error.toWire()) : null, finishedAt: Date.now() })
    .where('id', '=', id)
    .where('state', 'in', ['queued', 'running'])
    .returning(['id', 'userId', 'createdAt', 'kind', 'webhook'])
    .executeTakeFirst();
  if (!job) return false;
  await db
    .updateTable('jobSteps')
    .set({ state: 'stopped' })
    .where('jobId', '=', id)
    .where('state', '!=', 'done')
    .execute();
  const next: NewStep[] = [];
  // A failed job keeps its audio, to be tried again.
  if (state !== 'failed') next.push({ type: 'tidy' });
  if (job.kind !== null) next.push({ type: 'handler' });
  if (job.webhook !== null) next.push({ type: 'webhook' });
  await addSteps(db, job, next);
  return true;
}

/** The steps that are done stay done, and paid for. False unless the job had failed. */
export async function reopenJob(db: Database, id: string): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable('jobs')
    .set({ state: 'queued', error: null, finishedAt: null })
    .where('id', '=', id)
    .where('state', '=', 'failed')
    .executeTakeFirst();
  if (numUpdatedRows === 0n) return false;
  await db.deleteFrom('jobSteps').where('jobId', '=', id).where('type', 'not in', WORK_STEPS).execute();
  await db
    .updateTable('jobSteps')
    .set({ state: 'waiting', failures: 0, dueAt: 0 })
    .where('jobId', '=', id)
    .where('state', '=', 'stopped')
    .execute();
  return true;
}
