import { Readable } from 'node:stream';
import { noSuchBlob, type BlobStore, type ByteRange } from './blob-store.js';

/** Undefined for a header that may be ignored: a malformed one, or one with several ranges. */
export function parseRange(header: string | null, size: number): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? '') ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size } : undefined;
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: last ? Math.min(size, Number(last) + 1) : size };
}

/** Answers a GET or HEAD with a blob, or with the range of it that a player asks for. Throws `not_found`. */
export async function blobResponse(
  blobs: BlobStore,
  key: string,
  request: Request,
  contentType: string,
): Promise<Response> {
  const size = await blobs.size(key);
  if (size === undefined) throw noSuchBlob();
  return rangeResponse(size, (range) => blobs.read(key, range), request, contentType);
}

/** Like `blobResponse`, for any content of a known size. */
export async function rangeResponse(
  size: number,
  open: (range: ByteRange | undefined) => Promise<Readable>,
  request: Request,
  contentType: string,
): Promise<Response> {
  const range = parseRange(request.headers.get('range'), size);
  if (range && range.start >= range.end) {
    return new Response(null, { status: 416, headers: { 'Content-Range': `bytes */${size}` } });
  }
  const headers = {
    'Content-Type': contentType,
    'Content-Length': String(range ? range.end - range.start : size),
    'Accept-Ranges': 'bytes',
    'Cache-Control': 'private, no-store',
    ...(range && { 'Content-Range': `bytes ${range.start}-${range.end - 1}/${size}` }),
  };
  const status = range ? 206 : 200;
  if (request.method === 'HEAD') return new Response(null, { status, headers });
  const content = await open(range);
  // A client that has left may never read or cancel the body.
  if (request.signal.aborted) content.destroy();
  const strategy = { highWaterMark: 4 };
  return new Response(Readable.toWeb(content, { strategy }) as ReadableStream<Uint8Array>, {
    status,
    headers,
  });
}
