// The conformer blocks, without their attention. All that is left treats each frame by itself or looks its neighbours
// up by index, so the frames of several lines can be rows of one matrix and share one reading of the weights.
// A stage runs from one block's attention to the next one's: it ends block `stage - 1` and begins block `stage`.
//
//   stage       int32 []
//   hidden      [rows, width]            from the stage before; for stage 0, from the subsampling
//   attended    [rows, width]            what attention made of the last stage's queries
//   earlier     [any, width]             inputs of the convolution that are not among the rows: kept ones, and zeros
//   neighbours  int32 [rows, kernel]     what each row is convolved with, counted through the rows and then `earlier`
//   -> next     [rows, width]            after the last stage, [rows, decoder's width]
//   -> queries, keys, values             for block `stage`
//   -> gated    [rows, width]            the convolution's inputs in block `stage - 1`
import { setImmediate } from 'node:timers/promises';
import { chooseStage, Layers, transposed, type Matrix } from '@saywire/graphs';
import { concatenate } from '@saywire/onnx';
import { projection, type ParakeetLayers } from './layers.js';
import { subsampledWidth } from './subsampling-graph.js';

const OUTPUTS = ['next', 'queries', 'keys', 'values', 'gated'];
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

/** The convolution over time, with its batch norm folded into the kernels. */
function depthwise(layers: ParakeetLayers, gated: string, name: string): string {
  const { graph, width, source } = layers;
  const { kernelFrames } = source.spec;
  const read = (part: string): Float32Array => source.weights.read(`${name}.norm.${part}`, [width]);
  const [mean, variance] = [read('running_mean'), read('running_var')];
  const gain = read('weight').map((weight, i) => weight / Math.sqrt(variance[i]! + BATCH_NORM_EPSILON));
  const kernels = transposed(
    source.weights.read(`${name}.depthwise_conv.weight`, [width, 1, kernelFrames]),
    width,
  );
  const taps = graph.op('Gather', [graph.op('Concat', [gated, 'earlier'], { axis: 0 }), 'neighbours']);
  const scaled = layers.floats(
    kernels.map((weight, i) => weight * gain[i % width]!),
    [kernelFrames, width],
  );
  const sums = graph.op('ReduceSum', [graph.op('Mul', [taps, scaled]), graph.ints(1)], { keepdims: 0 });
  return layers.add(
    sums,
    read('bias').map((bias, i) => bias - gain[i]! * mean[i]!),
  );
}

function endBlock(layers: ParakeetLayers, block: string): { x: string; gated: string } {
  const { graph, width, source } = layers;
  const pointwise = (which: 1 | 2, outputs: number): Matrix => ({
    values: source.weights.read(`${block}.conv.pointwise_conv${which}.weight`, [outputs, width, 1]),
    outputs,
    inputs: width,
  });
  let x = graph.op('Add', ['hidden', layers.product('attended', layers.matrix(`${block}.self_attn.o_proj`))]);
  const doubled = layers.normedProduct(x, `${block}.norm_conv`, pointwise(1, 2 * width));
  const [values, gates] = graph.multiOp('Split', [doubled], 2, { axis: -1 });
  const gated = graph.op('Mul', [values!, graph.op('Sigmoid', [gates!])]);
  const convolved = silu(layers, depthwise(layers, gated, `${block}.conv`));
  x = graph.op('Add', [x, layers.product(convolved, pointwise(2, width))]);
  return {
    x: layers.norm(halfFeedForward(layers, x, block, 2), layers.normWeights(`${block}.norm_out`)),
    gated,
  };
}

function beginBlock(layers: ParakeetLayers, input: string, block: string): string[] {
  const { graph, width } = layers;
  const x = halfFeedForward(layers, input, block, 1);
  const parts = ['q', 'k', 'v'].map((part) => layers.matrix(`${block}.self_attn.${part}_proj`).values);
  const matrix = { values: concatenate(parts), outputs: 3 * width, inputs: width };
  const joined = layers.normedProduct(x, `${block}.norm_self_att`, matrix);
  return [x, ...graph.multiOp('Split', [joined], 3, { axis: -1 })];
}

function stageBody(layers: ParakeetLayers, stage: number): string[] {
  const { spec } = layers.source;
  const block = (index: number): string => `encoder.layers.${index}`;
  // Every branch must give every output.
  const unused = (): string => layers.slice('hidden', 1, 0, 1);
  const { x, gated } =
    stage > 0
      ? endBlock(layers, block(stage - 1))
      : {
          x: projection(layers, 'hidden', 'encoder.subsampling.linear', [spec.width, subsampledWidth(spec)]),
          gated: unused(),
        };
  if (stage < spec.layers) return [...beginBlock(layers, x, block(stage)), gated];
  const projected = projection(layers, x, 'encoder_projector', [spec.decoderWidth, spec.width]);
  return [projected, unused(), unused(), unused(), gated];
}

export async function buildEncoder({ graph, source, floatType }: ParakeetLayers): Promise<void> {
  graph.input('stage', 'int32', []);
  for (const name of ['hidden', 'attended', 'earlier']) graph.input(name, floatType);
  graph.input('neighbours', 'int32');
  const results = await chooseStage(graph, {
    count: source.spec.layers + 1,
    outputTypes: OUTPUTS.map(() => floatType),
    async build(body, stage) {
      await setImmediate();
      return stageBody(new Layers(body, source), stage);
    },
  });
  OUTPUTS.forEach((name, i) => graph.output(name, results[i]!, floatType));
}
