import { Readable } from 'node:stream';
import { saveTemporarily } from '@saywire/audio';
import type { NamedVoiceprint } from '@saywire/protocol';
import type { Speech } from '../../speech/speech-service.js';
import { makeVoiceprint } from '../../voices/voiceprint.js';
import type { OpenAiRequest } from './form.js';

/** Four samples of 10 s, as 48 kHz stereo WAV in base64. */
export const REFERENCES_BYTES = 12 * 1024 ** 2;

/** Voiceprints from the samples that came with a request. Neither is kept. */
export async function knownSpeakers(
  speech: Speech,
  { known_speaker_names: names, known_speaker_references: references, options }: OpenAiRequest,
  signal: AbortSignal,
): Promise<NamedVoiceprint[] | undefined> {
  if (!options.speakers || references.length === 0) return undefined;
  const voiceprints: NamedVoiceprint[] = [];
  for (const [index, dataUrl] of references.entries()) {
    const audio = Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64');
    const file = await saveTemporarily(Readable.from([audio]));
    try {
      voiceprints.push({
        ...(await makeVoiceprint(speech.servers, file.path, signal)),
        name: names[index]!,
      });
    } finally {
      await file.dispose();
    }
  }
  return voiceprints;
}
