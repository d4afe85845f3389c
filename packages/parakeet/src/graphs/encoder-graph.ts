// The conformer blocks, without their attention. All that is left treats each frame by itself or finds its neighbours
// by index, so the frames of several lines can be rows of one matrix and share one reading of the weights.
// A stage runs from one block's attention to the next one's: it ends block `stage - 1` and begins block `stage`.
// Each is a graph of its own, since the runtime would hold the weights of a graph's branches in memory twice.
//
//   hidden      [rows, width]       from the stage before; for stage 0, from the subsampling
//   attended    [rows, width]       what attention made of the last stage's queries
//   earlier     [any, width]        inputs of the convolution that are not among the rows: kept ones, and zeros
//   order       int32 [any]         the lines end to end with their margins, counted through the rows and `earlier`
//   places      int32 [rows]        where each row's window begins in that order
//   -> next     [rows, width]       after the last stage, [rows, decoder's width]
//   -> queries, keys, values        for block `stage`
//   -> gated    [rows, width]       the convolution's inputs in block `stage - 1`
import { transposed, type Matrix } from '@saywire/graphs';
import { concatenate } from '@saywire/onnx';
import type { ParakeetLayers } from './layers.js';
import { subsampledWidth } from './subsampling-graph.js';

const TO_THE_END = 2 ** 31;
const BATCH_NORM_EPSILON = 1e-5;

const silu = ({ graph }: ParakeetLayers, x: string): string =>
  graph.contribOp('QuickGelu', [x], { alpha: { float: 1 } });

/** A conformer adds half of each of its two feed-forward layers. */
function halfFeedForward(layers: ParakeetLayers, x: string, block: string, which: 1 | 2): string {
  const { hiddenWidth, width } = layers.source.spec;
  const name = `${block}.feed_forward${which}`;
  const first = layers.matrix(`${name}.linear1`, hiddenWidth);
  const hidden = silu(layers, layers.normedProduct(x, `${block}.norm_feed_forward${which}`, first));
  const second = layers.matrix(`${name}.linear2`, width, hiddenWidth);
  for (let i = 0; i < second.values.length; i++) second.values[i]! /= 2;
  return layers.graph.op('Add', [x, layers.product(hidden, second)]);
}

/** Slides each channel's kernel along [frames, width]. */
function convolve(layers: ParakeetLayers, x: string, kernels: Float32Array, bias: Float32Array): string {
  const { graph, width } = layers;
  const size = kernels.length / width;
  // Conv would have cuDNN tune every new length, so a GPU adds up the taps instead.
  if (layers.floatType === 'float16') {
    const byTap = transposed(kernels, width);
    const taps = Array.from({ length: size }, (_, tap) =>
      graph.op('Mul', [
        layers.slice(x, 0, tap, tap + 1 - size || TO_THE_END),
        layers.floats(byTap.subarray(tap * width, (tap + 1) * width)),
      ]),
    );
    return graph.op('Sum', [...taps, layers.floats(bias)]);
  }
  const image = graph.op('Transpose', [graph.op('Unsqueeze', [x, graph.ints(0, 1)])], { perm: [0, 3, 1, 2] });
  const weights = [layers.floats(kernels, [width, 1, 1, size]), layers.floats(bias)];
  const sums = graph.op('Conv', [image, ...weights], { group: width });
  return graph.op('Squeeze', [graph.op('Transpose', [sums], { perm: [0, 2, 3, 1] }), graph.ints(0, 1)]);
}

/** The convolution over time, with its batch norm folded into the kernels. */
function depthwise(layers: ParakeetLayers, gated: string, name: string): string {
  const { graph, width, source, floatType } = layers;
  const { kernelFrames } = source.spec;
  const read = (part: string): Float32Array => source.weights.read(`${name}.norm.${part}`, [width]);
  const [mean, variance] = [read('running_mean'), read('running_var')];
  const gain = read('weight').map((weight, i) => weight / Math.sqrt(variance[i]! + BATCH_NORM_EPSILON));
  const kernels = source.weights
    .read(`${name}.depthwise_conv.weight`, [width, 1, kernelFrames])
    .map((weight, i) => weight * gain[Math.floor(i / kernelFrames)]!);
  const bias = read('bias').map((offset, i) => offset - gain[i]! * mean[i]!);
  const all = graph.op('Concat', [gated, graph.input('earlier', floatType, ['kept', width])], { axis: 0 });
  const lines = graph.op('Gather', [all, graph.input('order', 'int32', ['padded'])]);
  return graph.op('Gather', [
    convolve(layers, lines, kernels, bias),
    graph.input('places', 'int32', ['rows']),
  ]);
}

function endBlock(layers: ParakeetLayers, block: string): string {
  const { graph, width, source } = layers;
  const pointwise = (which: 1 | 2, outputs: number): Matrix => ({
    values: source.weights.read(`${block}.conv.pointwise_conv${which}.weight`, [outputs, width, 1]),
    outputs,
    inputs: width,
  });
  const [hidden, attended] = ['hidden', 'attended'].map((name) =>
    graph.input(name, layers.floatType, ['rows', width]),
  );
  let x = graph.op('Add', [hidden!, layers.product(attended!, layers.matrix(`${block}.self_attn.o_proj`))]);
  const doubled = layers.normedProduct(x, `${block}.norm_conv`, pointwise(1, 2 * width));
  const [values, gates] = graph.multiOp('Split', [doubled], 2, { axis: -1 });
  const gated = graph.op('Mul', [values!, graph.op('Sigmoid', [gates!])]);
  const convolved = silu(layers, depthwise(layers, gated, `${block}.conv`));
  x = graph.op('Add', [x, layers.product(convolved, pointwise(2, width))]);
  graph.output('gated', gated, layers.floatType);
  return layers.norm(halfFeedForward(layers, x, block, 2), layers.normWeights(`${block}.norm_out`));
}

function beginBlock(layers: ParakeetLayers, input: string, block: string): string {
  const { graph, width } = layers;
  const x = halfFeedForward(layers, input, block, 1);
  const parts = ['q', 'k', 'v'].map((part) => layers.matrix(`${block}.self_attn.${part}_proj`).values);
  const matrix = { values: concatenate(parts), outputs: 3 * width, inputs: width };
  const joined = layers.normedProduct(x, `${block}.norm_self_att`, matrix);
  const split = graph.multiOp('Split', [joined], 3, { axis: -1 });
  ['queries', 'keys', 'values'].forEach((name, i) => graph.output(name, split[i]!, layers.floatType));
  return x;
}

export function buildStage(layers: ParakeetLayers, stage: number): void {
  const { graph, floatType, source } = layers;
  const { spec } = source;
  const block = (index: number): string => `encoder.layers.${index}`;
  const x =
    stage > 0
      ? endBlock(layers, block(stage - 1))
      : layers.linear(graph.input('hidden', floatType), 'encoder.subsampling.linear', [
          spec.width,
          subsampledWidth(spec),
        ]);
  const next =
    stage < spec.layers
      ? beginBlock(layers, x, block(stage))
      : layers.linear(x, 'encoder_projector', [spec.decoderWidth, spec.width]);
  graph.output('next', next, floatType);
}
