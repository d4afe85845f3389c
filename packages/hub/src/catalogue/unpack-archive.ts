// Only the files that the catalogue lists are written, under the catalogue's names, and never as links. So no
// entry decides where anything goes; an archive with an entry that tries to is refused all the same.
import { createReadStream } from 'node:fs';
import { mkdir, open, stat } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { extract, type Header } from 'tar-stream';
import unbzip2 from 'unbzip2-stream';
import { hashOf } from '../file-hash.js';
import { isSafeFileName, type ModelDraft } from '../model-draft.js';
import { diskError } from '../retry.js';
import type { FileSource } from './catalogue-schema.js';

const MAX_ENTRIES = 100_000;
/** Weights shrink by less than half. */
const MAX_GROWTH = 20;
/** What any archive may grow to, however small. */
const FREE_GROWTH_BYTES = 16 * 2 ** 20;
const MAX_HELD_BYTES = 128 * 2 ** 20;

const tooLarge = (): Error => new Error('it unpacks to far more than a model would');

async function* decompress(path: string, maxBytes: number, signal?: AbortSignal): AsyncGenerator<Buffer> {
  const blocks: Buffer[] = [];
  let [heldBytes, totalBytes] = [0, 0];
  let failure: Error | undefined;
  // The decoder takes no notice of back pressure within one write. Throwing from here is what stops it.
  const decoder = unbzip2()
    .on('error', (error: Error) => (failure ??= error))
    .on('data', (block: Buffer) => {
      if ((totalBytes += block.length) > maxBytes || (heldBytes += block.length) > MAX_HELD_BYTES)
        throw tooLarge();
      blocks.push(block);
    });
  const take = (): Buffer[] => {
    if (failure) throw failure;
    heldBytes = 0;
    return blocks.splice(0);
  };
  for await (const chunk of createReadStream(path, { signal })) {
    decoder.write(chunk);
    yield* take();
  }
  decoder.end();
  yield* take();
}

/** An entry's path without `./` and a folder's last slash, or undefined if it or its link leads outside. */
export function safeEntryPath(header: Pick<Header, 'name' | 'type' | 'linkname'>): string | undefined {
  const tidy = (path: string): string => path.replace(/^(\.(\/+|$))+/, '').replace(/(?<=[^/])\/+$/, '');
  const path = tidy(header.name);
  if (path === '' && header.type === 'directory') return path;
  if (!isSafeFileName(path)) return undefined;
  if (header.type !== 'link' && header.type !== 'symlink') return path;
  const link = header.linkname ?? '';
  if (posix.isAbsolute(link)) return undefined;
  const target = tidy(posix.join(header.type === 'symlink' ? posix.dirname(path) : '.', link));
  const top = path.includes('/') ? `${path.split('/')[0]}/` : '';
  return isSafeFileName(target) && `${target}/`.startsWith(top) ? path : undefined;
}

async function save(content: AsyncIterable<unknown>, path: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const output = await open(path, 'w');
  try {
    for await (const chunk of content) await output.appendFile(chunk as Buffer);
    await output.sync();
  } finally {
    await output.close();
  }
}

/** Takes `files` from a .tar.bz2, where they stand at the top or in one top folder. */
export async function unpackArchive(
  archive: { name: string; path: string },
  files: FileSource['files'],
  draft: ModelDraft,
): Promise<void> {
  const refuse = (problem: string, cause?: unknown): SaywireError =>
    new SaywireError(
      'bad_model',
      `${archive.name} ${problem}. Nothing was installed. Try again, or check the model's source.`,
      { cause },
    );
  const { signal } = draft.http;
  const maxBytes = (await stat(archive.path)).size * MAX_GROWTH + FREE_GROWTH_BYTES;
  const wanted = new Map(files.map((file) => [file.path ?? file.name, file]));
  const entries = extract();
  const feeding = (async () => {
    for await (const block of decompress(archive.path, maxBytes, signal)) {
      if (entries.destroying) return;
      if (entries.write(block)) continue;
      await new Promise<void>((resolve) => {
        const wake = (): void => resolve(void entries.off('drain', wake).off('close', wake));
        entries.on('drain', wake).on('close', wake);
      });
    }
    entries.end(undefined);
  })().catch((error: Error) => entries.destroy(error));

  try {
    let count = 0;
    for await (const entry of entries) {
      const { name, type, size } = entry.header;
      const path = safeEntryPath(entry.header);
      if (path === undefined) throw refuse(`has an entry that leaves its folder (${JSON.stringify(name)})`);
      if (++count > MAX_ENTRIES || size > maxBytes) throw tooLarge();
      const key = wanted.has(path) ? path : path.slice(path.indexOf('/') + 1);
      const file = wanted.get(key);
      if (!file || type !== 'file') {
        entry.resume();
        continue;
      }
      wanted.delete(key);
      await draft.checkSpace(size);
      const target = join(draft.folder, file.name);
      await save(entry, target);
      const hash = await hashOf(target, 'sha256', signal);
      if (hash !== (file.sha256 ?? hash) || size !== (file.sizeBytes ?? size)) {
        throw refuse(`holds a ${key} that does not match the catalogue's hash or size`);
      }
      draft.files.set(file.name, { size, hash });
    }
  } catch (error) {
    if (error instanceof SaywireError || signal?.aborted) throw error;
    throw diskError(error, draft.folder) ?? refuse(`is damaged (${(error as Error).message})`, error);
  } finally {
    entries.destroy();
    await feeding;
  }
  if (wanted.size > 0) throw refuse(`has no file ${[...wanted.keys()].join(', ')}`);
}
