import { randomUUID } from 'node:crypto';
import {
  SaywireError,
  type Meeting,
  type MeetingTask,
  type MeetingTaskKind,
  type WireError,
} from '@saywire/protocol';
import type { Database } from '../../storage/tables.js';
import { requireFinished, withMeeting } from '../meeting-store.js';
import type { MeetingParts } from '../parts.js';
import type { MeetingRow, TaskRow } from '../tables.js';

export const HEARTBEAT_MS = 5000;
const DEAD_AFTER_MS = 12 * HEARTBEAT_MS;
const INTERRUPTED = new SaywireError(
  'shutting_down',
  'The server stopped before this was done. Start it again.',
);

type Parts = Pick<MeetingParts, 'storage' | 'jobs'>;

export const listTasks = (db: Database, meetingId: string): Promise<TaskRow[]> =>
  db.selectFrom('meetingTasks').selectAll().where('meetingId', '=', meetingId).execute();

export const findTask = (db: Database, id: string): Promise<TaskRow | undefined> =>
  db.selectFrom('meetingTasks').selectAll().where('id', '=', id).executeTakeFirst();

/** Gives false if the task is gone, which is how it learns that it was cancelled on any gateway. */
export async function updateTask(db: Database, id: string, fields: Partial<TaskRow>): Promise<boolean> {
  const update = db
    .updateTable('meetingTasks')
    .set({ ...fields, aliveAt: Date.now() })
    .where('id', '=', id);
  return (await update.executeTakeFirst()).numUpdatedRows > 0n;
}

export const failTask = (
  db: Database,
  id: string,
  problem: WireError = INTERRUPTED.toWire(),
): Promise<boolean> => updateTask(db, id, { problem: JSON.stringify(problem) });

export async function deleteTask(db: Database, id: string): Promise<boolean> {
  return (await db.deleteFrom('meetingTasks').where('id', '=', id).executeTakeFirst()).numDeletedRows > 0n;
}

async function describeTask({ jobs }: Parts, userId: string, task: TaskRow): Promise<MeetingTask> {
  const { progress, problem, jobId, aliveAt } = task;
  if (problem) return { progress, problem: JSON.parse(problem) as WireError };
  const job = jobId ? await jobs.find(userId, jobId) : undefined;
  if (job) return { progress: job.progress };
  // A job is removed just after its task, so one that is missing may have succeeded a moment ago.
  const isDead = Date.now() - aliveAt > DEAD_AFTER_MS;
  return isDead ? { progress, problem: INTERRUPTED.toWire() } : { progress };
}

export async function describeTasks(parts: Parts, meeting: MeetingRow): Promise<Meeting['tasks']> {
  const described: Meeting['tasks'] = {};
  for (const task of await listTasks(parts.storage.db, meeting.id)) {
    const state = await describeTask(parts, meeting.userId, task);
    const isStale = state.problem && !task.problem && !(await findTask(parts.storage.db, task.id));
    if (!isStale) described[task.kind] = state;
  }
  return described;
}

/** Records that work has begun, in place of any of its kind that has stopped. Undefined if some is under way. */
export async function beginTask(
  parts: Parts,
  meeting: MeetingRow,
  kind: MeetingTaskKind,
): Promise<string | undefined> {
  requireFinished(meeting);
  const earlier = (await listTasks(parts.storage.db, meeting.id)).find((task) => task.kind === kind);
  if (earlier && !(await describeTask(parts, meeting.userId, earlier)).problem) return undefined;
  return withMeeting(parts.storage, meeting, async (db) => {
    if (earlier) await deleteTask(db, earlier.id);
    const task = { id: randomUUID(), meetingId: meeting.id, kind, progress: 0, aliveAt: Date.now() };
    const insert = db
      .insertInto('meetingTasks')
      .values(task)
      .onConflict((conflict) => conflict.doNothing());
    return (await insert.returning('id').executeTakeFirst())?.id;
  });
}
