import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { SaywireError } from '@saywire/protocol';
import { checkKey } from '../storage/blobs/blob-store.js';
import { migrate, unknownMigration } from '../storage/migrate.js';
import type { Storage } from '../storage/storage.js';
import { damaged, unpackArchive, type Entry } from './archive.js';
import {
  BLOBS,
  columnsSchema,
  decodeRow,
  FORMAT_VERSION,
  MANIFEST,
  manifestSchema,
  TABLES,
  type Manifest,
  type Summary,
} from './format.js';
import { insertRows, openScratch, tablesOf, type Table } from './tables.js';

/** Far above a chunk with the largest row that the gateway stores. */
const MAX_CHUNK_BYTES = 256 * 1024 * 1024;

export interface Staged {
  /** The backup's tables, brought up to this version. */
  scratch: Storage;
  blobKeys: Set<string>;
  summary: Summary;
}

function textOf({ bytes, content }: Entry): Promise<string> {
  if (bytes > MAX_CHUNK_BYTES) throw new Error('A chunk is too large.');
  return text(Readable.from(content));
}

async function readManifest(path: string, entry: Entry | undefined): Promise<Manifest> {
  if (entry?.name !== MANIFEST) throw damaged(path);
  const manifest = manifestSchema.parse(JSON.parse(await textOf(entry)));
  if (manifest.version > FORMAT_VERSION || unknownMigration(manifest.migrations)) {
    const message = `${path} is from a newer Saywire (${manifest.saywire}). Upgrade Saywire, and restore it then.`;
    throw new SaywireError('unsupported_format', message);
  }
  return manifest;
}

async function loadChunk(scratch: Storage, tables: Table[], entry: Entry, summary: Summary): Promise<void> {
  const table = tables.find(({ name }) => entry.name.startsWith(`${TABLES}${name}/`));
  if (!table) throw new Error('A chunk belongs to no table.');
  const [first = '', ...lines] = (await textOf(entry)).split('\n');
  const columns = columnsSchema.parse(JSON.parse(first));
  await insertRows(
    scratch.db,
    'sqlite',
    table,
    lines.map((line) => decodeRow(line, columns)),
  );
  summary.rows += lines.length;
  if (table.name === 'users') summary.users += lines.length;
}

/** Reads and checks a whole backup, with its tables going into a scratch database, before anything real is touched. */
export async function stageBackup(path: string, scratchPath: string): Promise<Staged> {
  const entries = unpackArchive(path);
  let scratch: Storage | undefined;
  try {
    const { createdAt, migrations } = await readManifest(
      path,
      (await entries.next()).value as Entry | undefined,
    );
    scratch = await openScratch(scratchPath, migrations);
    const tables = await tablesOf(scratch);
    const summary = { createdAt, users: 0, rows: 0, blobs: 0, blobBytes: 0 };
    const blobKeys = new Set<string>();
    for await (const entry of entries) {
      if (entry.name.startsWith(BLOBS)) {
        blobKeys.add(checkKey(entry.name.slice(BLOBS.length)));
        summary.blobs++;
        summary.blobBytes += entry.bytes;
      } else {
        await loadChunk(scratch, tables, entry, summary);
      }
    }
    await migrate(scratch);
    return { scratch, blobKeys, summary };
  } catch (cause) {
    await entries.return(undefined);
    await scratch?.close();
    const isOfThisMachine =
      (cause as NodeJS.ErrnoException).syscall || /disk|i\/o/i.test((cause as Error).message);
    throw isOfThisMachine || SaywireError.from(cause).code === 'unsupported_format'
      ? cause
      : damaged(path, cause);
  }
}
