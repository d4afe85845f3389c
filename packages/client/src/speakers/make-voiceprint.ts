import { api, LIMITS, SaywireError, type Voiceprint } from '@saywire/protocol';
import type { BaseClient } from '../base-client.js';
import { noDeadline } from '../request.js';

export async function makeVoiceprint(
  client: Pick<BaseClient, 'call'>,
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
  return client.call(api.voices.makeVoiceprint, { body, signal: signal ?? noDeadline() });
}
