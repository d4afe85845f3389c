import type { Metadata } from '@saywire/engine/toolkit';
import { fbank } from '@saywire/fbank';

const BINS = 80;

/** The model's input: filterbank frames, stacked into fewer and wider rows, then normalised. */
export class FeatureMaker {
  readonly width: number;
  /** How many 10 ms frames lie between two rows. */
  readonly shift: number;
  private readonly stacked: number;
  private readonly negativeMeans: Float32Array;
  private readonly inverseDeviations: Float32Array;

  constructor(metadata: Metadata) {
    this.stacked = metadata.count('lfr_window_size');
    this.shift = metadata.count('lfr_window_shift');
    this.width = this.stacked * BINS;
    this.negativeMeans = Float32Array.from(metadata.numbers('neg_mean', this.width));
    this.inverseDeviations = Float32Array.from(metadata.numbers('inv_stddev', this.width));
  }

  /** [rows, width]. Each row is centred on its frame, and the first and last frames stand in beyond the ends. */
  make(pcm: Int16Array): Float32Array {
    const { data, frames } = fbank(pcm, { window: 'hamming', bins: BINS });
    const features = new Float32Array(Math.ceil(frames / this.shift) * this.width);
    const before = (this.stacked - 1) >> 1;
    for (let centre = 0, at = 0; centre < frames; centre += this.shift) {
      for (let place = 0, column = 0; place < this.stacked; place++) {
        const from = Math.min(frames - 1, Math.max(0, centre - before + place)) * BINS;
        for (let bin = 0; bin < BINS; bin++, column++) {
          features[at++] =
            (data[from + bin]! + this.negativeMeans[column]!) * this.inverseDeviations[column]!;
        }
      }
    }
    return features;
  }
}
