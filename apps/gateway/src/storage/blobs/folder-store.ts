import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import type { TemporaryFile } from '@saywire/audio';
import {
  checkKey,
  noSuchBlob,
  withinLimit,
  type BlobInfo,
  type BlobSource,
  type BlobStore,
  type ByteRange,
} from './blob-store.js';

const UNFINISHED = '.unfinished';
/** A file that has not grown for this long was left by a process that was killed. */
const ABANDONED_MS = 6 * 3_600_000;

function ifMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
  throw error;
}

/** A file for each blob, which gets its name only once it is whole and on the disk. */
export class FolderStore implements BlobStore {
  private tidiedAt = 0;

  constructor(private readonly folder: string) {}

  async put(key: string, source: BlobSource, { maxBytes }: { maxBytes?: number } = {}): Promise<number> {
    const path = this.pathOf(key);
    const unfinished = join(this.folder, UNFINISHED, randomUUID());
    await mkdir(dirname(unfinished), { recursive: true, mode: 0o700 });
    await this.dropAbandoned();
    try {
      const file = await open(unfinished, 'wx', 0o600);
      try {
        await writeFile(file, withinLimit(source, maxBytes));
        await file.sync();
      } finally {
        await file.close();
      }
      const { size } = await stat(unfinished);
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      await rename(unfinished, path);
      return size;
    } catch (error) {
      await rm(unfinished, { force: true });
      throw error;
    }
  }

  async read(key: string, range?: ByteRange): Promise<Readable> {
    const file = await open(this.pathOf(key)).catch(ifMissing);
    if (!file) throw noSuchBlob();
    return file.createReadStream(range && { start: range.start, end: range.end - 1 });
  }

  async asFile(key: string): Promise<TemporaryFile> {
    if ((await this.size(key)) === undefined) throw noSuchBlob();
    return { path: this.pathOf(key), dispose: async () => {} };
  }

  async size(key: string): Promise<number | undefined> {
    const stats = await stat(this.pathOf(key)).catch(ifMissing);
    return stats?.isFile() ? stats.size : undefined;
  }

  async delete(key: string): Promise<void> {
    await rm(this.pathOf(key), { force: true });
  }

  async *list(prefix: string): AsyncGenerator<BlobInfo> {
    const folder = prefix.slice(0, prefix.lastIndexOf('/') + 1);
    const path = folder ? this.pathOf(folder.slice(0, -1)) : this.folder;
    for (const entry of (await readdir(path, { withFileTypes: true }).catch(ifMissing)) ?? []) {
      const key = folder + entry.name;
      if (entry.name.startsWith('.') || !key.startsWith(prefix)) continue;
      if (entry.isDirectory()) yield* this.list(`${key}/`);
      const bytes = entry.isFile() ? await this.size(key) : undefined;
      if (bytes !== undefined) yield { key, bytes };
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, checkKey(key));
  }

  private async dropAbandoned(): Promise<void> {
    const beforeMs = Date.now() - ABANDONED_MS;
    if (this.tidiedAt > beforeMs) return;
    this.tidiedAt = Date.now();
    for (const name of await readdir(join(this.folder, UNFINISHED))) {
      const path = join(this.folder, UNFINISHED, name);
      const stats = await stat(path).catch(ifMissing);
      if (stats && stats.mtimeMs < beforeMs) await rm(path, { force: true });
    }
  }
}
