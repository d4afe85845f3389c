import { join } from 'node:path';
import { activationsOf, openGraph, tensor, type Activations, type MelSpectrum } from '@saywire/graphs';
import type { Session, SessionOptions } from '@saywire/onnx';
import { GRAPHS, type ParakeetBuild } from '../build-info.js';
import type { ModelSpec } from '../checkpoint/model-spec.js';
import { distanceRange } from '../graphs/attention-graph.js';
import { CANDIDATES } from '../graphs/decoder-graph.js';
import { subsampledWidth } from '../graphs/subsampling-graph.js';
import { openSpectrum, type Features } from './features.js';
import { stack } from './frame-buffer.js';

/** Small pieces keep the convolutions in the CPU's cache, and leave cuDNN few shapes to tune. */
const SUBSAMPLED_TOGETHER = 16;

/** One line's part in a stage of the encoder. The graphs' files say what each value is. */
export interface StageInput {
  rows: number;
  hidden: Activations;
  attended?: Activations;
  /** The convolution's inputs for the frames just before these rows. Fewer than it needs, at a line's start. */
  earlier?: Activations;
}
export type StageOutput = Record<'next' | 'queries' | 'keys' | 'values' | 'gated', Activations>;

export interface StepInput {
  token: number;
  memory: Activations;
  frame: Activations;
}
export interface StepOutput {
  memory: Activations;
  candidates: Int32Array;
  probabilities: Float32Array;
  durations: Float32Array;
}

/** For each row, where its neighbours in time are: among the rows, among the earlier frames, or in the zeros last. */
export function neighboursOf(
  lines: readonly { rows: number; earlierRows: number }[],
  kernel: number,
): Int32Array {
  const rows = lines.reduce((sum, line) => sum + line.rows, 0);
  const zeros = lines.reduce((sum, line) => sum + line.earlierRows, rows);
  const indices = new Int32Array(rows * kernel);
  let [first, earlierEnd] = [0, rows];
  for (const line of lines) {
    earlierEnd += line.earlierRows;
    for (let i = 0; i < line.rows * kernel; i++) {
      const at = Math.floor(i / kernel) + (i % kernel) - (kernel >> 1);
      const outside = at >= line.rows || at < -line.earlierRows;
      indices[first * kernel + i] = outside ? zeros : at + (at < 0 ? earlierEnd : first);
    }
    first += line.rows;
  }
  return indices;
}

/** The graphs on their device, with the lines of a batch put together for them and taken apart again. */
export class Networks {
  readonly spec: ModelSpec;

  private constructor(
    readonly build: ParakeetBuild,
    readonly spectrum: MelSpectrum,
    private readonly sessions: Record<(typeof GRAPHS)[number], Session>,
  ) {
    this.spec = build.spec;
  }

  static async open(build: ParakeetBuild, options: SessionOptions): Promise<Networks> {
    const open = (name: string, overrides = {}): Promise<Session> =>
      openGraph(join(build.folder, `${name}.onnx`), {
        ...options,
        overrides: { ...overrides, ...options.overrides },
      });
    return new Networks(build, await openSpectrum(build.spec.melBins), {
      // The CPU's quick convolutions are put in by the last pass of optimisation.
      subsampling: await open('subsampling', { graphOptimizationLevel: 'all' }),
      encoder: await open('encoder'),
      attention: await open('attention'),
      decoder: await open('decoder'),
    });
  }

  zeros(length: number): Activations {
    return this.build.precision === 'fp16' ? new Uint16Array(length) : new Float32Array(length);
  }

  async subsample(features: Features, from: number, end: number): Promise<Activations> {
    const { melBins } = this.spec;
    const pieces: Activations[] = [];
    for (let at = from; at < end; at += SUBSAMPLED_TOGETHER) {
      // A frame also sees the mel frames of the one before.
      const lead = Math.min(at, 1);
      const mel = features.scaled(at - lead, Math.min(end, at + SUBSAMPLED_TOGETHER));
      const { rows } = await this.sessions.subsampling.run({
        mel: tensor(mel, [1, 1, mel.length / melBins, melBins]),
      });
      pieces.push(activationsOf(rows!).subarray(lead * subsampledWidth(this.spec)));
    }
    return stack(pieces);
  }

