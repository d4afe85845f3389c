import {
  LIMITS,
  SaywireError,
  validate,
  VOICEPRINTS_PATH,
  voiceprintSchema,
  type Voiceprint,
} from '@saywire/protocol';
import { authorization, refusalError, unreachable, type Endpoint } from '../endpoint.js';
import { cancelled } from '../stream/stream-error.js';

export async function makeVoiceprint(
  endpoint: Endpoint,
  sample: Blob,
  signal?: AbortSignal,
): Promise<Voiceprint> {
  if (!(sample instanceof Blob)) {
    throw new SaywireError('bad_audio', 'Give the voice sample as a Blob or File, or in Node as a path.');
  }
  if (sample.size > LIMITS.voiceSampleBytes) {
    const message = `The voice sample is over ${LIMITS.voiceSampleBytes / 1024 ** 2} MiB. About 10 seconds is enough.`;
    throw new SaywireError('limit_exceeded', message);
  }
  const body = new FormData();
  body.set('file', sample, 'sample');
  const request: RequestInit = {
    method: 'POST',
    headers: authorization(endpoint),
    body,
    signal,
    redirect: 'error',
  };
  const reply = await fetch(endpoint.name + VOICEPRINTS_PATH, request).catch((cause: unknown) => {
    throw signal?.aborted ? cancelled(signal.reason) : unreachable(endpoint, cause);
  });
  if (reply.ok) return validate(voiceprintSchema, await reply.json().catch(() => undefined));
  const retryAfter = reply.headers.get('retry-after');
  throw refusalError(endpoint, { status: reply.status, body: await reply.text(), retryAfter });
}
