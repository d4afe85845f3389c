import { BYTES_PER_SECOND, SaywireError } from '@saywire/protocol';
import { sql } from 'kysely';
import { newId } from '../accounts/tokens.js';
import type { Database } from '../storage/tables.js';
import { searchWordsOf } from './search-text.js';
import type { Recording } from './tables.js';
import { addToTrash, takeFromTrash } from './trash.js';

/** The recordings that one user has of one kind. Every request starts from this, which is what keeps them private. */
export type Library = Pick<Recording, 'userId' | 'kind'>;
export type RecordingRef = Pick<Recording, 'id' | 'kind'>;

export interface PageQuery {
  limit: number;
  /** The last recording of the page before. */
  after?: Pick<Recording, 'recordedAt' | 'publicId'> | undefined;
  /** Words that must all be in its title or text. */
  search?: string | undefined;
}

export const noSuchRecording = (kind: string): SaywireError =>
  new SaywireError('not_found', `You have no such ${kind}. It may have been deleted.`);

export const durationOf = ({ pcmBytes }: Pick<Recording, 'pcmBytes'>): number | null =>
  pcmBytes === null ? null : pcmBytes / BYTES_PER_SECOND;

/** A row that is not stored yet. */
export function newRecording(fields: Library & Partial<Recording>): Recording {
  const { id = newId() } = fields;
  const now = Date.now();
  return {
    ...{ id, publicId: id, state: 'pending', title: '', language: null, options: '{}' },
    ...{ recordedAt: now, createdAt: now, updatedAt: now },
    ...{ fileKey: null, fileFormat: null, fileBytes: 0, pcmKey: null, pcmOffset: 0, pcmBytes: null },
    ...{ peaks: null, audioWarning: null, speakerWarning: null },
    ...{ text: '', searchText: '', details: null, summary: null },
    ...fields,
  };
}

const select = (db: Database, { userId, kind }: Library) =>
  db.selectFrom('recordings').where('userId', '=', userId).where('kind', '=', kind);

export const findRecording = (
  db: Database,
  library: Library,
  publicId: string,
): Promise<Recording | undefined> =>
  select(db, library).selectAll().where('publicId', '=', publicId).executeTakeFirst();

/** For the gateway's own work, which has the id from a row and not from a request. */
export const recordingById = (db: Database, id: string): Promise<Recording | undefined> =>
  db.selectFrom('recordings').selectAll().where('id', '=', id).executeTakeFirst();

/** Newest first. `last` is given if there is another page, which comes after it. */
export async function listRecordings(
  db: Database,
  library: Library,
  { limit, after, search = '' }: PageQuery,
): Promise<{ page: Recording[]; last: Recording | undefined }> {
  let query = select(db, library).selectAll();
  for (const word of await searchWordsOf(search)) {
    const pattern = `%${word.replace(/[!%_]/g, '!$&')}%`;
    query = query.where(sql<boolean>`search_text like ${pattern} escape '!'`);
  }
  if (after)
    query = query.where(sql<boolean>`(recorded_at, public_id) < (${after.recordedAt}, ${after.publicId})`);
  const found = await query
    .orderBy('recordedAt', 'desc')
    .orderBy('publicId', 'desc')
    .limit(limit + 1)
    .execute();
  return { page: found.slice(0, limit), last: found.length > limit ? found[limit - 1] : undefined };
}

/** What a view's limits are checked against. */
export async function measureLibrary(
  db: Database,
  library: Library,
): Promise<{ count: number; liveCount: number; fileBytes: number }> {
  return select(db, library)
    .select([
      sql<number>`count(*)`.as('count'),
      sql<number>`count(case when state = 'live' then 1 end)`.as('liveCount'),
      sql<number>`coalesce(sum(file_bytes), 0)`.as('fileBytes'),
    ])
    .executeTakeFirstOrThrow();
}

// The rest belong in a transaction.

/** Gives the recording as it is now, and holds off other changes to it and its lines. Throws `not_found`. */
export function lockRecording(db: Database, { id, kind }: RecordingRef): Promise<Recording> {
  // A write that changes nothing takes the row's lock on both databases.
  return db
    .updateTable('recordings')
    .set({ state: sql.ref('state') })
    .where('id', '=', id)
    .returningAll()
    .executeTakeFirstOrThrow(() => noSuchRecording(kind));
}

export async function insertRecording(db: Database, recording: Recording): Promise<void> {
  await db.insertInto('recordings').values(recording).execute();
  await takeFromTrash(db, [recording.fileKey, recording.pcmKey]);
}

/** Gives the changed recording. A blob that it no longer names goes to the trash. Throws `not_found`. */
export async function updateRecording(
  db: Database,
  ref: RecordingRef,
  change: Partial<Recording>,
): Promise<Recording> {
  const before = await lockRecording(db, ref);
  const values = { ...change, updatedAt: Date.now() };
  await db.updateTable('recordings').set(values).where('id', '=', ref.id).execute();
  const after = { ...before, ...values };
  const givenUp = [before.fileKey, before.pcmKey].filter(
    (key) => key !== after.fileKey && key !== after.pcmKey,
  );
  await addToTrash(db, ref.id, givenUp);
  await takeFromTrash(db, [change.fileKey, change.pcmKey]);
  return after;
}
