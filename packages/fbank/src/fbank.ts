// Kaldi's filterbank with its defaults, less the dither: 25 ms frames every 10 ms, and only whole frames.
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import FFT from 'fft.js';

export const FBANK_WINDOW_SAMPLES = 400;
export const FBANK_SHIFT_SAMPLES = 160;
const FFT_SIZE = 512;
const PRE_EMPHASIS = 0.97;
const LOWEST_HZ = 20;
const ENERGY_FLOOR = 2 ** -23;

export interface FbankOptions {
  window: 'povey' | 'hamming';
  /** 80 unless given. */
  bins?: number;
  /** The model was trained on samples from -1 to 1, not on 16-bit integers. */
  normalised?: boolean;
}

export interface Features {
  /** [frames, bins] */
  data: Float32Array;
  frames: number;
  bins: number;
}

interface MelFilter {
  firstBin: number;
  weights: Float64Array;
}

const cosine = (index: number): number => Math.cos((2 * Math.PI * index) / (FBANK_WINDOW_SAMPLES - 1));
const tabulate = (value: (index: number) => number): Float64Array =>
  Float64Array.from({ length: FBANK_WINDOW_SAMPLES }, (_, index) => value(index));
const WINDOWS = {
  povey: tabulate((index) => (0.5 - 0.5 * cosine(index)) ** 0.85),
  hamming: tabulate((index) => 0.54 - 0.46 * cosine(index)),
};

const toMel = (hz: number): number => 1127 * Math.log1p(hz / 700);
const filtersByCount = new Map<number, MelFilter[]>();
const fft = new FFT(FFT_SIZE);

/** Triangles that are evenly spaced, and straight, on the mel scale. */
function melFilters(bins: number): MelFilter[] {
  const known = filtersByCount.get(bins);
  if (known) return known;
  const step = (toMel(SAMPLE_RATE_HZ / 2) - toMel(LOWEST_HZ)) / (bins + 1);
  const filters = Array.from({ length: bins }, (_, bin) => {
    const centre = toMel(LOWEST_HZ) + (bin + 1) * step;
    const all = Array.from(
      { length: FFT_SIZE / 2 },
      (_, index) => 1 - Math.abs(toMel((index * SAMPLE_RATE_HZ) / FFT_SIZE) - centre) / step,
    );
    const firstBin = all.findIndex((weight) => weight > 0);
    return { firstBin, weights: Float64Array.from(all.filter((weight) => weight > 0)) };
  });
  filtersByCount.set(bins, filters);
  return filters;
}

/** Log mel energies of 16 kHz audio. Less than one frame of it gives no frames. */
export function fbank(pcm: Int16Array, { window, bins = 80, normalised = false }: FbankOptions): Features {
  const frames = Math.max(0, 1 + Math.floor((pcm.length - FBANK_WINDOW_SAMPLES) / FBANK_SHIFT_SAMPLES));
  const data = new Float32Array(frames * bins);
  const filters = melFilters(bins);
  const taper = WINDOWS[window];
  const powerScale = normalised ? 1 / 32_768 ** 2 : 1;
  const samples = new Float64Array(FFT_SIZE);
  const spectrum = new Float64Array(2 * FFT_SIZE);
  const power = new Float64Array(FFT_SIZE / 2);

  for (let frame = 0; frame < frames; frame++) {
    const start = frame * FBANK_SHIFT_SAMPLES;
    let sum = 0;
    for (let i = 0; i < FBANK_WINDOW_SAMPLES; i++) sum += pcm[start + i]!;
    const mean = sum / FBANK_WINDOW_SAMPLES;
    let previous = pcm[start]! - mean;
    for (let i = 0; i < FBANK_WINDOW_SAMPLES; i++) {
      const sample = pcm[start + i]! - mean;
      samples[i] = (sample - PRE_EMPHASIS * previous) * taper[i]!;
      previous = sample;
    }
    fft.realTransform(spectrum, samples);
    for (let i = 0; i < power.length; i++) power[i] = spectrum[2 * i]! ** 2 + spectrum[2 * i + 1]! ** 2;
    for (let bin = 0; bin < bins; bin++) {
      const { firstBin, weights } = filters[bin]!;
      let energy = 0;
      for (let i = 0; i < weights.length; i++) energy += weights[i]! * power[firstBin + i]!;
      data[frame * bins + bin] = Math.log(Math.max(energy * powerScale, ENERGY_FLOOR));
    }
  }
  return { data, frames, bins };
}
