import { activationsOf, tensor, type Feeds } from '@saywire/graphs';
import type { Decoding, Feed, PassRow } from '../decoding/sequence.js';
import { CANDIDATES } from '../graphs/decoder-pass.js';
import type { DecoderSlots } from './decoder-slots.js';
import { MASKED, type Networks } from './networks.js';

/** How many tokens the looping decoder makes in one call. */
const TOKENS_PER_CALL = 32;

function tokenFeeds(
  sequences: readonly Decoding[],
  feeds: readonly Feed[],
  fed: number,
  tokenRoom: number,
): Feeds {
  const batch = sequences.length;
  const keys = tokenRoom + fed;
  const tokens = new Int32Array(batch * fed);
  const positions = new Int32Array(batch * fed);
  const mask = new Float32Array(batch * fed * keys).fill(MASKED);
  sequences.forEach(({ cache }, slot) => {
    for (let i = 0, row = slot * fed; i < fed; i++, row++) {
      const token = feeds[slot]!.tokens[i];
      if (token !== undefined) [tokens[row], positions[row]] = [token, cache.length + i];
      mask
        .fill(0, row * keys, row * keys + cache.length)
        .fill(0, row * keys + tokenRoom, row * keys + tokenRoom + i + 1);
    }
  });
  return {
    tokens: tensor(tokens, [batch, fed]),
    positions: tensor(positions, [batch, fed]),
    mask: tensor(mask, [batch, 1, fed, keys]),
  };
}

/** The rows of one slot, in order: the tokens that were fed, then those that the looping decoder fed itself. */
function* rowsOf(
  outputs: Feeds,
  slot: number,
  batch: number,
  feed: Feed,
  scored: readonly number[],
): Generator<PassRow> {
  const { attention, keysValues, candidates, probabilities, specialLogits } = outputs;
  const rowOf = <Values extends Float32Array | Uint16Array | Int32Array>(
    values: Values,
    row: number,
    width: number,
  ): Values => values.subarray(row * width, (row + 1) * width) as Values;
  const fed = keysValues!.dims.at(-2)!;
  const steps = keysValues!.dims.at(-4) ?? 1;
  let tokens = feed.tokens;
  for (let step = 0; step < steps; step++) {
    const item = step * batch + slot;
    for (const [i, token] of tokens.entries()) {
      const scoredRow = item * scored.length + scored.indexOf(i);
      yield {
        token,
        keysValues: rowOf(activationsOf(keysValues!), item * fed + i, keysValues!.dims.at(-1)!),
        attention: rowOf(attention!.data as Float32Array, item * fed + i, attention!.dims.at(-1)!),
        scores: () => ({
          candidates: rowOf(candidates!.data as Int32Array, scoredRow, CANDIDATES),
          probabilities: rowOf(probabilities!.data as Float32Array, scoredRow, CANDIDATES),
          specialLogits: rowOf(specialLogits!.data as Float32Array, scoredRow, specialLogits!.dims.at(-1)!),
        }),
      };
    }
    tokens = [candidates!.data[item * CANDIDATES] as number];
  }
}

/** Advances the sequences together by one call of the decoder. */
export async function decoderStep(
  networks: Networks,
  slots: DecoderSlots,
  batch: readonly Decoding[],
  wide: boolean,
): Promise<void> {
  const { sequences, tokenRoom, feeds: caches } = slots.arrange(batch);
  const feeds = sequences.map((sequence) => sequence.feed);
  const fed = Math.max(...feeds.map(({ tokens }) => tokens.length));
  const scored = [...new Set(feeds.flatMap((feed) => feed.scored))];
  const inputs: Feeds = {
    ...caches,
    ...tokenFeeds(sequences, feeds, fed, tokenRoom),
    scored: tensor(Int32Array.from(scored), [scored.length]),
  };
  if (networks.graphs.fewCalls) {
    const room = networks.graphs.spec.textPositions - Math.max(...sequences.map(({ cache }) => cache.length));
    const oneStep = fed > 1 || feeds.every((feed) => feed.oneStep);
    inputs.steps = tensor(BigInt64Array.of(BigInt(oneStep ? 1 : Math.min(TOKENS_PER_CALL, room))), []);
  }
  const outputs = await networks.decode(inputs, wide);
  sequences.forEach((sequence, slot) =>
    sequence.accept(rowsOf(outputs, slot, sequences.length, feeds[slot]!, scored)),
  );
}
