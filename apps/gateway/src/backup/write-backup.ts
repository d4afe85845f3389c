import { randomUUID } from 'node:crypto';
import { open, rename, rm, writeFile } from 'node:fs/promises';
import { SaywireError } from '@saywire/protocol';
import { VERSION } from '@saywire/system';
import { sql } from 'kysely';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import { appliedMigrations } from '../storage/migrate.js';
import type { Storage } from '../storage/storage.js';
import type { Database, DialectName } from '../storage/tables.js';
import { packArchive, textEntry, type Entry } from './archive.js';
import { BLOBS, encodeRow, FORMAT_VERSION, MANIFEST, TABLES, type Manifest, type Summary } from './format.js';
import { openScratch, readRows, tablesOf, type Table } from './tables.js';

const CHUNK_CHARS = 2_000_000;

/** The database as it stood at one moment, and then the blobs. It holds up no writer, and `path` appears only whole. */
export async function writeBackup(storage: Storage, blobs: BlobStore, path: string): Promise<Summary> {
  const summary = { createdAt: new Date().toISOString(), users: 0, rows: 0, blobs: 0, blobBytes: 0 };
  const unfinished = `${path}.${randomUUID().slice(0, 8)}.unfinished`;
  const file = await open(unfinished, 'wx', 0o600);
  try {
    await storage.db.connection().execute((db) => {
      async function* entries(): AsyncGenerator<Entry> {
        yield* databaseEntries(db, storage.dialect, summary);
        // Features store a blob before the row that names it, so this finds every blob that the rows need.
        yield* blobEntries(blobs, summary);
      }
      return writeFile(file, packArchive(entries()));
    });
    await file.sync();
    await file.close();
    await rename(unfinished, path);
    return summary;
  } catch (error) {
    await file.close();
    await rm(unfinished, { force: true });
    throw error;
  }
}

async function* databaseEntries(db: Database, dialect: DialectName, summary: Summary): AsyncGenerator<Entry> {
  // Not Kysely's transaction, which on SQLite would take the write lock.
  await (dialect === 'postgres' ? sql`begin isolation level repeatable read read only` : sql`begin`).execute(
    db,
  );
  try {
    const migrations = await appliedMigrations(db);
    const { createdAt } = summary;
    const manifest: Manifest = {
      format: 'saywire-backup',
      version: FORMAT_VERSION,
      saywire: VERSION,
      createdAt,
      migrations,
    };
    yield textEntry(MANIFEST, JSON.stringify(manifest));
    const scratch = await openScratch(':memory:', migrations);
    for (const table of await tablesOf(scratch).finally(() => scratch.close()))
      yield* tableEntries(readRows(db, dialect, table), table, summary);
  } finally {
    await sql`rollback`.execute(db);
  }
}

async function* tableEntries(
  pages: ReturnType<typeof readRows>,
  { name, columns }: Table,
  summary: Summary,
): AsyncGenerator<Entry> {
  let [text, chunks] = ['', 0];
  const chunk = (): Entry => textEntry(`${TABLES}${name}/${++chunks}.jsonl`, JSON.stringify(columns) + text);
  for await (const rows of pages) {
    summary.rows += rows.length;
    if (name === 'users') summary.users += rows.length;
    for (const row of rows) {
      text += `\n${encodeRow(row, columns)}`;
      if (text.length < CHUNK_CHARS) continue;
      yield chunk();
      text = '';
    }
  }
  if (text) yield chunk();
}

async function* blobEntries(blobs: BlobStore, summary: Summary): AsyncGenerator<Entry> {
  for await (const { key } of blobs.list('')) {
    // It may have been replaced or deleted since it was listed.
    const bytes = await blobs.size(key);
    if (bytes === undefined) continue;
    const content = await blobs.read(key).catch((error: unknown) => {
      if (SaywireError.from(error).code !== 'not_found') throw error;
    });
    if (!content) continue;
    summary.blobs++;
    summary.blobBytes += bytes;
    yield { name: BLOBS + key, bytes, content };
  }
}
