import { receiveUpload } from '@saywire/audio';
import { LIMITS, parseJson, parseStreamOptions, type ServerMessage } from '@saywire/protocol';
import { collectTranscript, UnfinishedError } from './collect-transcript.js';
import { errorResponse } from './errors.js';
import { fileMessages } from './file-messages.js';
import type { OpenStream } from './speech-stream.js';
import { NDJSON, ndjsonReply } from './streamed-reply.js';

export interface UploadHost {
  /** Throws to refuse before the upload is read. What it returns is called when the request is over. */
  admit(): (() => void) | Promise<() => void>;
  openStream: OpenStream;
  requestId?: string | undefined;
}

async function* receive(request: Request, host: UploadHost): AsyncGenerator<ServerMessage> {
  const release = await host.admit();
  let upload;
  try {
    upload = await receiveUpload(request, { maxBytes: LIMITS.uploadBytes });
    const options = parseStreamOptions(parseJson(upload.fields.get('options')?.trim() || '{}'));
    yield* fileMessages(
      host.openStream,
      upload.path,
      { ...options, requestId: host.requestId },
      request.signal,
    );
  } finally {
    release();
    await upload?.dispose();
  }
}

async function transcriptResponse(messages: AsyncIterable<ServerMessage>): Promise<Response> {
  try {
    return Response.json(await collectTranscript(messages));
  } catch (error) {
    if (!(error instanceof UnfinishedError)) throw error;
    return errorResponse(error, { error: error.toWire(), transcript: error.transcript });
  }
}

/** Answers `POST /v1/transcribe`, or throws the reason why not. */
export async function transcribeReply(request: Request, host: UploadHost): Promise<Response> {
  const messages = receive(request, host);
  if (!request.headers.get('accept')?.includes(NDJSON)) return transcriptResponse(messages);
  return ndjsonReply(messages, request.signal);
}
