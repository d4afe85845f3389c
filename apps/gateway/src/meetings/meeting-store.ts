import { randomUUID } from 'node:crypto';
import { SaywireError, type NewMeeting } from '@saywire/protocol';
import type { Storage } from '../storage/storage.js';
import type { Database } from '../storage/tables.js';
import type { MeetingRow } from './tables.js';

const noSuchMeeting = (): SaywireError =>
  new SaywireError('not_found', 'You have no such meeting. It may have been deleted.');

export const newMeetingRow = (userId: string, { title = 'Meeting', ...options }: NewMeeting): MeetingRow => ({
  id: randomUUID(),
  userId,
  title,
  createdAt: Date.now(),
  options: JSON.stringify(options),
  recording: 1,
  pcmBytes: 0,
  language: null,
  audioWarning: null,
  speakerWarning: null,
  peaks: null,
  summary: null,
});

/** Every request reaches a meeting through this, which is what keeps it private. */
export async function findMeeting(db: Database, userId: string, id: string): Promise<MeetingRow> {
  const query = db.selectFrom('meetings').selectAll().where('id', '=', id).where('userId', '=', userId);
  return query.executeTakeFirstOrThrow(noSuchMeeting);
}

/** Runs `work` on the meeting as it is now, while nothing else changes it. */
export const withMeeting = <Result>(
  storage: Storage,
  { id, userId }: Pick<MeetingRow, 'id' | 'userId'>,
  work: (db: Database, meeting: MeetingRow) => Promise<Result>,
): Promise<Result> =>
  storage.exclusive(`meeting ${id}`, async (db) => work(db, await findMeeting(db, userId, id)));

export async function updateMeeting(db: Database, id: string, fields: Partial<MeetingRow>): Promise<void> {
  await db.updateTable('meetings').set(fields).where('id', '=', id).execute();
}

export function requireFinished(meeting: MeetingRow): MeetingRow {
  if (!meeting.recording) return meeting;
  throw new SaywireError('conflict', 'This meeting is still being recorded. Finish it first.');
}

export function requireRecording(meeting: MeetingRow): MeetingRow {
  if (meeting.recording) return meeting;
  throw new SaywireError('conflict', 'This meeting has been finished. Record a new one.');
}

export const cursorOf = ({ createdAt, id }: MeetingRow): string => `${createdAt}_${id}`;

/** Newest first. `after` is the cursor of the last meeting of the page before. */
export function listMeetings(
  db: Database,
  userId: string,
  limit: number,
  after?: string,
): Promise<MeetingRow[]> {
  let query = db.selectFrom('meetings').selectAll().where('userId', '=', userId);
  if (after) {
    const [time, id = ''] = after.split('_');
    query = query.where(({ eb, refTuple, tuple }) =>
      eb(refTuple('createdAt', 'id'), '<', tuple(Number(time), id)),
    );
  }
  return query.orderBy('createdAt', 'desc').orderBy('id', 'desc').limit(limit).execute();
}
