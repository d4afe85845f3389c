import { GraphBuilder, openSession, type Session } from '@saywire/onnx';
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import { tensor } from './tensors.js';

export const MEL_WINDOW_SAMPLES = 400;
export const MEL_HOP_SAMPLES = 160;

export interface MelOptions {
  bins: number;
  /** The window is padded with zeros to this length. */
  fftSamples: number;
  /** The Hann window's period: its length if it is periodic, and one less if it is symmetric. */
  hannPeriod: number;
  /** Takes the logarithm in the model's own way. */
  log(graph: GraphBuilder, power: string): string;
}

/** Slaney's scale: linear up to 1 kHz, which is 15 mel, and logarithmic above. */
const LOG_STEP = Math.log(6.4) / 27;
const melToHz = (mel: number): number =>
  mel < 15 ? (mel * 1000) / 15 : 1000 * Math.exp((mel - 15) * LOG_STEP);
const TOP_MEL = 15 + Math.log(SAMPLE_RATE_HZ / 2 / 1000) / LOG_STEP;

/** [samples, 2 * frequencies]: the Hann window times each cosine and sine. */
function fourierBasis({ fftSamples, hannPeriod }: MelOptions, frequencies: number): Float32Array {
  const angles = Array.from({ length: fftSamples }, (_, i) => (2 * Math.PI * i) / fftSamples);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  const basis = new Float32Array(MEL_WINDOW_SAMPLES * 2 * frequencies);
  for (let sample = 0, at = 0; sample < MEL_WINDOW_SAMPLES; sample++) {
    const hann = (1 - Math.cos((2 * Math.PI * sample) / hannPeriod)) / 2;
    for (let frequency = 0; frequency < frequencies; frequency++) {
      basis[at++] = hann * cosines[(sample * frequency) % fftSamples]!;
      basis[at++] = hann * sines[(sample * frequency) % fftSamples]!;
    }
  }
  return basis;
}

/** [2 * frequencies, bins]: triangles of equal area. Each row comes twice, for the cosine's square and the sine's. */
function melFilters({ bins, fftSamples }: MelOptions, frequencies: number): Float32Array {
  const edgesHz = Array.from({ length: bins + 2 }, (_, i) => melToHz((TOP_MEL * i) / (bins + 1)));
  return new Float32Array(2 * frequencies * bins).map((_, i) => {
    const hz = (Math.floor(i / bins / 2) * SAMPLE_RATE_HZ) / fftSamples;
    const [low, middle, high] = [edgesHz[i % bins]!, edgesHz[(i % bins) + 1]!, edgesHz[(i % bins) + 2]!];
    return (
      (Math.max(0, Math.min((hz - low) / (middle - low), (high - hz) / (high - middle))) * 2) / (high - low)
    );
  });
}

/** Turns samples into frames of log mel power, 100 a second. */
export class MelSpectrum {
  private constructor(private readonly session: Session) {}

  static async open(options: MelOptions): Promise<MelSpectrum> {
    const graph = new GraphBuilder();
    const frequencies = options.fftSamples / 2 + 1;
    const basis = graph.constant(fourierBasis(options, frequencies), [MEL_WINDOW_SAMPLES, 2 * frequencies]);
    const spectrum = graph.op('MatMul', [graph.input('windows', 'float32'), basis]);
    const filters = graph.constant(melFilters(options, frequencies), [2 * frequencies, options.bins]);
    const power = graph.op('MatMul', [graph.op('Mul', [spectrum, spectrum]), filters]);
    graph.output('frames', options.log(graph, power), 'float32');
    return new MelSpectrum(await openSession(graph.toBytes()));
  }

  /** [frames, bins] from `first` up to `end`. Frame 0 is centred on sample 0, so `sampleAt` is asked past both ends. */
  async frames(first: number, end: number, sampleAt: (index: number) => number): Promise<Float32Array> {
    const count = end - first;
    const offset = first * MEL_HOP_SAMPLES - MEL_WINDOW_SAMPLES / 2;
    const samples = new Float32Array(count * MEL_HOP_SAMPLES + MEL_WINDOW_SAMPLES);
    for (let i = 0; i < samples.length; i++) samples[i] = sampleAt(offset + i);
    const rows = new Float32Array(count * MEL_WINDOW_SAMPLES);
    for (let frame = 0; frame < count; frame++) {
      const start = frame * MEL_HOP_SAMPLES;
      rows.set(samples.subarray(start, start + MEL_WINDOW_SAMPLES), frame * MEL_WINDOW_SAMPLES);
    }
    const { frames } = await this.session.run({ windows: tensor(rows, [count, MEL_WINDOW_SAMPLES]) });
    return frames!.data as Float32Array;
  }

  close(): Promise<void> {
    return this.session.release();
  }
}
