import { GraphBuilder } from '@saywire/onnx';
import { asMetadata, modelFolder } from '../../engine/test/model-files.js';

export const TOKENS = '<blank> <s> </s> 今 天 后 发 头 开 会 hel@@ lo we meet to@@ day ok'.split(' ');
const WIDTH = 560;
const noise = (index) => (Math.sin(index * 12.9898) * 43_758.5453) % 1;

/**
 * A graph with the real model's tensors and metadata, under other names. Each row of features gives one token,
 * chosen by all 560 of its values.
 */
export function paraformerGraph({ times = true, endBias = -1e4, metadata = {} } = {}) {
  const g = new GraphBuilder();
  const features = g.input('a', 'float32', ['N', 'T', WIDTH]);
  const lengths = g.input('b', 'int32', ['N']);
  const weights = Float32Array.from({ length: WIDTH * TOKENS.length }, (_, i) => noise(i));
  const bias = Float32Array.from(TOKENS, (_, id) => [-1e4, -1e4, endBias][id] ?? 0);
  const products = g.op('MatMul', [features, g.constant(weights, [WIDTH, TOKENS.length])]);
  g.output('z', g.op('LogSoftmax', [g.op('Add', [products, g.constant(bias)])], { axis: 2 }), 'float32');
  g.output('y', lengths, 'int32');
  if (times) {
    const shape = g.op('Shape', [features], { end: 2 });
    const size = g.op('Add', [g.op('Mul', [shape, g.ints(1, 3)]), g.ints(0, 1)]);
    const ones = g.op('Expand', [g.ints(1), size]);
    const points = g.op('CumSum', [ones, g.constant(Int32Array.of(1), [])], { exclusive: 1 });
    const peaks = g.op('Cast', [g.op('Equal', [g.op('Mod', [points, g.ints(3)]), g.ints(0)])], { to: 1 });
    g.output('x', peaks, 'float32');
    g.output('w', peaks, 'float32');
  }
  return g.toBytes(
    asMetadata({
      model_type: 'paraformer',
      vocab_size: TOKENS.length,
      lfr_window_size: 7,
      lfr_window_shift: 6,
      neg_mean: Array.from({ length: WIDTH }, (_, i) => -14 + noise(i + 0.3)),
      inv_stddev: Array.from({ length: WIDTH }, (_, i) => 0.2 + noise(i + 0.7) / 20),
      ...metadata,
    }),
  );
}

export const madeParaformer = (options = {}, files = {}) =>
  modelFolder({ 'model.onnx': paraformerGraph(options), 'tokens.txt': TOKENS, ...files });
