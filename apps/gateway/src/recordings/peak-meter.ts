import { BYTES_PER_SAMPLE, SAMPLE_RATE_HZ } from '@saywire/protocol';

/** More than a wide screen has bars for, whatever the meeting's length. */
const PEAKS = 1200;

/** A tenth of a second. The loudest sample of a longer stretch is the same all through a meeting. */
const MOMENT_SAMPLES = SAMPLE_RATE_HZ / 10;

/** Finds a waveform's peaks while its audio passes by. Each is the mean of the peaks of its stretch's moments. */
export class PeakMeter {
  private readonly moments: Uint8Array;
  private readonly momentsEach: number;
  private readonly momentSamples: number;
  private position = 0;

  constructor(pcmBytes: number) {
    const samples = pcmBytes / BYTES_PER_SAMPLE;
    this.momentsEach = Math.max(1, Math.round(samples / PEAKS / MOMENT_SAMPLES));
    this.moments = new Uint8Array(Math.min(PEAKS, samples) * this.momentsEach);
    this.momentSamples = samples / this.moments.length;
  }

  /** Reads only the high byte of each sample, so a chunk may end anywhere. */
  push(pcm: Uint8Array): void {
    const { moments, momentSamples, position } = this;
    for (let at = 1 - (position % 2); at < pcm.length; at += 2) {
      const level = Math.abs((pcm[at]! << 24) >> 24);
      const index = Math.floor((position + at - 1) / BYTES_PER_SAMPLE / momentSamples);
      if (level > moments[index]!) moments[index] = level;
    }
    this.position += pcm.length;
  }

  encode(): string {
    const { moments, momentsEach } = this;
    const peaks = Array.from({ length: moments.length / momentsEach }, (_, index) => {
      const own = moments.subarray(index * momentsEach, (index + 1) * momentsEach);
      return Math.round(own.reduce((sum, level) => sum + level, 0) / momentsEach);
    });
    return Buffer.from(peaks).toString('base64');
  }
}

export const decodePeaks = (encoded: string): number[] =>
  [...Buffer.from(encoded, 'base64')].map((level) => Math.round((level / 128) * 1000) / 1000);
