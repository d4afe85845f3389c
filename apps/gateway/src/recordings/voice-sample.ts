import type { Line } from '@saywire/protocol';
import { toBytes } from '../quotas/reservation.js';
import type { ByteRange } from '../storage/blobs/blob-store.js';
import { asWav, type Recordings } from './recordings.js';
import type { Recording } from './tables.js';

const SAMPLE_SECONDS = 30;

/** A WAV file of a speaker's longest lines, which are the likeliest to be theirs alone. */
export function voiceSample(
  recordings: Recordings,
  recording: Recording,
  lines: readonly Line[],
): AsyncIterable<Uint8Array> {
  const ranges: ByteRange[] = [];
  let bytes = 0;
  for (const line of lines.toSorted((a, b) => b.duration - a.duration)) {
    const start = toBytes(line.start);
    const left = (recording.pcmBytes ?? 0) - start;
    const length = Math.min(toBytes(line.duration), left, toBytes(SAMPLE_SECONDS) - bytes);
    if (length <= 0) continue;
    ranges.push({ start, end: start + length });
    bytes += length;
  }
  async function* pcm(): AsyncGenerator<Uint8Array> {
    for (const range of ranges) yield* recordings.readPcm(recording, range);
  }
  return asWav(pcm(), bytes);
}
