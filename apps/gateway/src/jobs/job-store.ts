import {
  BYTES_PER_SECOND,
  SaywireError,
  type Job,
  type JobList,
  type JobQuery,
  type JobState,
  type WireError,
} from '@saywire/protocol';
import { sql } from 'kysely';
import type { JobCounts } from '../monitoring/job-metrics.js';
import type { Database } from '../storage/tables.js';
import type { StepRow } from './tables.js';

/** The last step of the work still lies ahead when all the audio has been heard. */
const MOST_PROGRESS = 0.99;
const WEBHOOK_STATES = {
  waiting: 'pending',
  running: 'pending',
  done: 'delivered',
  stopped: 'failed',
} as const;

export const noSuchJob = (): SaywireError =>
  new SaywireError('not_found', 'You have no such job. It may have expired: `saywire jobs` lists the rest.');

export interface JobFilter extends JobQuery {
  id?: string;
  idempotencyKey?: string;
  /** Leaves out the jobs that other features have ordered. */
  uploadsOnly?: boolean;
}

async function selectJobs(db: Database, userId: string, filter: JobFilter): Promise<Job[]> {
  const { id, idempotencyKey, state, before, uploadsOnly, limit = 1 } = filter;
  const ofSteps = sql`from job_steps where job_id = jobs.id`;
  let query = db
    .selectFrom('jobs')
    .select(['id', 'name', 'state', 'audioBytes', 'error', 'createdAt', 'finishedAt'])
    .select(sql<number>`case when webhook is null then 0 else 1 end`.as('hasWebhook'))
    .select(sql<number | null>`(select sum(done_bytes) ${ofSteps})`.as('doneBytes'))
    .select(sql<number | null>`(select sum(end_byte - start_byte) ${ofSteps})`.as('workBytes'))
    .select(sql<StepRow['state'] | null>`(select state ${ofSteps} and type = 'webhook')`.as('webhookState'))
    .where('userId', '=', userId)
    .where('state', state ? '=' : '!=', state ?? 'receiving');
  if (id !== undefined) query = query.where('id', '=', id);
  if (idempotencyKey !== undefined) query = query.where('idempotencyKey', '=', idempotencyKey);
  if (uploadsOnly) query = query.where('kind', 'is', null);
  if (before !== undefined) {
    const [, createdAt, lastId] = /^(\d{1,15})-(\w+)$/.exec(before) ?? [];
    if (!lastId) throw new SaywireError('bad_message', 'Bad "before": give the `next` of the page before.');
    query = query.where(sql<boolean>`(created_at, id) < (${Number(createdAt)}, ${lastId})`);
  }
  const rows = await query.orderBy('createdAt', 'desc').orderBy('id', 'desc').limit(limit).execute();
  return rows.map((row) => ({
    id: row.id,
    name: row.name,
    state: row.state as JobState,
    progress:
      row.state === 'completed'
        ? 1
        : Math.min(MOST_PROGRESS, Math.floor((1000 * (row.doneBytes ?? 0)) / (row.workBytes || 1)) / 1000),
    duration: row.audioBytes === null ? null : row.audioBytes / BYTES_PER_SECOND,
    error: JSON.parse(row.error ?? 'null') as WireError | null,
    webhook: row.hasWebhook ? WEBHOOK_STATES[row.webhookState ?? 'waiting'] : null,
    createdAt: new Date(row.createdAt).toISOString(),
    finishedAt: row.finishedAt === null ? null : new Date(row.finishedAt).toISOString(),
  }));
}

export const findJob = async (db: Database, userId: string, filter: JobFilter): Promise<Job | undefined> =>
  (await selectJobs(db, userId, filter))[0];

export async function requireJob(db: Database, userId: string, filter: JobFilter): Promise<Job> {
  return (await findJob(db, userId, filter)) ?? Promise.reject(noSuchJob());
}

export async function listJobs(
  db: Database,
  userId: string,
  query: JobQuery & { limit: number },
): Promise<JobList> {
  const found = await selectJobs(db, userId, { ...query, uploadsOnly: true, limit: query.limit + 1 });
  const jobs = found.slice(0, query.limit);
  const last = jobs.at(-1);
  return {
    jobs,
    next: last && found.length > jobs.length ? `${Date.parse(last.createdAt)}-${last.id}` : null,
  };
}

export async function countJobs(db: Database): Promise<JobCounts> {
  const rows = await db
    .selectFrom('jobs')
    .select(({ fn }) => ['state', fn.countAll<number>().as('count'), fn.min('createdAt').as('oldest')])
    .where('state', 'in', ['queued', 'running'])
    .groupBy('state')
    .execute();
  const [queued, running] = ['queued', 'running'].map((state) => rows.find((row) => row.state === state));
  return {
    queued: queued?.count ?? 0,
    running: running?.count ?? 0,
    oldestQueuedSeconds: queued ? Math.max(0, Date.now() - queued.oldest) / 1000 : 0,
  };
}
