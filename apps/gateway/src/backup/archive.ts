import { createHash, type Hash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { pipeline as connect, type Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { SaywireError } from '@saywire/protocol';
import tar from 'tar-stream';

const CHECKSUM = 'sha256.txt';
const GZIP_SIGNATURE = 0x1f8b;

export interface Entry {
  name: string;
  bytes: number;
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export const textEntry = (name: string, text: string): Entry => {
  const content = Buffer.from(text);
  return { name, bytes: content.length, content: [content] };
};

async function* hashed({ name, bytes, content }: Entry, hash: Hash): AsyncGenerator<Uint8Array> {
  hash.update(`${name} ${bytes}\n`);
  for await (const chunk of content) {
    hash.update(chunk);
    yield chunk;
  }
}

/** A tar file, whose last entry is a checksum of all the others. */
export function packArchive(entries: AsyncIterable<Entry>): AsyncIterable<Uint8Array> {
  const pack = tar.pack();
  const add = ({ name, bytes, content }: Entry): Promise<void> =>
    pipeline(content, pack.entry({ name, size: bytes, mode: 0o600 }) as unknown as NodeJS.WritableStream);
  async function fill(): Promise<void> {
    const hash = createHash('sha256');
    for await (const entry of entries) await add({ ...entry, content: hashed(entry, hash) });
    await add(textEntry(CHECKSUM, hash.digest('hex')));
    pack.finalize();
  }
  return (async function* () {
    const filled = fill();
    filled.catch((error: Error) => pack.destroy(error));
    try {
      yield* pack as AsyncIterable<Uint8Array>;
    } catch (error) {
      // Its failure says more than the stream's.
      await filled;
      throw error;
    } finally {
      pack.destroy();
      await filled.catch(() => {});
    }
  })();
}

export const damaged = (path: string, cause?: unknown): SaywireError =>
  new SaywireError(
    'unsupported_format',
    `${path} is not a whole Saywire backup: it is another kind of file, or was cut short or changed. Copy it again, or use another.`,
    { cause },
  );

async function openArchive(path: string): Promise<Readable> {
  const file = await open(path);
  try {
    const { buffer: start } = await file.read(Buffer.alloc(2), 0, 2, 0);
    const bytes = file.createReadStream({ start: 0 });
    return start.readUInt16BE() === GZIP_SIGNATURE ? connect(bytes, createGunzip(), () => {}) : bytes;
  } catch (error) {
    await file.close();
    throw error;
  }
}

/** Throws at the end unless the checksum holds. Content that the caller leaves unread is skipped. It may be gzipped. */
export async function* unpackArchive(path: string): AsyncGenerator<Entry> {
  const source = await openArchive(path);
  const extract = tar.extract();
  connect(source, extract as unknown as NodeJS.WritableStream, () => {});
  const hash = createHash('sha256');
  async function* checked(content: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    try {
      yield* content;
    } catch (cause) {
      throw damaged(path, cause);
    }
  }
  try {
    for await (const stream of extract) {
      const { name, size: bytes = 0 } = stream.header;
      const raw = stream as AsyncIterable<Uint8Array>;
      if (name === CHECKSUM) {
        if (bytes <= 64 && String(await buffer(raw)) === hash.digest('hex')) return;
        break;
      }
      const content = checked(hashed({ name, bytes, content: raw }, hash));
      yield { name, bytes, content };
      while (!(await content.next()).done);
    }
  } catch (cause) {
    throw damaged(path, cause);
  } finally {
    source.destroy();
  }
  throw damaged(path);
}
