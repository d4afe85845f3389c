import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { sql } from 'kysely';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import type { Storage } from '../storage/storage.js';
import type { Database } from '../storage/tables.js';
import { unpackArchive } from './archive.js';
import { BLOBS, type Summary } from './format.js';
import { stageBackup } from './stage-backup.js';
import { countRows, insertRows, readRows, tablesOf, type Table } from './tables.js';

/** The rows that a gateway makes by starting: the default plan, the owner, and the owner's ways in. */
const ROWS_WHEN_NEW: Record<string, number> = { plans: 1, users: 1, keys: Infinity, sign_in_links: Infinity };
/** PostgreSQL may settle a deadlock with a serving gateway against the restore. */
const TRIES = 3;

export interface RestoreOptions {
  /** Allows an installation that has been used to be replaced. */
  replace?: boolean | undefined;
}

/** Gateways may go on serving: they see the old database until they see all of the new one. */
export async function restoreBackup(
  storage: Storage,
  blobs: BlobStore,
  path: string,
  { replace = false }: RestoreOptions = {},
): Promise<Summary> {
  const folder = await mkdtemp(join(tmpdir(), 'saywire-restore-'));
  try {
    const { scratch, blobKeys, summary } = await stageBackup(path, join(folder, 'staged.db'));
    try {
      const tables = await tablesOf(scratch);
      if (!replace) await checkUnused(storage.db, tables);
      // Listed first, so that none which is stored after the switch is taken for an old one.
      const outdated: string[] = [];
      if (replace) for await (const { key } of blobs.list('')) if (!blobKeys.has(key)) outdated.push(key);
      for await (const { name, content } of unpackArchive(path))
        if (name.startsWith(BLOBS)) await blobs.put(name.slice(BLOBS.length), content);
      await switchTables(storage, scratch, tables);
      for (const key of outdated) await blobs.delete(key);
      return summary;
    } finally {
      await scratch.close();
    }
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function checkUnused(db: Database, tables: Table[]): Promise<void> {
  for (const { name } of tables) {
    if ((await countRows(db, name)) <= (ROWS_WHEN_NEW[name] ?? 0)) continue;
    const message =
      'This installation already holds data, and was left as it is. Back it up, and add --replace to replace all of it.';
    throw new SaywireError('conflict', message);
  }
}

async function switchTables(
  storage: Storage,
  scratch: Storage,
  tables: Table[],
  tries = TRIES,
): Promise<void> {
  const { dialect } = storage;
  try {
    await storage.transaction(async (db) => {
      const names = tables.map(({ name }) => sql.id(name));
      // Readers pass, so that callers can still sign in.
      if (dialect === 'postgres') await sql`lock table ${sql.join(names)} in exclusive mode`.execute(db);
      for (const name of names.toReversed()) await sql`delete from ${name}`.execute(db);
      for (const table of tables) {
        for await (const rows of readRows(scratch.db, 'sqlite', table))
          await insertRows(db, dialect, table, rows);
        if (dialect === 'postgres') await advanceSequences(db, table);
      }
    });
  } catch (error) {
    if (tries === 1 || !SaywireError.from(error).retryable) throw error;
    await switchTables(storage, scratch, tables, tries - 1);
  }
}

/** Rows came with their ids, which a serial column's counter has not seen. */
async function advanceSequences(db: Database, { name, columns }: Table): Promise<void> {
  const { rows } = await sql<{ id: string; sequence: string | null }>`
    select id, pg_get_serial_sequence(${name}, id) as sequence from unnest(${columns}::text[]) as id`.execute(
    db,
  );
  for (const { id, sequence } of rows) {
    if (sequence) await sql`select setval(${sequence}, max(${sql.id(id)})) from ${sql.id(name)}`.execute(db);
  }
}
