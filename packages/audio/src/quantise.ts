const FULL_SCALE = 32768;
/** Quieter audio is raised to this peak, -42 dBFS: enough for 9 bits, and still quiet if it is only hiss. */
const QUIETEST_PEAK = 256 / FULL_SCALE;
const LARGEST_GAIN = 2 ** 16;
/** The gain follows the loudest block this near, so it holds steady across words and pauses. */
const BLOCKS_BEHIND = 10;
const BLOCKS_AHEAD = 3;

interface Level {
  peak: number;
  /** Every sample is a 16-bit value already, so there is nothing to save by raising it. */
  exact: boolean;
}

function measure(samples: Float32Array): Level {
  let peak = 0;
  let exact = true;
  for (let i = 0; i < samples.length; i++) {
    const size = Math.abs(samples[i]!);
    if (size > peak && size < Infinity) peak = size;
    if (exact && !Number.isInteger(size * FULL_SCALE)) exact = false;
  }
  return { peak, exact };
}

function gainFor(levels: Level[]): number {
  const peak = Math.max(...levels.map((level) => level.peak));
  if (peak > 1) return 1 / peak;
  if (peak >= QUIETEST_PEAK || levels.every((level) => level.exact)) return 1;
  return Math.min(QUIETEST_PEAK / peak, LARGEST_GAIN);
}

function toPcm(samples: Float32Array, fromGain: number, toGain: number): Uint8Array {
  const pcm = new Int16Array(samples.length);
  const step = (toGain - fromGain) / samples.length;
  for (let i = 0; i < samples.length; i++) {
    const value = Math.round(samples[i]! * (fromGain + step * i) * FULL_SCALE);
    pcm[i] = value >= FULL_SCALE ? FULL_SCALE - 1 : value < -FULL_SCALE ? -FULL_SCALE : value;
  }
  return new Uint8Array(pcm.buffer);
}

/**
 * Converts blocks of float to 16 bits. Ordinary levels pass unchanged. Float and 24-bit files can hold speech
 * below the last of 16 bits or above full scale, and that is moved into range first.
 */
export async function* quantise(blocks: AsyncIterable<Float32Array>): AsyncGenerator<Uint8Array> {
  const waiting: Float32Array[] = [];
  const levels: Level[] = [];
  let previousGain: number | undefined;
  const convertNext = (): Uint8Array => {
    const gain = gainFor(levels);
    const pcm = toPcm(waiting.shift()!, previousGain ?? gain, gain);
    previousGain = gain;
    return pcm;
  };
  for await (const block of blocks) {
    waiting.push(block);
    if (levels.push(measure(block)) > BLOCKS_BEHIND + 1 + BLOCKS_AHEAD) levels.shift();
    if (waiting.length > BLOCKS_AHEAD) yield convertNext();
  }
  while (waiting.length > 0) yield convertNext();
}
