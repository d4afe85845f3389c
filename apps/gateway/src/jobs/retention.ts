import { JOB_LIMITS, type JobList } from '@saywire/protocol';
import { jsonFile, type StoredKind } from '../storage/stored-kind.js';
import { listJobs } from './job-store.js';
import type { JobParts } from './parts.js';
import { deleteAudio } from './steps/after-end.js';
import { blobPrefix, uploadKey, type JobRow } from './tables.js';
import { readTranscript } from './transcript.js';

const DAY_MS = 86_400_000;
const BATCH_JOBS = 200;

type Stores = Pick<JobParts, 'storage' | 'blobs'>;

/** The row goes last, so that a crash leaves no blob that nothing knows of. */
export async function deleteJob(
  { storage, blobs }: Stores,
  job: Pick<JobRow, 'id' | 'userId'>,
): Promise<void> {
  await deleteAudio(blobs, job);
  await storage.db.deleteFrom('jobs').where('id', '=', job.id).execute();
}

async function deleteOlder(
  stores: Stores,
  states: JobRow['state'][],
  time: 'createdAt' | 'finishedAt',
  beforeMs: number,
): Promise<void> {
  const { db } = stores.storage;
  const owed = db
    .selectFrom('jobSteps')
    .select('jobId')
    .where('state', 'in', ['waiting', 'running'])
    .where('type', '=', 'handler');
  const old = db
    .selectFrom('jobs')
    .select(['id', 'userId'])
    .where('state', 'in', states)
    .where(time, '<', beforeMs)
    .where('id', 'not in', owed)
    .limit(BATCH_JOBS);
  for (let jobs = await old.execute(); jobs.length > 0; jobs = await old.execute()) {
    for (const job of jobs) await deleteJob(stores, job);
  }
}

const ENDED: JobRow['state'][] = ['completed', 'failed', 'cancelled'];

/** Jobs past their retention, and uploads that a crash left half stored. */
export async function expireJobs(parts: JobParts): Promise<void> {
  await deleteOlder(parts, ENDED, 'finishedAt', Date.now() - parts.settings.retentionDays * DAY_MS);
  await deleteOlder(parts, ['receiving'], 'createdAt', Date.now() - DAY_MS);
}

export function storedJobs(stores: Stores): StoredKind {
  const { storage, blobs } = stores;
  return {
    name: 'jobs',
    async *export(userId) {
      let page: JobList | undefined;
      do {
        page = await listJobs(storage.db, userId, {
          limit: JOB_LIMITS.pageJobs,
          before: page?.next ?? undefined,
        });
        for (const job of page.jobs) {
          yield jsonFile(`${job.id}.json`, { ...job, transcript: await readTranscript(storage.db, job.id) });
          const key = uploadKey({ id: job.id, userId });
          const content = async () => ((await blobs.size(key)) === undefined ? undefined : blobs.read(key));
          yield { path: `${job.id}.upload`, content };
        }
      } while (page.next);
    },
    async erase(userId) {
      await storage.db.deleteFrom('jobs').where('userId', '=', userId).execute();
      for await (const { key } of blobs.list(blobPrefix(userId))) await blobs.delete(key);
    },
    expire: (beforeMs) => deleteOlder(stores, ENDED, 'createdAt', beforeMs),
  };
}
