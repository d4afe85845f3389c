import { GraphBuilder, loadRuntime, openSession, type Session } from '@saywire/onnx';
import { SAMPLE_RATE_HZ } from '@saywire/protocol';

const WINDOW_SAMPLES = 400;
const HOP_SAMPLES = 160;
const REACH_SAMPLES = WINDOW_SAMPLES / 2;
const FREQUENCIES = WINDOW_SAMPLES / 2 + 1;
/** Far below Whisper's own floor, so that quiet audio can still be lifted afterwards. */
const SILENT_POWER = 1e-20;
const CACHE_LIMIT_BYTES = 16 * 1024 * 1024;

/** Slaney's scale: linear up to 1 kHz, which is 15 mel, and logarithmic above. */
const LOG_STEP = Math.log(6.4) / 27;
const melToHz = (mel: number): number =>
  mel < 15 ? (mel * 1000) / 15 : 1000 * Math.exp((mel - 15) * LOG_STEP);
const TOP_MEL = 15 + Math.log(SAMPLE_RATE_HZ / 2 / 1000) / LOG_STEP;

/** [samples, 2 * frequencies]: the Hann window times each cosine and sine. */
function fourierBasis(): Float32Array {
  const angles = Array.from({ length: WINDOW_SAMPLES }, (_, i) => (2 * Math.PI * i) / WINDOW_SAMPLES);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  const basis = new Float32Array(WINDOW_SAMPLES * 2 * FREQUENCIES);
  for (let sample = 0, at = 0; sample < WINDOW_SAMPLES; sample++) {
    const hann = (1 - cosines[sample]!) / 2;
    for (let frequency = 0; frequency < FREQUENCIES; frequency++) {
      basis[at++] = hann * cosines[(sample * frequency) % WINDOW_SAMPLES]!;
      basis[at++] = hann * sines[(sample * frequency) % WINDOW_SAMPLES]!;
    }
  }
  return basis;
}

/** [2 * frequencies, bins]: triangles of equal area. Each row comes twice, for the cosine's square and the sine's. */
function melFilters(bins: number): Float32Array {
  const edgesHz = Array.from({ length: bins + 2 }, (_, i) => melToHz((TOP_MEL * i) / (bins + 1)));
  return new Float32Array(2 * FREQUENCIES * bins).map((_, i) => {
    const hz = (Math.floor(i / bins / 2) * SAMPLE_RATE_HZ) / WINDOW_SAMPLES;
    const [low, middle, high] = [edgesHz[i % bins]!, edgesHz[(i % bins) + 1]!, edgesHz[(i % bins) + 2]!];
    return (
      (Math.max(0, Math.min((hz - low) / (middle - low), (high - hz) / (high - middle))) * 2) / (high - low)
    );
  });
}

function windows(pcm: Int16Array, firstFrame: number, endFrame: number): Float32Array {
  const first = firstFrame * HOP_SAMPLES - REACH_SAMPLES;
  const samples = new Float32Array((endFrame - firstFrame) * HOP_SAMPLES + WINDOW_SAMPLES);
  // Whisper mirrors the start, and follows the end with silence.
  for (let i = 0; i < samples.length && first + i < pcm.length; i++)
    samples[i] = (pcm[Math.abs(first + i)] ?? 0) / 32_768;
  const rows = new Float32Array((endFrame - firstFrame) * WINDOW_SAMPLES);
  for (let frame = 0; frame < endFrame - firstFrame; frame++) {
    rows.set(
      samples.subarray(frame * HOP_SAMPLES, frame * HOP_SAMPLES + WINDOW_SAMPLES),
      frame * WINDOW_SAMPLES,
    );
  }
  return rows;
}

/** Turns audio into frames of log10 mel power, 100 a second. A growing line's earlier frames are not made again. */
export class LogMel {
  /** In order of last use. */
  private readonly framesByLine = new Map<string, Float32Array>();
  private cachedBytes = 0;

  private constructor(
    private readonly session: Session,
    private readonly bins: number,
  ) {}

  static async open(bins: number): Promise<LogMel> {
    const graph = new GraphBuilder();
    const scalar = (value: number): string => graph.constant(Float32Array.of(value), []);
    const basis = graph.constant(fourierBasis(), [WINDOW_SAMPLES, 2 * FREQUENCIES]);
    const spectrum = graph.op('MatMul', [graph.input('windows', 'float32'), basis]);
    const filters = graph.constant(melFilters(bins), [2 * FREQUENCIES, bins]);
    const power = graph.op('MatMul', [graph.op('Mul', [spectrum, spectrum]), filters]);
    const log = graph.op('Log', [graph.op('Max', [power, scalar(SILENT_POWER)])]);
    graph.output('frames', graph.op('Mul', [log, scalar(Math.LOG10E)]), 'float32');
    return new LogMel(await openSession(graph.toBytes()), bins);
  }

  /** [frames, bins], for every frame that the audio reaches into. */
  async frames(pcm: Int16Array, lineKey?: string): Promise<Float32Array> {
    const { bins } = this;
    const count = Math.ceil((pcm.length + REACH_SAMPLES) / HOP_SAMPLES);
    // Only frames that lie wholly inside the audio stay the same when more of it arrives.
    const stable = Math.max(0, Math.floor((pcm.length - REACH_SAMPLES) / HOP_SAMPLES));
    const known = (lineKey === undefined ? undefined : this.framesByLine.get(lineKey))?.subarray(
      0,
      stable * bins,
    );
    const first = (known?.length ?? 0) / bins;
    const input = new (loadRuntime().Tensor)(windows(pcm, first, count), [count - first, WINDOW_SAMPLES]);
    const frames = new Float32Array(count * bins);
    if (known) frames.set(known);
    frames.set((await this.session.run({ windows: input })).frames!.data as Float32Array, first * bins);
    if (lineKey !== undefined) this.remember(lineKey, frames.subarray(0, stable * bins));
    return frames;
  }

  close(): Promise<void> {
    return this.session.release();
  }

  private remember(lineKey: string, frames: Float32Array): void {
    this.forget(lineKey);
    this.framesByLine.set(lineKey, frames);
    this.cachedBytes += frames.buffer.byteLength;
    for (const oldest of this.framesByLine.keys()) {
      if (this.cachedBytes <= CACHE_LIMIT_BYTES) break;
      this.forget(oldest);
    }
  }

  private forget(lineKey: string): void {
    this.cachedBytes -= this.framesByLine.get(lineKey)?.buffer.byteLength ?? 0;
    this.framesByLine.delete(lineKey);
  }
}
