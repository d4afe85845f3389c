import { DAY_MS } from '../quotas/daily-usage.js';
import { updateRecording } from '../recordings/recording-store.js';
import type { JobsSettings } from './settings.js';
import type { JobServices } from './step-run.js';
import { forgetWork, lockJob } from './transitions.js';

/** The kind of the jobs that `POST /v1/jobs` makes, and of their recordings. */
export const UPLOAD = 'upload';

const BATCH_JOBS = 200;

/** The jobs that ended before this time are past `retentionDays`. */
export const retainedSince = ({ retentionDays }: JobsSettings): number => Date.now() - retentionDays * DAY_MS;

/** Deletes the uploaded jobs that are over, and were made or ended before then. Their recordings go with them. */
export function removeOldUploads(
  { storage, recordings }: JobServices,
  time: 'createdAt' | 'finishedAt',
  beforeMs: number,
): Promise<void> {
  const old = storage.db
    .selectFrom('jobs')
    .select('recordingId as id')
    .where('kind', '=', UPLOAD)
    .where('state', 'in', ['completed', 'failed', 'cancelled'])
    .where(time, '<', beforeMs);
  return recordings.removeAll((limit) => old.limit(limit).execute());
}

/** Any other failed job stays as long as its recording, but the decoded copy that a retry would use does not. */
async function dropOldCopies({ storage }: JobServices, beforeMs: number): Promise<void> {
  const undelivered = storage.db
    .selectFrom('jobSteps')
    .select('jobId')
    .where('state', 'in', ['waiting', 'running'])
    .where('type', '=', 'deliver');
  const old = (db = storage.db) =>
    db
      .selectFrom('jobs')
      .innerJoin('recordings', 'recordings.id', 'jobs.recordingId')
      .select(['jobs.id as jobId', 'recordings.id', 'recordings.kind'])
      .where('jobs.state', '=', 'failed')
      .where('finishedAt', '<', beforeMs)
      .whereRef('pcmKey', '<>', 'fileKey')
      // Until a job has delivered, its steps hold the only copy of its words.
      .where('jobs.id', 'not in', undelivered);
  for (const { jobId, ...recording } of await old().limit(BATCH_JOBS).execute()) {
    await storage.transaction(async (db) => {
      await lockJob(db, jobId);
      // It may have been retried since it was listed.
      if (!(await old(db).where('jobs.id', '=', jobId).executeTakeFirst())) return;
      await forgetWork(db, jobId);
      await updateRecording(db, recording, { pcmKey: null });
    });
  }
}

/** Applies `retentionDays`, and deletes the audio that a crash or a failing store has left in the trash. */
export async function expireJobs(services: JobServices): Promise<void> {
  const beforeMs = retainedSince(services.settings);
  await removeOldUploads(services, 'finishedAt', beforeMs);
  await dropOldCopies(services, beforeMs);
  await services.recordings.emptyTrash();
}
