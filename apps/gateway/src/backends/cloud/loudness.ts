import { BYTES_PER_SAMPLE } from '@saywire/protocol';

/** The RMS level of 16-bit PCM, without the constant offset that cheap microphones add. */
export function loudness(pcm: Buffer): number {
  const count = Math.floor(pcm.length / BYTES_PER_SAMPLE);
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < count; i++) {
    const sample = pcm.readInt16LE(i * BYTES_PER_SAMPLE);
    sum += sample;
    squares += sample * sample;
  }
  return count === 0 ? 0 : Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2));
}
