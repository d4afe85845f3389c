import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav, readPcm } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import { joinClips, launchSaywire, type LaunchedServer } from '@saywire/measure';
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import { SAYWIRE_MAIN } from '@saywire/testkit/checkout';
import type { Recording } from '../recordings.js';
import type { Sentence } from './lists.js';

export const VOICES = ['en_US-ljspeech-medium', 'en_US-john-medium', 'en_GB-cori-high'];

export type Spoken = Recording & Pick<Sentence, 'terms' | 'respelled' | 'lookalikes'>;

/** Each sentence in each voice. A voice never reads the same way twice, so what `folder` holds is used again. */
export async function speakAll(
  sentences: readonly Sentence[],
  voices: readonly string[],
  folder: string,
): Promise<Spoken[]> {
  mkdirSync(folder, { recursive: true });
  let server: LaunchedServer | undefined;
  const speak = async (text: string, voice: string): Promise<Int16Array> => {
    server ??= await launchSaywire(SAYWIRE_MAIN, ['--model', 'whisper-tiny', '--device', 'cpu'], {
      SAYWIRE_ENGINE_SPEECH_OUTPUT: 'true',
    });
    const speech = new SaywireClient({ url: server.url }).speak(text, {
      voice,
      sampleRateHz: SAMPLE_RATE_HZ,
    });
    const parts: Int16Array[] = [];
    for await (const { pcm } of speech) parts.push(pcm);
    return joinClips(parts);
  };
  const all: Spoken[] = [];
  try {
    for (const speaker of voices) {
      for (const { spoken, written: reference, ...marked } of sentences) {
        const name = `${speaker}-${createHash('sha256').update(spoken).digest('hex').slice(0, 12)}.wav`;
        const path = join(folder, name);
        if (!existsSync(path)) writeFileSync(path, encodeWav(await speak(spoken, speaker)));
        all.push({ set: 'names', name, path, pcm: await readPcm(path), reference, speaker, ...marked });
      }
    }
  } finally {
    await server?.program.stop();
  }
  return all;
}
