// Self-attention in which each key has a bias, read from the graph's `keyBias`: [batch, positions, 1].
import { concatenate } from '@saywire/onnx';
import type { Layers, Projection } from './layers.js';

/** Gives each head one more channel, which has no weights and always holds `constant`. */
function withExtraChannel({ values, bias }: Projection, heads: number, constant: number): Projection {
  const extend = (all: Float32Array, extra: Float32Array): Float32Array => {
    const size = all.length / heads;
    return concatenate(
      Array.from({ length: heads }, (_, head) => [
        all.subarray(head * size, (head + 1) * size),
        extra,
      ]).flat(),
    );
  };
  return {
    values: extend(values, new Float32Array(values.length / bias.length)),
    bias: extend(bias, Float32Array.of(constant)),
  };
}

/**
 * The CPU's tiled attention, which never holds a whole square of scores, is used only when there is no bias input.
 * So the bias rides in an extra channel of each key, against a constant in each query.
 */
function withBiasInKeys(layers: Layers, x: string, layer: string, heads: number): string {
  const { graph, width } = layers;
  const headWidth = width / heads;
  const [query, key, value] = layers.attentionInputs(layer) as [Projection, Projection, Projection];
  const parts = [
    withExtraChannel(query, heads, Math.sqrt(headWidth)),
    withExtraChannel(key, heads, 0),
    value,
  ];
  const [queries, keys, values] = layers.queriesKeysValues(x, layer, parts) as [string, string, string];
  const extraChannels = layers.floats(withExtraChannel(key, heads, 1).bias);
  const biasedKeys = graph.op('Add', [keys, graph.op('Mul', ['keyBias', extraChannels])]);
  const scale = { float: 1 / Math.sqrt(headWidth) };
  return graph.contribOp('MultiHeadAttention', [queries, biasedKeys, values], { num_heads: heads, scale });
}

/** A GPU's fused attention takes a bias, and wants heads of a round width. `EncoderRun` rounds the length. */
function withBiasInput(layers: Layers, x: string, layer: string, heads: number): string {
  const { graph } = layers;
  const row = graph.op('Reshape', [layers.fromFloat32('keyBias'), graph.ints(0, 1, 1, -1)]);
  const square = graph.op('Expand', [
    row,
    graph.op('Gather', [graph.op('Shape', [row]), graph.ints(0, 1, 3, 3)]),
  ]);
  return graph.contribOp('MultiHeadAttention', [...layers.queriesKeysValues(x, layer), '', '', square], {
    num_heads: heads,
  });
}

export function encoderAttention(layers: Layers, x: string, layer: string): string {
  const attend = layers.floatType === 'float16' ? withBiasInput : withBiasInKeys;
  return attend(layers, x, layer, layers.source.spec.encoder.heads);
}
