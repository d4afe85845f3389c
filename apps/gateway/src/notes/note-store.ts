import { NOTE_LIMITS, SaywireError, type Note, type NoteQuery, type WireError } from '@saywire/protocol';
import { sql } from 'kysely';
import type { Storage } from '../storage/storage.js';
import type { Database } from '../storage/tables.js';
import { searchTextOf, searchWordsOf } from './search-text.js';

export interface NoteRow extends Pick<Note, 'id' | 'title' | 'text' | 'state' | 'language' | 'duration'> {
  userId: string;
  /** A WireError, as JSON. */
  error: string | null;
  jobId: string | null;
  /** Null in a note that was written and not spoken. */
  audioKey: string | null;
  audioFormat: string | null;
  audioBytes: number;
  recordedAt: number;
  createdAt: number;
  updatedAt: number;
  searchText: string;
}

declare module '../storage/tables.js' {
  interface Tables {
    notes: NoteRow;
  }
}

export type NoteKey = Pick<NoteRow, 'userId' | 'id'>;

export const toNote = (row: NoteRow): Note => ({
  id: row.id,
  title: row.title,
  text: row.text,
  state: row.state,
  error: row.error === null ? null : (JSON.parse(row.error) as WireError),
  language: row.language,
  hasAudio: row.audioKey !== null,
  duration: row.duration,
  recordedAt: new Date(row.recordedAt).toISOString(),
  updatedAt: new Date(row.updatedAt).toISOString(),
});

export const findNote = (db: Database, { userId, id }: NoteKey): Promise<NoteRow | undefined> =>
  db.selectFrom('notes').selectAll().where('userId', '=', userId).where('id', '=', id).executeTakeFirst();

export async function listNotes(
  db: Database,
  userId: string,
  { search = '', limit = NOTE_LIMITS.pageNotes, before }: NoteQuery,
): Promise<{ rows: NoteRow[]; next: string | null }> {
  let query = db.selectFrom('notes').selectAll().where('userId', '=', userId);
  for (const word of await searchWordsOf(search)) {
    const pattern = `%${word.replace(/[!%_]/g, '!$&')}%`;
    query = query.where(sql<boolean>`${sql.ref('searchText')} like ${pattern} escape '!'`);
  }
  if (before) {
    const [time, id] = before.split('.');
    query = query.where(({ eb, refTuple, tuple }) =>
      eb(refTuple('recordedAt', 'id'), '<', tuple(Number(time), id!)),
    );
  }
  const found = await query
    .orderBy('recordedAt', 'desc')
    .orderBy('id', 'desc')
    .limit(limit + 1)
    .execute();
  const last = found.length > limit && found[limit - 1];
  return { rows: found.slice(0, limit), next: last ? `${last.recordedAt}.${last.id}` : null };
}

/** Gives the note that has this id afterwards: `note`, or the one that was there first. */
export async function insertNote(storage: Storage, note: Omit<NoteRow, 'searchText'>): Promise<NoteRow> {
  const row = { ...note, searchText: await searchTextOf(note.title, note.text) };
  return storage.exclusive(`notes of ${row.userId}`, async (db) => {
    const earlier = await findNote(db, row);
    if (earlier) return earlier;
    const { count, bytes } = await db
      .selectFrom('notes')
      .select(({ fn }) => [fn.countAll().as('count'), fn.sum('audioBytes').as('bytes')])
      .where('userId', '=', row.userId)
      .executeTakeFirstOrThrow();
    const { perUser, audioBytesPerUser } = NOTE_LIMITS;
    if (Number(count) >= perUser || Number(bytes) + row.audioBytes > audioBytesPerUser) {
      const limits = `${perUser} notes with ${audioBytesPerUser / 1024 ** 3} GiB of audio`;
      throw new SaywireError('limit_exceeded', `You may keep ${limits}. Delete some first.`);
    }
    await db.insertInto('notes').values(row).execute();
    return row;
  });
}

/** `decide` sees the note as it is, and no other change comes between. Undefined if there is no such note. */
export function updateNote(
  storage: Storage,
  key: NoteKey,
  decide: (row: NoteRow) => Partial<NoteRow> | undefined,
): Promise<NoteRow | undefined> {
  return storage.exclusive(`notes of ${key.userId}`, async (db) => {
    const row = await findNote(db, key);
    const change = row && decide(row);
    if (!change) return row;
    const { title, text } = { ...row, ...change };
    const searchText =
      title === row.title && text === row.text ? row.searchText : await searchTextOf(title, text);
    const values = { ...change, searchText, updatedAt: Date.now() };
    await db
      .updateTable('notes')
      .set(values)
      .where('userId', '=', key.userId)
      .where('id', '=', key.id)
      .execute();
    return { ...row, ...values };
  });
}
