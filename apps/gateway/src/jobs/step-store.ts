// The database is the truth about every step. A queue only carries tickets, and may lose or repeat them.
import { sql, type UpdateObject } from 'kysely';
import { newId } from '../accounts/tokens.js';
import type { Database, Tables } from '../storage/tables.js';
import type { JobRow, StepRow } from './tables.js';

/** Leave to run a step once. It is void after any claim of that step. */
export type Ticket = Pick<StepRow, 'id' | 'claims'>;
export type NewStep = Pick<StepRow, 'type'> & Partial<Pick<StepRow, 'startByte' | 'endByte'>>;

const ROWS_PER_STATEMENT = 500;

export async function addSteps(
  db: Database,
  job: Pick<JobRow, 'id' | 'userId' | 'createdAt'>,
  steps: NewStep[],
): Promise<void> {
  const rows = steps.map(({ type, startByte = 0, endByte = 0 }) => ({
    ...{ id: newId(), jobId: job.id, userId: job.userId, jobCreatedAt: job.createdAt },
    ...{ type, startByte, endByte, state: 'waiting' as const },
    ...{ doneBytes: 0, claims: 0, failures: 0, dueAt: 0, result: null },
  }));
  while (rows.length > 0)
    await db.insertInto('jobSteps').values(rows.splice(0, ROWS_PER_STATEMENT)).execute();
}

/**
 * The next step of one user, or of each. Since a user's next is offered only when the last has started, a
 * first-in, first-out queue takes users in turn, however long anyone's backlog is.
 */
export function nextTickets(db: Database, userId?: string): Promise<Ticket[]> {
  const due = db
    .selectFrom('jobSteps')
    .select(['id', 'claims'])
    .where('state', '=', 'waiting')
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

/** Undefined if the ticket is void. */
export function claimStep(db: Database, ticket: Ticket, leaseMs: number): Promise<StepRow | undefined> {
  return db
    .updateTable('jobSteps')
    .set({ state: 'running', claims: ticket.claims + 1, dueAt: Date.now() + leaseMs })
    .where('id', '=', ticket.id)
    .where('claims', '=', ticket.claims)
    .where('state', '=', 'waiting')
    .returningAll()
    .executeTakeFirst();
}

/** False, with nothing changed, if the step has been stopped or has gone to another run. */
export async function changeHeldStep(
  db: Database,
  step: Ticket,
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
