import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import { LIMITS, SaywireError } from '@saywire/protocol';
import type { Busboy } from 'busboy';
import { saveTemporarily, type TemporaryFile } from './temporary-file.js';

const MOST_FIELDS = 2000;

export interface UploadLimits {
  maxBytes: number;
  /** For all the other fields together. */
  maxTextBytes?: number;
}

export interface Upload extends TemporaryFile {
  fields: URLSearchParams;
  /** As the sender gave it. It is never used as a path. */
  fileName: string | undefined;
}

const badForm = (problem: string, cause?: unknown): SaywireError =>
  new SaywireError('bad_message', `${problem} Send multipart/form-data with one file, named "file".`, {
    cause,
  });

const tooLarge = (what: string, limit: string): SaywireError =>
  new SaywireError('limit_exceeded', `${what} is over the limit of ${limit}. Send less in one request.`);

const stalled = (): SaywireError =>
  new SaywireError(
    'timeout',
    `The upload sent nothing for ${LIMITS.uploadSilenceMs / 1000} s. Send it again.`,
  );

async function createParser(request: Request, maxBytes: number, maxTextBytes: number): Promise<Busboy> {
  const { default: busboy } = await import('busboy');
  try {
    return busboy({
      headers: { 'content-type': request.headers.get('content-type') ?? '' },
      defParamCharset: 'utf8',
      // The parser counts a file that just reaches its limit as cut off.
      limits: { fileSize: maxBytes + 1, fields: MOST_FIELDS, fieldSize: maxTextBytes },
    });
  } catch (cause) {
    throw badForm('The request is not a form.', cause);
  }
}

/** Streams a multipart request's `file` to disk and collects its other fields. A failure leaves nothing behind. */
export async function receiveUpload(request: Request, limits: UploadLimits): Promise<Upload> {
  const { maxBytes, maxTextBytes = LIMITS.textFrameBytes } = limits;
  // Room for the fields and the form's own framing, beside the file.
  const formBytes = 2 * maxTextBytes;
  const overLimit = (): SaywireError => tooLarge('The upload', `${maxBytes} bytes`);
  if (Number(request.headers.get('content-length')) > maxBytes + formBytes) throw overLimit();
  if (!request.body) throw badForm('The request is empty.');
  const parser = await createParser(request, maxBytes, maxTextBytes);

  const refusal = new AbortController();
  // The parser must finish with its current chunk before it is destroyed.
  const refuse = (error: unknown): void => queueMicrotask(() => refusal.abort(error));
  const fields = new URLSearchParams();
  let fieldChars = 0;
  let saving: Promise<TemporaryFile | undefined> | undefined;
  let fileName: string | undefined;

  parser.on('fieldsLimit', () => refuse(tooLarge('The form', `${MOST_FIELDS} fields`)));
  parser.on('field', (name, value, { valueTruncated }) => {
    fieldChars += value.length;
    if (!valueTruncated && fieldChars <= maxTextBytes) fields.append(name, value);
    else refuse(tooLarge("The form's text", `${maxTextBytes} bytes`));
  });
  parser.on('file', (name, content, { filename }) => {
    // The parser's own failure is the one that is reported.
    content.on('error', () => {});
    if (name !== 'file' || saving) {
      content.resume();
      return refuse(badForm('The form has a file under another name, or more than one.'));
    }
    fileName = filename;
    content.on('limit', () => refuse(overLimit()));
    saving = saveTemporarily(content, refusal.signal).catch((error: NodeJS.ErrnoException) => {
      const message = `The upload could not be stored (${error.code}). Check the server's temporary folder.`;
      refusal.abort(error.syscall ? new SaywireError('internal', message, { cause: error }) : error);
      return undefined;
    });
  });

  const silence = setTimeout(() => refusal.abort(stalled()), LIMITS.uploadSilenceMs);
  async function* limited(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    for await (const chunk of body) {
      if ((bytes += chunk.length) > maxBytes + formBytes) throw overLimit();
      silence.refresh();
      yield chunk;
    }
  }
  const body = Readable.fromWeb(request.body as ReadableStream<Uint8Array>);
  await pipeline(body, limited, parser, { signal: refusal.signal }).catch((error) => refusal.abort(error));
  clearTimeout(silence);

  const file = await saving;
  if (file && !refusal.signal.aborted) return { ...file, fields, fileName };
  await file?.dispose();
  const cause: unknown = refusal.signal.reason;
  if (cause instanceof SaywireError) throw cause;
  throw cause ? badForm('The form is malformed or was cut off.', cause) : badForm('The form has no file.');
}
