// The database is the truth about every step. A queue only says which to try next, and may lose or repeat one.
import { sql, type UpdateObject } from 'kysely';
import { newId } from '../accounts/tokens.js';
import type { Database, Tables } from '../storage/tables.js';
import type { QueueName, StepRow } from './tables.js';

/** A step as the queue holds it. `claims` is as it was when queued, so any claim since makes the entry stale. */
export type QueuedStep = Pick<StepRow, 'id' | 'claims'>;
export type NewStep = Pick<StepRow, 'type'> & Partial<StepRow>;
/** What all the steps of one job have in common. */
export type StepOwner = Pick<StepRow, 'jobId' | 'userId' | 'queue' | 'jobCreatedAt'>;

const ROWS_PER_STATEMENT = 500;

/** A step with an id that is taken is left out. */
export async function addSteps(
  db: Database,
  { jobId, userId, queue, jobCreatedAt }: StepOwner,
  steps: NewStep[],
): Promise<void> {
  const rows = steps.map((step): StepRow => ({
    ...{ id: newId(), jobId, userId, queue, jobCreatedAt, state: 'waiting', startByte: 0, endByte: 0 },
    ...{ progress: 0, claims: 0, failures: 0, dueAt: 0, result: null },
    ...step,
  }));
  while (rows.length > 0) {
    const insert = db.insertInto('jobSteps').values(rows.splice(0, ROWS_PER_STATEMENT));
    await insert.onConflict((conflict) => conflict.doNothing()).execute();
  }
}

/**
 * A queue's next step of one user, or of each. Since a user's next is offered only when the last has started, a
 * first-in, first-out queue takes users in turn, however long anyone's backlog is.
 */
export function nextSteps(db: Database, queue: QueueName, userId?: string): Promise<QueuedStep[]> {
  const due = db
    .selectFrom('jobSteps')
    .select(['id', 'claims'])
    .where('state', '=', 'waiting')
    .where('queue', '=', queue)
    .where('dueAt', '<=', Date.now());
  // The speakers' step is as long as all the parts together, so it starts first.
  const order = sql`job_created_at, start_byte, end_byte desc, id`;
  if (userId !== undefined) return due.where('userId', '=', userId).orderBy(order).limit(1).execute();
  const place = sql<number>`row_number() over (partition by user_id order by ${order})`;
  return db
    .selectFrom(due.select(place.as('place')).as('due'))
    .select(['id', 'claims'])
    .where('place', '=', 1)
    .execute();
}

/** Undefined if the entry is stale. */
export function claimStep(db: Database, queued: QueuedStep, leaseMs: number): Promise<StepRow | undefined> {
  return db
    .updateTable('jobSteps')
    .set({ state: 'running', claims: queued.claims + 1, dueAt: Date.now() + leaseMs })
    .where('id', '=', queued.id)
    .where('claims', '=', queued.claims)
    .where('state', '=', 'waiting')
    .returningAll()
    .executeTakeFirst();
}

/** False, with nothing changed, if the step has been stopped or has gone to another run. */
export async function changeHeldStep(
  db: Database,
  step: QueuedStep,
  change: UpdateObject<Tables, 'jobSteps'>,
): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable('jobSteps')
    .set(change)
    .where('id', '=', step.id)
    .where('claims', '=', step.claims)
    .where('state', '=', 'running')
    .executeTakeFirst();
  return numUpdatedRows > 0;
}

/** Takes steps back from gateways that have died or stalled. Gives how many. */
export async function endLapsedLeases(db: Database): Promise<number> {
  const now = Date.now();
  // Asked first, so that an idle gateway never takes SQLite's write lock.
  const lapsed = await db
    .selectFrom('jobSteps')
    .select(['id', 'claims', 'failures'])
    .where('state', '=', 'running')
    .where('dueAt', '<', now)
    .execute();
  let ended = 0;
  for (const step of lapsed) {
    if (await changeHeldStep(db, step, { state: 'waiting', failures: step.failures + 1 })) ended++;
  }
  return ended;
}
