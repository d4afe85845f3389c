import type { FloatBlock } from './float-blocks.js';

/** Below this correlation two channels are one sound in opposite phase. Above it, adding them loses under 6 dB. */
const OPPOSED = -0.5;
/** Weights change over 10 ms, so that a change makes no click. */
const FADE_FRAMES = 160;

function product({ samples, channels }: FloatBlock, a: number, b: number): number {
  let sum = 0;
  for (let i = 0; i < samples.length; i += channels) sum += samples[i + a]! * samples[i + b]!;
  return sum;
}

/** Turns over the entries of `signs` that would cancel the loudest channel, and gives each channel's weight. */
function weigh(block: FloatBlock, signs: number[]): number[] | undefined {
  const levels = signs.map((_, channel) => Math.sqrt(product(block, channel, channel)));
  const top = Math.max(...levels);
  if (!(top > 0)) return undefined;
  const loudest = levels.indexOf(top);
  levels.forEach((level, channel) => {
    const correlation = product(block, channel, loudest) / (level * top);
    if (correlation * signs[channel]! * signs[loudest]! < OPPOSED) signs[channel]! *= -1;
  });
  const channelsInUse = levels.reduce((sum, level) => sum + level / top, 0);
  return signs.map((sign) => sign / channelsInUse);
}

/**
 * Mixes to mono. A plain mean would thin out a voice that is in one channel of eight, and erase one that is in
 * opposite phase. Picking the loudest channel would drop the other side of a call. So every channel counts
 * equally, turned over where it opposes the rest, and the sum is divided by how many of them carry sound.
 */
export class ChannelMixer {
  private signs: number[] | undefined;
  private previous: number[] | undefined;

  mix(block: FloatBlock): Float32Array {
    const { samples, channels } = block;
    if (channels === 1) return samples;
    const signs = (this.signs ??= new Array<number>(channels).fill(1));
    const weights = weigh(block, signs) ?? this.previous ?? signs.map(() => 1 / channels);
    const mono = new Float32Array(samples.length / channels);
    for (let channel = 0; channel < channels; channel++) {
      const to = weights[channel]!;
      const from = this.previous?.[channel] ?? to;
      for (let frame = 0; frame < mono.length; frame++) {
        const weight = frame < FADE_FRAMES ? from + ((to - from) * frame) / FADE_FRAMES : to;
        mono[frame]! += weight * samples[frame * channels + channel]!;
      }
    }
    this.previous = weights;
    return mono;
  }
}

export async function* mixDown(blocks: AsyncIterable<FloatBlock>): AsyncGenerator<Float32Array> {
  const mixer = new ChannelMixer();
  for await (const block of blocks) yield mixer.mix(block);
}
