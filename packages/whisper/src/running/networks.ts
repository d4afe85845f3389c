import { openGraph, type Activations, type Feeds } from '@saywire/graphs';
import type { Session, SessionOptions, Tensor } from '@saywire/onnx';
import type { BuiltGraphs } from '../graphs/graph-cache.js';

/** Added to an attention score to hide a position. It must stay finite in float16. */
export const MASKED = -10_000;

/** A second set of sessions doubles the weights in memory, which only small models can afford. */
const WIDE_WEIGHT_LIMIT_BYTES = 200 * 1024 * 1024;

interface Sessions {
  encoder: Session;
  decoder: Session;
}

async function openSessions(graphs: BuiltGraphs, options: SessionOptions): Promise<Sessions> {
  return {
    encoder: await openGraph(graphs.encoderPath, options),
    decoder: await openGraph(graphs.decoderPath, options),
  };
}

const byteCount = (tensors: Feeds): number =>
  Object.values(tensors).reduce((sum, { data }) => sum + (data as Float32Array).byteLength, 0);

/** The encoder and decoder on their device. A thread count is fixed for a session, so wide runs have their own. */
export class Networks {
  /** What has gone into and out of the decoder. On a GPU, all of it crosses the bus. */
  decoderBytes = 0;

  private wide: Sessions | undefined;
  private widening: Promise<void> | undefined;

  private constructor(
    readonly graphs: BuiltGraphs,
    private readonly narrow: Sessions,
    private readonly wideOptions: SessionOptions | undefined,
  ) {}

  static async open(graphs: BuiltGraphs, options: SessionOptions, wideThreads = 0): Promise<Networks> {
    const widens =
      options.device !== 'cuda' &&
      wideThreads > (options.threads ?? 1) &&
      graphs.weightBytes <= WIDE_WEIGHT_LIMIT_BYTES;
    return new Networks(
      graphs,
      await openSessions(graphs, options),
      widens ? { ...options, threads: wideThreads } : undefined,
    );
  }

  /** Opens the wide sessions, once. It takes a moment and nothing depends on it, so call it when there is no work. */
  widen(): void {
    if (!this.wideOptions) return;
    this.widening ??= openSessions(this.graphs, this.wideOptions).then(
      (sessions) => void (this.wide = sessions),
      // Short of memory, most likely. The narrow sessions give the same text.
      () => {},
    );
  }

  allocate(length: number): Activations {
    return this.graphs.precision === 'fp16' ? new Uint16Array(length) : new Float32Array(length);
  }

  async encode(feeds: Feeds, wide: boolean): Promise<Tensor> {
    return (await ((wide && this.wide) || this.narrow).encoder.run(feeds)).encoded!;
  }

  async decode(feeds: Feeds, wide: boolean): Promise<Feeds> {
    const outputs = await ((wide && this.wide) || this.narrow).decoder.run(feeds);
    this.decoderBytes += byteCount(feeds) + byteCount(outputs);
    return outputs;
  }

  async close(): Promise<void> {
    await this.widening;
    for (const { encoder, decoder } of this.wide ? [this.narrow, this.wide] : [this.narrow]) {
      await Promise.all([encoder.release(), decoder.release()]);
    }
  }
}
