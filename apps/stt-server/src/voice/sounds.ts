// Simple measures of sound, for what is too quiet for the voice detector to judge.
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import { FRAME_SAMPLES } from './frames.js';

/** Pitch is sought at a quarter of the sample rate, which is ample for it and a sixteenth of the work. */
const DECIMATION = 4;
const PITCH_RATE_HZ = SAMPLE_RATE_HZ / DECIMATION;
const SHORTEST_PERIOD = PITCH_RATE_HZ / 400;
const LONGEST_PERIOD = Math.ceil(PITCH_RATE_HZ / 70);
/** A vowel repeats itself this closely after one period. Breath, rustling and clicks stay under it. */
const VOICED_CORRELATION = 0.5;

/** The variance of each whole frame, which leaves out a microphone's constant offset. */
export function frameEnergies(pcm: Int16Array): number[] {
  return Array.from({ length: Math.floor(pcm.length / FRAME_SAMPLES) }, (_, frame) => {
    let [sum, squares] = [0, 0];
    for (let i = frame * FRAME_SAMPLES; i < (frame + 1) * FRAME_SAMPLES; i++) {
      sum += pcm[i]!;
      squares += pcm[i]! * pcm[i]!;
    }
    return squares / FRAME_SAMPLES - (sum / FRAME_SAMPLES) ** 2;
  });
}

/** Whether the frame at the start of `pcm` has a voice's pitch. It uses up to 15 ms more of `pcm`, if there is any. */
export function isVoiced(pcm: Int16Array): boolean {
  const length = FRAME_SAMPLES / DECIMATION;
  // The slope of the signal, since a low rumble would otherwise resemble itself at every short distance.
  const slope = new Float32Array(length + LONGEST_PERIOD);
  for (let i = 0; i < slope.length * DECIMATION && i + DECIMATION < pcm.length; i++)
    slope[Math.floor(i / DECIMATION)]! += pcm[i + DECIMATION]! - pcm[i]!;
  const product = (first: number, second: number): number => {
    let sum = 0;
    for (let i = 0; i < length; i++) sum += slope[first + i]! * slope[second + i]!;
    return sum;
  };
  const own = product(0, 0);
  for (let period = SHORTEST_PERIOD; period <= LONGEST_PERIOD; period++) {
    const shared = product(0, period);
    if (shared > 0 && shared > VOICED_CORRELATION * Math.sqrt(own * product(period, period))) return true;
  }
  return false;
}
