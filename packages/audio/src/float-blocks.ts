import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import { parseWavHeader } from './wav.js';

const BLOCK_FRAMES = SAMPLE_RATE_HZ;

export interface FloatBlock {
  /** Interleaved. */
  samples: Float32Array;
  channels: number;
}

/** Cuts a float WAV into blocks of one second, so that later steps do not depend on how a pipe split it. */
export async function* floatBlocks(wav: AsyncIterable<Buffer>): AsyncGenerator<FloatBlock> {
  let head = Buffer.alloc(0);
  let channels = 0;
  let block = new Uint8Array(0);
  let filled = 0;
  for await (let chunk of wav) {
    if (!channels) {
      head = Buffer.concat([head, chunk]);
      const header = parseWavHeader(head);
      if (!header) continue;
      channels = header.channels;
      block = new Uint8Array(BLOCK_FRAMES * channels * Float32Array.BYTES_PER_ELEMENT);
      chunk = head.subarray(header.dataOffset);
    }
    while (chunk.length > 0) {
      const copied = chunk.copy(block, filled);
      chunk = chunk.subarray(copied);
      filled += copied;
      if (filled < block.length) break;
      yield { samples: new Float32Array(block.buffer), channels };
      block = new Uint8Array(block.length);
      filled = 0;
    }
  }
  const frames = Math.floor(filled / Float32Array.BYTES_PER_ELEMENT / channels);
  if (frames > 0) yield { samples: new Float32Array(block.buffer, 0, frames * channels), channels };
}
