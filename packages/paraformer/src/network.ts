import { loadRuntime, type Session } from '@saywire/onnx';
import { SaywireError } from '@saywire/protocol';

/** The predictor looks for the boundaries of tokens at three points in each row of features. */
export const PEAKS_PER_ROW = 3;
const FIRING_LEVEL = 1 - 1e-4;

export interface NetworkOutput {
  tokens: { id: number; probability: number }[];
  /** Where the predictor fired, in thirds of a row: at each token's start, and at the last one's end. */
  peaks: number[];
}

function bestToken(logits: Float32Array): NetworkOutput['tokens'][number] {
  let id = 0;
  for (let i = 1; i < logits.length; i++) if (logits[i]! > logits[id]!) id = i;
  let sum = 0;
  for (const logit of logits) sum += Math.exp(logit - logits[id]!);
  return { id, probability: 1 / sum };
}

/**
 * The graph. Exports name its tensors differently, so they are taken by position: features and their lengths in;
 * logits and token counts out, and in models with times, the predictor's weights and peaks.
 */
export class Network {
  readonly hasPeaks: boolean;

  constructor(
    private readonly session: Session,
    private readonly width: number,
    private readonly endToken: number,
  ) {
    const [inputs, outputs] = [session.inputNames.length, session.outputNames.length];
    this.hasPeaks = outputs >= 4;
    if (inputs === 2 && outputs >= 2) return;
    throw new SaywireError(
      'bad_model',
      `An offline Paraformer has 2 inputs and 2 or 4 outputs, and this graph has ${inputs} and ${outputs}. ` +
        'Use the model as exported for sherpa-onnx.',
    );
  }

  async run(batch: readonly Float32Array[]): Promise<NetworkOutput[]> {
    const { session, width } = this;
    const { Tensor } = loadRuntime();
    const lengths = Int32Array.from(batch, (features) => features.length / width);
    const rows = Math.max(...lengths);
    const padded = new Float32Array(batch.length * rows * width);
    batch.forEach((features, index) => padded.set(features, index * rows * width));
    const outputs = await session.run({
      [session.inputNames[0]!]: new Tensor(padded, [batch.length, rows, width]),
      [session.inputNames[1]!]: new Tensor(lengths, [batch.length]),
    });

    const [logits, counts, , firing] = session.outputNames.map((name) => outputs[name]!);
    const [, places = 0, vocabulary = 0] = logits!.dims;
    const points = firing?.dims.at(-1) ?? 0;
    return batch.map((_, index) => {
      const output: NetworkOutput = { tokens: [], peaks: [] };
      // Past its own count, a row holds what the padding made.
      const count = Math.min(places, Math.round(Number(counts!.data[index])));
      for (let place = 0; place < count; place++) {
        const from = (index * places + place) * vocabulary;
        const token = bestToken((logits!.data as Float32Array).subarray(from, from + vocabulary));
        if (token.id === this.endToken) break;
        output.tokens.push(token);
      }
      const ownPoints = points - (rows - lengths[index]!) * PEAKS_PER_ROW;
      for (let point = 0; point < ownPoints; point++) {
        if ((firing!.data[index * points + point] as number) > FIRING_LEVEL) output.peaks.push(point);
      }
      return output;
    });
  }

  close(): Promise<void> {
    return this.session.release();
  }
}
