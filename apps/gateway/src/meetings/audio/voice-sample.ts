import type { Line } from '@saywire/protocol';
import { asWav, secondsToBytes, type MeetingAudio } from './meeting-audio.js';

const SAMPLE_SECONDS = 30;

/** A WAV file of a speaker's longest lines, which are the likeliest to be theirs alone. */
export function voiceSample(
  audio: MeetingAudio,
  pcmBytes: number,
  lines: readonly Line[],
): AsyncIterable<Uint8Array> {
  const ranges: [start: number, end: number][] = [];
  let bytes = 0;
  for (const line of lines.toSorted((a, b) => b.duration - a.duration)) {
    const start = secondsToBytes(line.start);
    const length = Math.min(
      secondsToBytes(line.duration),
      pcmBytes - start,
      secondsToBytes(SAMPLE_SECONDS) - bytes,
    );
    if (length <= 0) continue;
    ranges.push([start, start + length]);
    bytes += length;
  }
  async function* pcm(): AsyncGenerator<Uint8Array> {
    for (const range of ranges) yield* audio.read(...range);
  }
  return asWav(pcm(), bytes);
}
