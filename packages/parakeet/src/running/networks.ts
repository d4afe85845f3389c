import { join } from 'node:path';
import {
  activationsOf,
  openGraph,
  tensor,
  type Activations,
  type Feeds,
  type MelSpectrum,
} from '@saywire/graphs';
import type { Session, SessionOptions, Tensor } from '@saywire/onnx';
import { stageNames, type ParakeetBuild } from '../build-info.js';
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
/** The first stage has no `gated`, and the last has only that and `next`. */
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

/** Lays the lines end to end for the convolution, each with `reach` frames on either side: earlier ones, or zeros. */
export function layOut(
  lines: readonly { rows: number; earlierRows: number }[],
  reach: number,
): { order: Int32Array; places: Int32Array } {
  const rows = lines.reduce((sum, line) => sum + line.rows, 0);
  const zeros = lines.reduce((sum, line) => sum + line.earlierRows, rows);
  const order = new Int32Array(rows + 2 * reach * lines.length).fill(zeros);
  const places = new Int32Array(rows);
  let [row, earlier, at] = [0, rows, 0];
  for (const line of lines) {
    for (let i = reach - line.earlierRows; i < reach; i++) order[at + i] = earlier++;
    for (let i = 0; i < line.rows; i++, at++, row++) [places[row], order[at + reach]] = [at, row];
    at += 2 * reach;
  }
  return { order, places };
}

/** The graphs on their device, with the lines of a batch put together for them and taken apart again. */
export class Networks {
  readonly spec: ModelSpec;

  private constructor(
    readonly build: ParakeetBuild,
    readonly spectrum: MelSpectrum,
    private readonly sessions: Record<'subsampling' | 'attention' | 'decoder', Session>,
    private readonly stages: readonly Session[],
  ) {
    this.spec = build.spec;
  }

  static async open(build: ParakeetBuild, options: SessionOptions): Promise<Networks> {
    // The CPU's quick convolutions are put in by the last pass of optimisation.
    const graphOptimizationLevel = build.precision === 'fp16' ? 'basic' : 'all';
    const open = (name: string): Promise<Session> =>
      openGraph(join(build.folder, `${name}.onnx`), {
        ...options,
        takesTurns: true,
        overrides: { graphOptimizationLevel, ...options.overrides },
      });
    const stages: Session[] = [];
    for (const name of stageNames(build.spec)) stages.push(await open(name));
    const sessions = {
      subsampling: await open('subsampling'),
      attention: await open('attention'),
      decoder: await open('decoder'),
    };
    return new Networks(build, await openSpectrum(build.spec.melBins), sessions, stages);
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
    const feeds: Feeds = { hidden: tensor(hidden, [rows, hidden.length / rows]) };
    if (stage > 0) {
      const earlier = stack([...lines.flatMap((line) => line.earlier ?? []), this.zeros(width)]);
      const sizes = lines.map((line) => ({
        rows: line.rows,
        earlierRows: (line.earlier?.length ?? 0) / width,
      }));
      const { order, places } = layOut(sizes, kernelFrames >> 1);
      feeds.attended = tensor(stack(lines.map((line) => line.attended!)), [rows, width]);
      feeds.earlier = tensor(earlier, [earlier.length / width, width]);
      feeds.order = tensor(order, [order.length]);
      feeds.places = tensor(places, [rows]);
    }
    const outputs = Object.entries(await this.stages[stage]!.run(feeds));
    let end = 0;
    return lines.map((line) => {
      end += line.rows;
      const own = (output: Tensor): Activations => {
        const [all, rowWidth] = [activationsOf(output), output.dims[1]!];
        // A line may keep its rows for long, and must not keep the whole batch's with them.
        return lines.length === 1 ? all : all.slice((end - line.rows) * rowWidth, end * rowWidth);
      };
      return Object.fromEntries(outputs.map(([name, output]) => [name, own(output)])) as StageOutput;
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
    const sessions = [...Object.values(this.sessions), ...this.stages];
    await Promise.all([this.spectrum.close(), ...sessions.map((session) => session.release())]);
  }
}
