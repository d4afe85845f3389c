// A job's changes of state. Each belongs in a transaction. Rows are taken in one order, so that transactions
// cannot deadlock: the job's, then its steps' and its recording's.
import type { JobState, SaywireError } from '@saywire/protocol';
import { newId } from '../accounts/tokens.js';
import type { Recording } from '../recordings/tables.js';
import type { Database } from '../storage/tables.js';
import type { AnyJobKind, JobKind } from './job-kind.js';
import { addSteps, type NewStep, type StepOwner } from './step-store.js';
import { AFTER_END, type JobRow } from './tables.js';

export type Ending = Exclude<JobState, 'queued' | 'running'>;
export type JobExtras = Partial<
  Pick<JobRow, 'id' | 'createdAt' | 'idempotencyKey' | 'fingerprint' | 'webhook'>
>;

const ownerOf = (kind: AnyJobKind, job: Pick<JobRow, 'id' | 'userId' | 'createdAt'>): StepOwner => ({
  jobId: job.id,
  userId: job.userId,
  queue: kind.isTranscription ? 'transcription' : 'other',
  jobCreatedAt: job.createdAt,
});

/** Once this is committed, the job cannot be lost. With a `refusal` it has failed already, and only says why. */
export async function addJob<Input>(
  db: Database,
  kind: JobKind<Input>,
  recording: Pick<Recording, 'id' | 'userId'>,
  input: Input,
  { refusal, ...extras }: JobExtras & { refusal?: SaywireError | undefined } = {},
): Promise<void> {
  const now = Date.now();
  const job: JobRow = {
    ...{ id: newId(), userId: recording.userId, recordingId: recording.id, kind: kind.name, task: kind.task },
    ...{ state: 'queued', input: JSON.stringify(input), error: null, createdAt: now, finishedAt: null },
    ...{ idempotencyKey: null, fingerprint: '', webhook: null },
    ...extras,
    ...(refusal && { state: 'failed', error: JSON.stringify(refusal.toWire()), finishedAt: now }),
  };
  await db.insertInto('jobs').values(job).execute();
  if (!refusal) await addSteps(db, ownerOf(kind, job), [{ type: 'start' }]);
}

export async function lockJob(db: Database, id: string): Promise<void> {
  await db.updateTable('jobs').set({ id }).where('id', '=', id).execute();
}

/** Its steps go with it. One that is running learns of that when it next renews its lease. */
export async function deleteJob(db: Database, id: string): Promise<void> {
  await db.deleteFrom('jobs').where('id', '=', id).execute();
}

/** Forgets the work that a job has done, with the words in its steps. A retry then starts from the beginning. */
export async function forgetWork(db: Database, id: string): Promise<void> {
  await db.deleteFrom('jobSteps').where('jobId', '=', id).where('type', 'not in', AFTER_END).execute();
}

/** Stops what is left of the work, and adds the steps that follow an end. False if the job was over already. */
export async function endJob(
  db: Database,
  kind: AnyJobKind,
  id: string,
  state: Ending,
  error?: SaywireError,
): Promise<boolean> {
  const job = await db
    .updateTable('jobs')
    .set({ state, error: error ? JSON.stringify(error.toWire()) : null, finishedAt: Date.now() })
    .where('id', '=', id)
    .where('state', 'in', ['queued', 'running'])
    .returning(['id', 'userId', 'createdAt', 'webhook'])
    .executeTakeFirst();
  if (!job) return false;
  await db
    .updateTable('jobSteps')
    .set({ state: 'stopped' })
    .where('jobId', '=', id)
    .where('state', '!=', 'done')
    .execute();
  const next: NewStep[] = [];
  if (kind.deliver) next.push({ type: 'deliver' });
  if (job.webhook !== null) next.push({ type: 'webhook' });
  await addSteps(db, ownerOf(kind, job), next);
  return true;
}

/** Deletes a job that has completed and has no step left, unless its kind keeps it. */
export async function deleteIfDone(db: Database, kind: AnyJobKind, id: string): Promise<void> {
  if (kind.isKept) return;
  const left = db.selectFrom('jobSteps').select('id').where('jobId', '=', id).where('state', '!=', 'done');
  await db
    .deleteFrom('jobs')
    .where('id', '=', id)
    .where('state', '=', 'completed')
    .where(({ not, exists }) => not(exists(left)))
    .execute();
}

/** The steps that are done stay done, and paid for. False unless the job had failed. */
export async function reopenJob(db: Database, kind: AnyJobKind, id: string): Promise<boolean> {
  const job = await db
    .updateTable('jobs')
    .set({ state: 'queued', error: null, finishedAt: null })
    .where('id', '=', id)
    .where('state', '=', 'failed')
    .returning(['id', 'userId', 'createdAt'])
    .executeTakeFirst();
  if (!job) return false;
  await db.deleteFrom('jobSteps').where('jobId', '=', id).where('type', 'in', AFTER_END).execute();
  const { numUpdatedRows } = await db
    .updateTable('jobSteps')
    .set({ state: 'waiting', failures: 0, dueAt: 0 })
    .where('jobId', '=', id)
    .where('state', '=', 'stopped')
    .executeTakeFirst();
  if (numUpdatedRows === 0n) await addSteps(db, ownerOf(kind, job), [{ type: 'start' }]);
  return true;
}
