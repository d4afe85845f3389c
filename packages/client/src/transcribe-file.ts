import {
  api,
  doneOf,
  LIMITS,
  NDJSON,
  newRequestId,
  parseServerMessage,
  SaywireError,
  type StreamOptions,
  type Transcript,
} from '@saywire/protocol';
import { identification, refusalError, unreachable, type Endpoint } from './endpoint.js';
import { pause } from './pause.js';
import { refusalOf, send } from './request.js';
import { LineMender } from './resume/line-mender.js';
import type { Transport } from './stream/connection.js';
import type { Listeners } from './stream/listeners.js';
import { RetryPolicy } from './stream/retry-policy.js';
import { cancelled, StreamError } from './stream/stream-error.js';
import { textLines } from './text-lines.js';

export interface Upload {
  file: Blob;
  name: string;
  options: StreamOptions;
  signal: AbortSignal | undefined;
}

export function checkUploadSize(file: Blob): void {
  if (file.size > LIMITS.uploadBytes) {
    const message = `The file is over ${LIMITS.uploadBytes / 1024 ** 3} GiB. Compress it or split it.`;
    throw new SaywireError('limit_exceeded', message);
  }
}

/** Uploads a file for the server to decode, and follows its lines as they come. */
export async function transcribeFile(
  transport: Transport,
  listeners: Listeners,
  upload: Upload,
): Promise<Transcript> {
  checkUploadSize(upload.file);
  const { requestId = newRequestId() } = upload.options;
  const endpoint = { ...transport.endpoint, requestId };
  const lines = new LineMender();
  try {
    for await (const text of textLines(await post({ ...transport, endpoint }, upload))) {
      const message = parseServerMessage(text);
      if (!message) continue;
      if (message.type === 'error') {
        const done = doneOf(message);
        if (done) lines.mend(done);
        throw SaywireError.fromWire(message);
      }
      for (const mended of lines.mend(message)) listeners.announce(mended);
      if (message.type === 'done') return lines.transcript(message.duration);
    }
    throw cutShort(transport.endpoint);
  } catch (cause) {
    if (upload.signal?.aborted) throw cancelled(upload.signal.reason);
    const audioOffset = lines.settled;
    for (const message of lines.abandon()) listeners.announce(message);
    const reason = cause instanceof SaywireError ? cause : cutShort(transport.endpoint, cause);
    const saved = { transcript: lines.transcript(lines.settled), audio: new Int16Array(), audioOffset };
    const error = new StreamError(reason, saved, requestId);
    listeners.each((listener) => listener.onError?.(error));
    throw error;
  }
}

function cutShort({ name }: Endpoint, cause?: unknown): SaywireError {
  const message = `The reply from ${name} ended before the transcript did. Send the file again.`;
  return new SaywireError('connection_failed', message, { cause });
}

/** Repeats the request while the server refuses it for now, as it does when warming up or full. */
async function post({ endpoint, timeouts }: Transport, upload: Upload): Promise<Response> {
  const retries = new RetryPolicy(timeouts.reconnectForMs);
  const body = new FormData();
  body.set('options', JSON.stringify(upload.options));
  body.set('file', upload.file, upload.name);
  const { method, path } = api.speech.transcribe;
  const options = { body, headers: { accept: NDJSON, ...identification(endpoint) }, signal: upload.signal };
  for (;;) {
    const reply = await send({ endpoint, fetch }, method, path, options).catch((cause) =>
      unreachable(endpoint, cause),
    );
    const answered = !(reply instanceof SaywireError);
    if (answered && reply.ok && reply.headers.get('content-type')?.includes('ndjson')) return reply;
    upload.signal?.throwIfAborted();
    const error = answered ? refusalError(endpoint, refusalOf(reply, await reply.text())) : reply;
    const delayMs = retries.nextDelayMs({ error, answered }, performance.now());
    if (delayMs === undefined) throw error;
    await pause(delayMs, upload.signal);
  }
}
