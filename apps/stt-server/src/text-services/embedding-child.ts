// The sentence model's process: a BERT encoder whose token states are averaged.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';
import { loadRuntime, openSession } from '@saywire/onnx';
import { serveParent } from '@saywire/system/serve-parent';
import { lowerPriority } from '../workers/lower-priority.js';
import type { EmbeddingContract } from './embedder.js';

const NICENESS = 5;
/** The longest input that the model was trained to read. */
const MAX_TOKENS = 256;

/** The package's own declarations import files without their extensions, which Node's resolution cannot follow. */
type TokenizerClass = new (tokenizer: object, config: object) => { encode(text: string): { ids: number[] } };

/** The direction of the mean of `states`, which holds one row for each token. */
function pool(states: Float32Array, width: number): number[] {
  const sums = new Array<number>(width).fill(0);
  states.forEach((value, index) => (sums[index % width]! += value));
  const length = Math.hypot(...sums);
  return sums.map((sum) => Number((sum / length).toFixed(6)));
}

serveParent<EmbeddingContract>(async ({ folder }) => {
  lowerPriority(NICENESS);
  const read = (name: string): object => JSON.parse(readFileSync(join(folder, name), 'utf8')) as object;
  const tokenizer = new (Tokenizer as TokenizerClass)(read('tokenizer.json'), read('tokenizer_config.json'));
  const session = await openSession(join(folder, 'model.onnx'));
  const { Tensor } = loadRuntime();
  const row = (values: number[]) => new Tensor(BigInt64Array.from(values, BigInt), [1, values.length]);

  async function embed(text: string): Promise<number[]> {
    const { ids: all } = tokenizer.encode(text);
    const ids = [...all.slice(0, -1).slice(0, MAX_TOKENS - 1), all.at(-1)!];
    const { last_hidden_state: states } = await session.run({
      input_ids: row(ids),
      attention_mask: row(ids.map(() => 1)),
      token_type_ids: row(ids.map(() => 0)),
    });
    return pool(states!.data as Float32Array, states!.dims[2]!);
  }

  return {
    info: undefined,
    // One at a time: the model scales its 8-bit values by the whole batch, so a text would depend on its company.
    async answer(texts) {
      const vectors: number[][] = [];
      for (const text of texts) vectors.push(await embed(text));
      return vectors;
    },
  };
});
