import type { Readable } from 'node:stream';
import type { TemporaryFile } from '@saywire/audio';
import { SaywireError } from '@saywire/protocol';

/** From `start` up to, and not including, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

export interface BlobInfo {
  key: string;
  bytes: number;
}

export type BlobSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Where audio is kept. Keys are `USER_ID/KIND/ID`, and no key may be the folder of another. */
export interface BlobStore {
  /** Stores all of `source` or nothing, in place of any blob with that key. Gives its size. */
  put(key: string, source: BlobSource, options?: { maxBytes?: number }): Promise<number>;
  /** Throws `not_found`. A range must hold at least one of the blob's bytes. Read the stream to its end, or destroy it. */
  read(key: string, range?: ByteRange): Promise<Readable>;
  /** A blob as a file to read, for a decoder that seeks. It is copied only if it is not one already. Throws `not_found`. */
  asFile(key: string, signal?: AbortSignal): Promise<TemporaryFile>;
  /** Undefined if there is no such blob. */
  size(key: string): Promise<number | undefined>;
  /** A blob that is not there is no error. */
  delete(key: string): Promise<void>;
  /** The blobs whose keys begin with `prefix`, in no set order. */
  list(prefix: string): AsyncIterable<BlobInfo>;
}

/** No part starts with a dot, so none can leave the store or name an unfinished file. */
const KEY = /^[\w-][\w.-]{0,199}(\/[\w-][\w.-]{0,199}){0,7}$/;

export function checkKey(key: string): string {
  if (KEY.test(key)) return key;
  throw new SaywireError(
    'bad_message',
    'A stored file is named with letters, digits, "-", "_", "." and "/".',
  );
}

export const noSuchBlob = (): SaywireError =>
  new SaywireError('not_found', 'That audio is not in the store. It may have been deleted.');

export async function* withinLimit(source: BlobSource, maxBytes = Infinity): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of source) {
    if ((bytes += chunk.length) > maxBytes) {
      throw new SaywireError(
        'limit_exceeded',
        `The audio is over the limit of ${maxBytes} bytes. Send less.`,
      );
    }
    yield chunk;
  }
}
