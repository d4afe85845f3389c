import { setImmediate } from 'node:timers/promises';
import { centred, quantize, transposed, type Matrix } from '@saywire/graphs';
import { concatenate, CONTRIB_DOMAIN } from '@saywire/onnx';
import type { ModelSpec } from '../checkpoint/model-spec.js';
import type { Layers } from './layers.js';

/** How many of the likeliest tokens leave the graph for each position. Hotwords can lift only these. */
export const CANDIDATES = 16;
/** The logits of this many ids from end-of-text on leave it too: languages, no-speech and the first timestamps. */
const specialCount = (spec: ModelSpec): number => Math.min(160, spec.vocabularySize - spec.tokens.end);

export interface PassInputs {
  tokens: string;
  positions: string;
  mask: string;
  /** Keys then values, for each layer. */
  past: readonly string[];
}

export interface PassOutputs {
  results: Record<'candidates' | 'probabilities' | 'specialLogits' | 'attention' | 'keysValues', string>;
  present: string[];
}

function embed(layers: Layers, table: Matrix, { tokens, positions }: PassInputs): string {
  const { graph, width, source } = layers;
  const dims = [source.spec.textPositions, width];
  const places = layers.floats(source.weights.read('decoder.embed_positions.weight', dims), dims);
  let rows: string;
  if (source.precision === 'fp16' || source.precision === 'fp32') {
    rows = graph.op('Gather', [layers.floats(table.values, [table.outputs, width]), tokens]);
  } else {
    const { integers, scales } = quantize(table, 127);
    const picked = graph.op('Gather', [graph.constant(integers, [table.outputs, width]), tokens]);
    const scale = graph.op('Gather', [graph.constant(scales, [table.outputs, 1]), tokens]);
    rows = graph.op('Mul', [graph.op('Cast', [picked], { to: 1 }), scale]);
  }
  return graph.op('Add', [rows, graph.op('Gather', [places, positions])]);
}

/**
 * Attends to the encoder's output itself, with no keys or values made from it: q·(Wk·e) is (q·Wk)·e, and Wv can
 * wait until after the weighted sum. A line then keeps one small array instead of two for each layer, which spares
 * the encoder a seventh of its work, makes batches cheap to form, and leaves little to upload to a GPU.
 */
function crossAttention(layers: Layers, x: string, layer: string): { output: string; weights: string } {
  const { graph, width } = layers;
  const { heads } = layers.source.spec.decoder;
  const headWidth = width / heads;
  const name = (part: string): string => `${layer}.encoder_attn.${part}_proj`;
  const byHead = (rows: string, size: number, weights: string): string => {
    const grouped = graph.op('Transpose', [graph.op('Reshape', [rows, graph.ints(-1, heads, size)])], {
      perm: [1, 0, 2],
    });
    return graph.op('Transpose', [graph.op('MatMul', [grouped, weights])], { perm: [1, 0, 2] });
  };

  const keyWeights = layers.matrix(name('k')).values.map((weight) => weight / Math.sqrt(headWidth));
  const queries = layers.add(
    layers.normedProduct(x, `${layer}.encoder_attn_layer_norm`, layers.matrix(name('q'))),
    layers.bias(name('q')),
  );
  const probes = byHead(queries, headWidth, layers.floats(keyWeights, [heads, headWidth, width]));
  const rows = graph.op('Reshape', [probes, 'rowsShape']);
  // The runtime repacks the right-hand operand on every call, so the small one goes there.
  const byPosition = graph.contribOp('FusedMatMul', ['audio', rows], { transB: 1 });
  const scores = graph.op('Transpose', [byPosition], { perm: [0, 2, 1] });
  const weights = graph.op('Softmax', [graph.op('Add', [scores, 'scoreBias'])], { axis: -1 });

  const valueMatrix = layers.matrix(name('v')).values;
  const headSize = headWidth * width;
  const valueWeights = concatenate(
    Array.from({ length: heads }, (_, head) =>
      transposed(valueMatrix.subarray(head * headSize, (head + 1) * headSize), headWidth),
    ),
  );
  const values = byHead(
    graph.op('MatMul', [weights, 'audio']),
    width,
    layers.floats(valueWeights, [heads, width, headWidth]),
  );
  const joined = layers.add(graph.op('Reshape', [values, 'rowsShape']), layers.bias(name('v')));
  return { output: layers.linear(joined, name('out')), weights };
}

