import { readPcm } from '@saywire/audio';
import { cutIntoClips, joinClips, type Take } from '@saywire/measure';
import { secondsToSamples } from '@saywire/protocol';
import { SAMPLE_PATH } from '@saywire/testkit/checkout';

/** Long enough to end a line, so that a fault can fall between a completed line and an open one. */
const PAUSE = new Int16Array(secondsToSamples(1.1));
const TAKES = [[0, 1], [2], [2, 0], [1], [0, 2]];

export interface Speech {
  /** Of one or two lines, and each with other words. */
  takes: Take[];
  /** The whole sample, with a pause after it. */
  passage: Take;
}

/** Made from the repository's own sample, which small models hear in the same way each time. */
export async function readSpeech(): Promise<Speech> {
  const sample = await readPcm(SAMPLE_PATH);
  const phrases = cutIntoClips(sample, 1.2, 3.2);
  const takes = TAKES.map((order) => ({
    name: `phrases ${order.join(' and ')}`,
    language: 'en',
    pcm: joinClips(order.flatMap((index) => [PAUSE, phrases[index]!]).slice(1)),
  }));
  return { takes, passage: { name: 'passage', language: 'en', pcm: joinClips([sample, PAUSE]) } };
}
