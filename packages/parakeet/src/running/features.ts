import { MEL_HOP_SAMPLES, MEL_WINDOW_SAMPLES, MelSpectrum } from '@saywire/graphs';
import { MELS_PER_FRAME } from '../checkpoint/model-spec.js';
import { FrameBuffer } from './frame-buffer.js';

const PREEMPHASIS = 0.97;
const LEAST_POWER = 2 ** -24;
const LEAST_DEVIATION = 1e-5;

export const openSpectrum = (bins: number): Promise<MelSpectrum> =>
  MelSpectrum.open({
    bins,
    fftSamples: 512,
    hannPeriod: MEL_WINDOW_SAMPLES - 1,
    log: (graph, power) =>
      graph.op('Log', [graph.op('Add', [power, graph.constant(Float32Array.of(LEAST_POWER), [])])]),
  });

/** How many of the encoder's frames that much audio makes. */
export const framesIn = (samples: number): number =>
  Math.ceil(Math.floor(samples / MEL_HOP_SAMPLES) / MELS_PER_FRAME);

/** A growing line's mel frames. The model wants each bin scaled by its mean and deviation over all the audio. */
export class Features {
  private readonly mels: FrameBuffer;
  private count = 0;
  /** Mel frames that lie wholly inside the audio, and so stay the same when more of it arrives. */
  private stable = 0;
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;

  constructor(private readonly bins: number) {
    this.mels = new FrameBuffer(bins);
    this.sums = new Float64Array(bins);
    this.squares = new Float64Array(bins);
  }

  get bytes(): number {
    return this.mels.bytes;
  }

  /** Takes in what is new of the line's audio. */
  async hear(pcm: Int16Array, spectrum: MelSpectrum): Promise<void> {
    const count = Math.floor(pcm.length / MEL_HOP_SAMPLES);
    const sampleAt = (i: number): number =>
      i < 0 || i >= pcm.length ? 0 : (pcm[i]! - (i > 0 ? PREEMPHASIS * pcm[i - 1]! : 0)) / 32_768;
    const fresh = await spectrum.frames(this.stable, count, sampleAt);
    this.tally(this.mels.view(this.stable, this.count) as Float32Array, -1);
    this.tally(fresh, 1);
    this.mels.write(this.stable, fresh);
    this.count = count;
    this.stable = count - 1;
  }

  /** [mel frames, bins] for those frames of the encoder. */
  scaled(from: number, end: number): Float32Array {
    const { bins, count, sums, squares } = this;
    const mels = this.mels.view(from * MELS_PER_FRAME, Math.min(count, end * MELS_PER_FRAME));
    const scaled = new Float32Array(mels.length);
    for (let bin = 0; bin < bins; bin++) {
      const mean = sums[bin]! / count;
      const variance = Math.max(0, squares[bin]! - count * mean * mean) / (count - 1);
      const scale = 1 / (Math.sqrt(variance) + LEAST_DEVIATION);
      for (let i = bin; i < mels.length; i += bins) scaled[i] = (mels[i]! - mean) * scale;
    }
    return scaled;
  }

  private tally(mels: Float32Array, sign: 1 | -1): void {
    const { bins, sums, squares } = this;
    for (let row = 0; row < mels.length; row += bins) {
      for (let bin = 0; bin < bins; bin++) {
        const value = mels[row + bin]!;
        sums[bin]! += sign * value;
        squares[bin]! += sign * value * value;
      }
    }
  }
}
