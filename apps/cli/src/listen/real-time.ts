import { setTimeout as sleep } from 'node:timers/promises';
import { BYTES_PER_SECOND } from '@saywire/protocol';

const SLICE_BYTES = BYTES_PER_SECOND / 50;

/** Gives audio 20 ms at a time, when a microphone would have. Times count from the start, so delays do not add up. */
export async function* inRealTime(
  audio: AsyncIterable<Uint8Array>,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  let dueMs: number | undefined;
  for await (const chunk of audio) {
    for (let offset = 0; offset < chunk.length && !signal.aborted; offset += SLICE_BYTES) {
      const slice = chunk.subarray(offset, offset + SLICE_BYTES);
      dueMs = (dueMs ?? performance.now()) + (slice.length / BYTES_PER_SECOND) * 1000;
      if (dueMs > performance.now()) await sleep(dueMs - performance.now());
      yield slice;
    }
    if (signal.aborted) return;
  }
}