/** This layer's share of the mean attention of the alignment heads, as [batch, tokens, 1, positions]. */
function alignmentShare(layers: Layers, weights: string, layerIndex: number): string[] {
  const { graph } = layers;
  const { alignmentHeads, decoder } = layers.source.spec;
  const shares = new Float32Array(decoder.heads);
  for (const [layer, head] of alignmentHeads)
    if (layer === layerIndex) shares[head] = 1 / alignmentHeads.length;
  if (shares.every((share) => share === 0)) return [];
  return [
    graph.op('MatMul', [
      layers.floats(shares, [1, decoder.heads]),
      graph.op('Reshape', [weights, 'headsShape']),
    ]),
  ];
}

function score(
  layers: Layers,
  x: string,
  table: Matrix,
): Omit<PassOutputs['results'], 'attention' | 'keysValues'> {
  const { graph } = layers;
  const { spec, weights } = layers.source;
  const projection = weights.has('proj_out.weight') ? layers.matrix('proj_out', spec.vocabularySize) : table;
  const rows = graph.op('Gather', [x, 'scored'], { axis: 1 });
  const logits = layers.toFloat32(layers.normedProduct(rows, 'decoder.layer_norm', centred(projection)));

  const forbidden = new Float32Array(spec.vocabularySize).fill(-1e9, spec.tokens.end + 1);
  for (const token of spec.suppressed) forbidden[token] = -1e9;
  const likelihoods = graph.op('Softmax', [graph.op('Add', [logits, graph.constant(forbidden)])], {
    axis: -1,
  });
  const [probabilities, ids] = graph.multiOp('TopK', [likelihoods, graph.ints(CANDIDATES)], 2, { axis: -1 });
  return {
    candidates: graph.op('Cast', [ids!], { to: 6 }),
    probabilities: probabilities!,
    specialLogits: layers.slice(logits, 2, spec.tokens.end, spec.tokens.end + specialCount(spec)),
  };
}

/** One pass of the decoder. It also reads `audio`, `scoreBias`, `scored`, `rowsShape` and `headsShape` by name. */
export async function decoderPass(layers: Layers, inputs: PassInputs): Promise<PassOutputs> {
  const { graph } = layers;
  const { decoder, vocabularySize } = layers.source.spec;
  const table = layers.matrix('decoder.embed_tokens', vocabularySize);
  const keysValues: string[] = [];
  const present: string[] = [];
  const alignment: string[] = [];

  let x = embed(layers, table, inputs);
  for (let index = 0; index < decoder.layers; index++) {
    const name = `decoder.layers.${index}`;
    const projected = layers.queriesKeysValues(x, name);
    const operands = [...projected, '', '', inputs.mask, ...inputs.past.slice(2 * index, 2 * index + 2)];
    const [attended, ...grown] = graph.multiOp(
      'MultiHeadAttention',
      operands,
      3,
      { num_heads: decoder.heads },
      CONTRIB_DOMAIN,
    );
    keysValues.push(...projected.slice(1));
    present.push(...grown);
    x = graph.op('Add', [x, layers.linear(attended!, `${name}.self_attn.out_proj`)]);

    const cross = crossAttention(layers, x, name);
    alignment.push(...alignmentShare(layers, cross.weights, index));
    x = layers.feedForward(graph.op('Add', [x, cross.output]), name, decoder.hiddenWidth);
    await setImmediate();
  }

  const results = {
    ...score(layers, x, table),
    attention: layers.toFloat32(graph.op('Sum', alignment)),
    keysValues: graph.op('Concat', keysValues, { axis: -1 }),
  };
  return { results, present };
}
