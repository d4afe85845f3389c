// One line's self-attention in one block. The queries are those of the last frames among the keys. A score has a
// term for the key's content and one for its distance from the query, so kept keys need no position of their own.
//
//   block          int32 []
//   queries        [rows, heads, head's width]
//   keys, values   [frames, heads, head's width]
//   first, end     int64 [1]    what `distanceRange` gives
//   -> attended    [rows, heads, head's width]
import { tensor, transposed } from '@saywire/graphs';
import { concatenate, GraphBuilder, openSession, toFloat16 } from '@saywire/onnx';
import type { ParakeetLayers } from './layers.js';

/** The most frames that are encoded together: a little over 30 s. */
export const MAX_PASS_FRAMES = 384;
/** How many frames before those stay in view: 20 s. */
export const HISTORY_FRAMES = 256;

/** A block's table has a row for each distance, from the key that is furthest back to the one furthest ahead. */
const FURTHEST_BACK = HISTORY_FRAMES + MAX_PASS_FRAMES - 1;
const TABLE_ROWS = FURTHEST_BACK + MAX_PASS_FRAMES + 1;

/** The rows of the tables that `rows` queries need against `frames` keys, with one to spare. */
export function distanceRange(block: number, rows: number, frames: number): [number, number] {
  const first = block * TABLE_ROWS + FURTHEST_BACK - (frames - 1);
  return [first, first + frames + rows];
}

/** Each distance's sinusoids, through each block's projection. No input changes them, so they are worked out once. */
async function distanceTables(layers: ParakeetLayers): Promise<Float32Array> {
  const { width } = layers;
  const sinusoids = new Float32Array(TABLE_ROWS * width).map((_, i) => {
    const channel = i % width;
    const angle = (FURTHEST_BACK - Math.floor(i / width)) / 10_000 ** ((channel - (channel % 2)) / width);
    return channel % 2 ? Math.cos(angle) : Math.sin(angle);
  });
  const graph = new GraphBuilder();
  const product = graph.op('MatMul', [
    graph.constant(sinusoids, [TABLE_ROWS, width]),
    graph.input('weights', 'float32'),
  ]);
  graph.output('table', product, 'float32');
  const session = await openSession(graph.toBytes());
  const tables = new Float32Array(layers.source.spec.layers * sinusoids.length);
  for (let block = 0; block < layers.source.spec.layers; block++) {
    const { values } = layers.matrix(`encoder.layers.${block}.self_attn.relative_k_proj`);
    const { table } = await session.run({ weights: tensor(transposed(values, width), [width, width]) });
    tables.set(table!.data as Float32Array, block * sinusoids.length);
  }
  await session.release();
  return tables;
}

export async function buildAttention(layers: ParakeetLayers): Promise<void> {
  const { graph, floatType, source } = layers;
  const { heads, width, layers: blocks } = source.spec;
  const head = [heads, width / heads];
  graph.input('block', 'int32', []);
  for (const name of ['queries', 'keys', 'values']) graph.input(name, floatType, [`${name}Count`, ...head]);
  for (const name of ['first', 'end']) graph.input(name, 'int64', [1]);
  const [rows, frames] = ['queries', 'keys'].map((name) => graph.op('Shape', [name], { end: 1 }));

  // With `transBatch`, a product reads [frames, heads, …] head by head where it lies, and copies nothing.
  const scores = (bias: 'u' | 'v', keys: string): string => {
    const biases = Array.from({ length: blocks }, (_, block) =>
      source.weights.read(`encoder.layers.${block}.self_attn.bias_${bias}`, head),
    );
    const own = graph.op('Gather', [layers.floats(concatenate(biases), [blocks, ...head]), 'block']);
    return graph.contribOp('FusedMatMul', [graph.op('Add', ['queries', own]), keys], {
      transBatchA: 1,
      transBatchB: 1,
      transB: 1,
      alpha: { float: Math.sqrt(heads / width) },
    });
  };
  // Beside integer weights, half precision is ample, and saves 50 MB.
  const [values, dims] = [await distanceTables(layers), [blocks * TABLE_ROWS, ...head]];
  const isHalved = floatType === 'float32' && source.precision !== 'fp32';
  const tables = isHalved ? graph.constant(toFloat16(values), dims) : layers.floats(values, dims);
  const needed = graph.op('Slice', [tables, 'first', 'end', graph.ints(0)]);
  const byDistance = scores('v', isHalved ? graph.op('Cast', [needed], { to: 1 }) : needed);

  // Each query's distances begin one column before those of the query above. Rows read one shorter line them up.
  const flat = graph.op('Reshape', [byDistance, graph.ints(heads, -1)]);
  const skipped = graph.op('Sub', [rows!, graph.ints(1)]);
  const shifted = graph.op('Slice', [flat, skipped, graph.ints(-1), graph.ints(1)]);
  const shape = graph.op('Concat', [graph.ints(heads), rows!, graph.ints(-1)], { axis: 0 });
  const byKey = graph.op('Slice', [
    graph.op('Reshape', [shifted, shape]),
    graph.ints(0),
    frames!,
    graph.ints(2),
  ]);

  const weights = graph.op('Softmax', [graph.op('Add', [scores('u', 'keys'), byKey])], { axis: -1 });
  const mixed = graph.contribOp('FusedMatMul', [weights, 'values'], { transBatchB: 1 });
  graph.output('attended', graph.op('Transpose', [mixed], { perm: [1, 0, 2] }), floatType);
}
