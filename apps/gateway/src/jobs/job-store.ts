import type { Job, JobState, WireError } from '@saywire/protocol';
import { sql } from 'kysely';
import type { JobCounts } from '../monitoring/job-metrics.js';
import { durationOf } from '../recordings/recording-store.js';
import type { Database } from '../storage/tables.js';
import type { StepRow } from './tables.js';

/** The last step of the work still lies ahead when all the audio has been transcribed. */
const MOST_PROGRESS = 0.99;
const WEBHOOK_STATES = {
  waiting: 'pending',
  running: 'pending',
  done: 'delivered',
  stopped: 'failed',
} as const;

export interface JobStatus {
  /** As the API shows it. */
  job: Job;
  task: string;
  /** It has ended, and what it made is in its recording. Until then, a view shows it as under way. */
  isSettled: boolean;
}

export interface JobFilter {
  userId: string;
  id?: string;
  recordingId?: string;
  kind?: string;
  task?: string;
  state?: JobState | undefined;
  /** The last job of the page before. */
  before?: { createdAt: number; id: string } | undefined;
  limit?: number;
}

/** Newest first. */
export async function findJobs(db: Database, { before, limit, ...columns }: JobFilter): Promise<JobStatus[]> {
  const ofSteps = sql`from job_steps where job_id = jobs.id`;
  const ofRecording = sql`from recordings where recordings.id = jobs.recording_id`;
  const stateOf = (type: string) =>
    sql<StepRow['state'] | null>`(select state ${ofSteps} and type = ${type})`;
  const rows = await db
    .selectFrom('jobs')
    .select(['id', 'task', 'state', 'error', 'createdAt', 'finishedAt'])
    .select([
      sql<string>`(select title ${ofRecording})`.as('name'),
      sql<number | null>`(select pcm_bytes ${ofRecording})`.as('pcmBytes'),
      sql<number | null>`(select sum(round(progress * (end_byte - start_byte))) ${ofSteps})`.as('doneBytes'),
      sql<number | null>`(select sum(end_byte - start_byte) ${ofSteps})`.as('workBytes'),
      sql<number | null>`(select progress ${ofSteps} and type = 'start')`.as('startProgress'),
      sql<number>`case when webhook is null then 0 else 1 end`.as('hasWebhook'),
      stateOf('webhook').as('webhookState'),
      stateOf('deliver').as('deliverState'),
    ])
    .where((where) => where.and(columns))
    .$if(before !== undefined, (query) =>
      query.where(sql<boolean>`(created_at, id) < (${before!.createdAt}, ${before!.id})`),
    )
    .$if(limit !== undefined, (query) => query.limit(limit!))
    .orderBy('createdAt', 'desc')
    .orderBy('id', 'desc')
    .execute();
  return rows.map((row) => {
    const { id, name, state, finishedAt, workBytes } = row;
    const progress = workBytes
      ? Math.floor((1000 * (row.doneBytes ?? 0)) / workBytes) / 1000
      : (row.startProgress ?? 0);
    const job: Job = {
      ...{ id, name, state },
      progress: state === 'completed' ? 1 : Math.min(MOST_PROGRESS, progress),
      duration: durationOf(row),
      error: JSON.parse(row.error ?? 'null') as WireError | null,
      webhook: row.hasWebhook ? WEBHOOK_STATES[row.webhookState ?? 'waiting'] : null,
      createdAt: new Date(row.createdAt).toISOString(),
      finishedAt: finishedAt === null ? null : new Date(finishedAt).toISOString(),
    };
    return { job, task: row.task, isSettled: finishedAt !== null && (row.deliverState ?? 'done') === 'done' };
  });
}

export const findJob = async (db: Database, filter: JobFilter): Promise<JobStatus | undefined> =>
  (await findJobs(db, filter))[0];

export async function countJobs(db: Database, kinds: string[]): Promise<JobCounts> {
  const rows = await db
    .selectFrom('jobs')
    .select(({ fn }) => ['state', fn.countAll<number>().as('count'), fn.min('createdAt').as('oldest')])
    .where('state', 'in', ['queued', 'running'])
    .where('kind', 'in', kinds)
    .groupBy('state')
    .execute();
  const [queued, running] = ['queued', 'running'].map((state) => rows.find((row) => row.state === state));
  return {
    queued: queued?.count ?? 0,
    running: running?.count ?? 0,
    oldestQueuedSeconds: queued ? Math.max(0, Date.now() - queued.oldest) / 1000 : 0,
  };
}

/** A user's unfinished jobs, and the audio that is stored only for the sake of those and of their failed ones. */
export function measureBacklog(
  db: Database,
  userId: string,
  kinds: string[],
): Promise<{ unfinished: number; bytes: number }> {
  const upload = sql`case when recordings.kind = 'upload' then file_bytes else 0 end`;
  const decodedCopy = sql`case when pcm_key <> file_key then pcm_bytes else 0 end`;
  return db
    .selectFrom('jobs')
    .innerJoin('recordings', 'recordings.id', 'jobs.recordingId')
    .select([
      sql<number>`count(case when finished_at is null then 1 end)`.as('unfinished'),
      sql<number>`coalesce(sum(${upload} + ${decodedCopy}), 0)`.as('bytes'),
    ])
    .where('jobs.userId', '=', userId)
    .where('jobs.kind', 'in', kinds)
    .where('jobs.state', 'in', ['queued', 'running', 'failed'])
    .executeTakeFirstOrThrow();
}