  async stage(stage: number, lines: readonly StageInput[]): Promise<StageOutput[]> {
    const { width, kernelFrames } = this.spec;
    const rows = lines.reduce((sum, line) => sum + line.rows, 0);
    const hidden = stack(lines.map((line) => line.hidden));
    const attended = stack(lines.map((line) => line.attended ?? this.zeros(0)));
    const earlier = stack([...lines.flatMap((line) => line.earlier ?? []), this.zeros(width)]);
    const sizes = lines.map((line) => ({
      rows: line.rows,
      earlierRows: (line.earlier?.length ?? 0) / width,
    }));
    const outputs = await this.sessions.encoder.run({
      stage: tensor(Int32Array.of(stage), []),
      hidden: tensor(hidden, [rows, hidden.length / rows]),
      attended: tensor(attended, [attended.length / width, width]),
      earlier: tensor(earlier, [earlier.length / width, width]),
      neighbours: tensor(neighboursOf(sizes, kernelFrames), [rows, kernelFrames]),
    });
    let end = 0;
    return lines.map((line) => {
      end += line.rows;
      const own = (name: keyof StageOutput): Activations => {
        const [all, rowWidth] = [activationsOf(outputs[name]!), outputs[name]!.dims[1]!];
        // A line may keep its rows for long, and must not keep the whole batch's with them.
        return lines.length === 1 ? all : all.slice((end - line.rows) * rowWidth, end * rowWidth);
      };
      return {
        next: own('next'),
        queries: own('queries'),
        keys: own('keys'),
        values: own('values'),
        gated: own('gated'),
      };
    });
  }

  async attend(
    block: number,
    queries: Activations,
    keys: Activations,
    values: Activations,
  ): Promise<Activations> {
    const { width, heads } = this.spec;
    const byHead = (rows: Activations) => tensor(rows, [rows.length / width, heads, width / heads]);
    const [first, end] = distanceRange(block, queries.length / width, keys.length / width);
    const { attended } = await this.sessions.attention.run({
      block: tensor(Int32Array.of(block), []),
      queries: byHead(queries),
      keys: byHead(keys),
      values: byHead(values),
      first: tensor(BigInt64Array.of(BigInt(first)), [1]),
      end: tensor(BigInt64Array.of(BigInt(end)), [1]),
    });
    return activationsOf(attended!);
  }

  async step(lines: readonly StepInput[]): Promise<StepOutput[]> {
    const { decoderWidth, durations } = this.spec;
    const [batch, memoryWidth] = [lines.length, lines[0]!.memory.length];
    const outputs = await this.sessions.decoder.run({
      tokens: tensor(
        Int32Array.from(lines, ({ token }) => token),
        [batch],
      ),
      memory: tensor(stack(lines.map(({ memory }) => memory)), [batch, memoryWidth]),
      frames: tensor(stack(lines.map(({ frame }) => frame)), [batch, decoderWidth]),
    });
    return lines.map((_, i) => {
      const row = <Values extends Activations | Int32Array>(values: Values, width: number): Values =>
        values.subarray(i * width, (i + 1) * width) as Values;
      return {
        memory: row(activationsOf(outputs.nextMemory!), memoryWidth),
        candidates: row(outputs.candidates!.data as Int32Array, CANDIDATES),
        probabilities: row(outputs.probabilities!.data as Float32Array, CANDIDATES),
        durations: row(outputs.durations!.data as Float32Array, durations.length),
      };
    });
  }

  async close(): Promise<void> {
    await Promise.all([this.spectrum.close(), ...GRAPHS.map((name) => this.sessions[name].release())]);
  }
}
