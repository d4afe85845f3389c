import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { saveTemporarily, type TemporaryFile } from '@saywire/audio';
import { SaywireError } from '@saywire/protocol';
import { S3mini } from 's3mini';
import {
  checkKey,
  noSuchBlob,
  withinLimit,
  type BlobInfo,
  type BlobSource,
  type BlobStore,
  type ByteRange,
} from './blob-store.js';

/** What an upload holds in memory. S3 takes up to 10,000 parts, each but the last of at least 5 MiB. */
const PART_BYTES = 8 * 1024 ** 2;
const PAGE_KEYS = 1000;
/** Until a reply's headers. Its body may take as long as its reader does. */
const ANSWER_TIMEOUT_MS = 60_000;

export interface S3Access {
  /** The bucket's own address. */
  endpoint: string;
  region: string;
  accessKeyId: string;
  secretAccessKey: string;
}

async function fetchPromptly(url: string | URL | Request, init?: RequestInit): Promise<Response> {
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), ANSWER_TIMEOUT_MS);
  return fetch(url, { ...init, redirect: 'manual', signal: late.signal }).finally(() => clearTimeout(timer));
}

function explain(cause: unknown): never {
  type Refusal = { status?: number; serviceCode?: string; cause?: Refusal };
  const refusal = cause as Refusal;
  const { status, serviceCode } = refusal.status ? refusal : (refusal.cause ?? {});
  if (status === 404 && serviceCode !== 'NoSuchBucket') throw noSuchBlob();
  const problem = status ? `answered ${status} ${serviceCode}` : 'could not be reached';
  const message = `The audio store ${problem}. An admin should check blobs.s3Url, its region and its keys.`;
  throw new SaywireError('connection_failed', message, { cause });
}

/** Gives at least one part. */
async function* inParts(source: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let held: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of source) {
    held.push(chunk);
    if ((bytes += chunk.length) <= PART_BYTES) continue;
    // Some stores want every part but the last to be of one size.
    let rest = Buffer.concat(held);
    for (; rest.length > PART_BYTES; rest = rest.subarray(PART_BYTES)) yield rest.subarray(0, PART_BYTES);
    [held, bytes] = [[rest], rest.length];
  }
  yield Buffer.concat(held);
}

export class S3Store implements BlobStore {
  private readonly s3: S3mini;

  constructor(access: S3Access) {
    this.s3 = new S3mini({ ...access, fetch: fetchPromptly });
  }

  async put(key: string, source: BlobSource, { maxBytes }: { maxBytes?: number } = {}): Promise<number> {
    const { s3 } = this;
    checkKey(key);
    const parts = [];
    let uploadId: string | undefined;
    let bytes = 0;
    try {
      for await (const part of inParts(withinLimit(source, maxBytes))) {
        bytes += part.length;
        if (bytes < PART_BYTES) {
          await (await s3.putObject(key, part).catch(explain)).arrayBuffer();
          return bytes;
        }
        uploadId ??= await s3.getMultipartUploadId(key).catch(explain);
        parts.push(await s3.uploadPart(key, uploadId, part, parts.length + 1).catch(explain));
      }
      const { etag } = await s3.completeMultipartUpload(key, uploadId!, parts).catch(explain);
      // S3 reports a late failure in the body of a 200.
      return etag ? bytes : explain({ status: 200, serviceCode: 'with an error' });
    } catch (error) {
      if (uploadId) await s3.abortMultipartUpload(key, uploadId).catch(() => {});
      throw error;
    }
  }

  async read(key: string, range?: ByteRange): Promise<Readable> {
    const { body } = await this.s3
      .getObjectRaw(checkKey(key), !range, range?.start, range?.end)
      .catch(explain);
    return body ? Readable.fromWeb(body as ReadableStream<Uint8Array>) : Readable.from([]);
  }

  async asFile(key: string, signal?: AbortSignal): Promise<TemporaryFile> {
    return saveTemporarily(await this.read(key), signal);
  }

  async size(key: string): Promise<number | undefined> {
    return this.s3
      .getContentLength(checkKey(key))
      .catch(explain)
      .catch((error: SaywireError) => (error.code === 'not_found' ? undefined : Promise.reject(error)));
  }

  async delete(key: string): Promise<void> {
    await this.s3.deleteObject(checkKey(key)).catch(explain);
  }

  async *list(prefix: string): AsyncGenerator<BlobInfo> {
    let token: string | undefined;
    do {
      const page = await this.s3.listObjectsPaged('/', prefix, PAGE_KEYS, token).catch(explain);
      if (!page) return explain({ status: 404, serviceCode: 'NoSuchBucket' });
      for (const { Key, Size } of page.objects ?? []) yield { key: Key, bytes: Number(Size) };
      token = page.nextContinuationToken;
    } while (token);
  }
}
