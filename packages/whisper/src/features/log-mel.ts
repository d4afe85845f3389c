import { MEL_HOP_SAMPLES, MEL_WINDOW_SAMPLES, MelSpectrum } from '@saywire/graphs';
import { LRUCache } from 'lru-cache';

const REACH_SAMPLES = MEL_WINDOW_SAMPLES / 2;
/** Far below Whisper's own floor, so that quiet audio can still be lifted afterwards. */
const SILENT_POWER = 1e-20;
const CACHE_LIMIT_BYTES = 16 * 1024 * 1024;

/** Turns audio into frames of log10 mel power, 100 a second. A growing line's earlier frames are not made again. */
export class LogMel {
  private readonly framesByLine = new LRUCache<string, Float32Array>({
    maxSize: CACHE_LIMIT_BYTES,
    sizeCalculation: ({ buffer }) => buffer.byteLength,
  });

  private constructor(
    private readonly spectrum: MelSpectrum,
    private readonly bins: number,
  ) {}

  static async open(bins: number): Promise<LogMel> {
    const spectrum = await MelSpectrum.open({
      bins,
      fftSamples: MEL_WINDOW_SAMPLES,
      hannPeriod: MEL_WINDOW_SAMPLES,
      log(graph, power) {
        const scalar = (value: number): string => graph.constant(Float32Array.of(value), []);
        const log = graph.op('Log', [graph.op('Max', [power, scalar(SILENT_POWER)])]);
        return graph.op('Mul', [log, scalar(Math.LOG10E)]);
      },
    });
    return new LogMel(spectrum, bins);
  }

  /** [frames, bins], for every frame that the audio reaches into. */
  async frames(pcm: Int16Array, lineKey?: string): Promise<Float32Array> {
    const { bins } = this;
    const count = Math.ceil((pcm.length + REACH_SAMPLES) / MEL_HOP_SAMPLES);
    // Only frames that lie wholly inside the audio stay the same when more of it arrives.
    const stable = Math.max(0, Math.floor((pcm.length - REACH_SAMPLES) / MEL_HOP_SAMPLES));
    const known = (lineKey === undefined ? undefined : this.framesByLine.get(lineKey))?.subarray(
      0,
      stable * bins,
    );
    const first = (known?.length ?? 0) / bins;
    // Whisper mirrors the start, and follows the end with silence.
    const sampleAt = (i: number): number => (i < pcm.length ? (pcm[Math.abs(i)] ?? 0) / 32_768 : 0);
    const frames = new Float32Array(count * bins);
    if (known) frames.set(known);
    frames.set(await this.spectrum.frames(first, count, sampleAt), first * bins);
    if (lineKey !== undefined) this.framesByLine.set(lineKey, frames.subarray(0, stable * bins));
    return frames;
  }

  close(): Promise<void> {
    return this.spectrum.close();
  }
}
