// The audio store and the database share no transaction. So a blob that no recording names is listed in the trash,
// from before it is written or from the transaction that gives it up, until it is deleted. A crash strands no audio.
import type { BlobStore } from '../storage/blobs/blob-store.js';
import type { Database } from '../storage/tables.js';

/** A live meeting has thousands of parts, and a bucket answers each request after a delay. */
export const BLOBS_AT_ONCE = 16;
const ROWS_AT_ONCE = 200;

type Keys = readonly (string | null | undefined)[];

const distinct = (keys: Keys): string[] => [...new Set(keys.flatMap((key) => key ?? []))];

export async function addToTrash(db: Database, recordingId: string, keys: Keys, dueAt = 0): Promise<void> {
  const rows = distinct(keys).map((key) => ({ key, recordingId, dueAt }));
  if (rows.length === 0) return;
  await db
    .insertInto('recordingTrash')
    .values(rows)
    .onConflict((conflict) => conflict.column('key').doUpdateSet({ dueAt }))
    .execute();
}

export async function takeFromTrash(db: Database, keys: Keys): Promise<void> {
  const listed = distinct(keys);
  if (listed.length > 0) await db.deleteFrom('recordingTrash').where('key', 'in', listed).execute();
}

/** Deletes the blobs that are due, of one recording or of all. Two gateways may run it at once. */
export async function emptyTrash(db: Database, blobs: BlobStore, recordingId?: string): Promise<void> {
  let due = db.selectFrom('recordingTrash').select('key').where('dueAt', '<=', Date.now());
  if (recordingId !== undefined) due = due.where('recordingId', '=', recordingId);
  for (let rows; (rows = await due.limit(ROWS_AT_ONCE).execute()).length > 0;) {
    const listed = rows.map(({ key }) => key);
    const keys = listed.filter((key) => !key.endsWith('/'));
    for (const folder of listed.filter((key) => key.endsWith('/')))
      for await (const { key } of blobs.list(folder)) keys.push(key);
    while (keys.length > 0) await Promise.all(keys.splice(-BLOBS_AT_ONCE).map((key) => blobs.delete(key)));
    await takeFromTrash(db, listed);
  }
}
