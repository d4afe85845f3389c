import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseWavHeader } from '../../../packages/audio/dist/wav.js';
import { BYTES_PER_SECOND, wavHeader } from '../../../packages/protocol/dist/index.js';
import { root } from '../../workspace.js';

export const SAMPLE_PATH = join(root, 'samples/hello.wav');

const wav = readFileSync(SAMPLE_PATH);
let cuts = 0;

/** The sample, or its first seconds. Each cut is one sample shorter than the last, so no two hash alike. */
export function samplePcm(seconds) {
  const pcm = wav.subarray(parseWavHeader(wav).dataOffset);
  return pcm.subarray(0, (seconds ? seconds * BYTES_PER_SECOND : pcm.length) - 2 * cuts++);
}

export function sampleWav(seconds) {
  const pcm = samplePcm(seconds);
  return Buffer.concat([wavHeader(pcm.length), pcm]);
}
