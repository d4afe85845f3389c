// The encoder, in stages.
//
//   stage      int32 []                     which stage to run
//   hidden     [batch, positions, width]    the stage before; for stage 0, mel frames [batch, 2 * positions + 2, bins]
//   positions  int32 [batch, positions]     where in the 30 s window each position stands
//   keyBias    float32 [batch, positions, 1]   added to every attention score for that position
//   -> encoded [batch, positions, width]
import { setImmediate } from 'node:timers/promises';
import { chooseStage, transposeInto, type Matrix } from '@saywire/graphs';
import type { GraphBuilder } from '@saywire/onnx';
import { AUDIO_POSITIONS } from '../checkpoint/model-spec.js';
import { encoderAttention } from './encoder-attention.js';
import { GELU_FLOOR, Layers, type GraphSource } from './layers.js';

const KERNEL_FRAMES = 3;
const TO_THE_END = 2 ** 31;

/** A convolution as a matrix over three frames side by side. Conv itself would have cuDNN tune every new length. */
function convolutionMatrix({ source, width }: Layers, name: string, channels: number): Matrix {
  const kernels = source.weights.read(`${name}.weight`, [width, channels, KERNEL_FRAMES]);
  const inputs = channels * KERNEL_FRAMES;
  const values = new Float32Array(kernels.length);
  for (let start = 0; start < kernels.length; start += inputs) {
    transposeInto(values.subarray(start, start + inputs), kernels.subarray(start, start + inputs), channels);
  }
  return { values, outputs: width, inputs };
}

function stem(layers: Layers, mel: string): string {
  const { graph, width, source } = layers;
  const activate = (x: string, name: string): string =>
    graph.contribOp('BiasGelu', [x, layers.floats(layers.bias(name))]);
  const taps = [
    layers.slice(mel, 1, 0, -2),
    layers.slice(mel, 1, 1, -1),
    layers.slice(mel, 1, 2, TO_THE_END),
  ];
  const first = convolutionMatrix(layers, 'encoder.conv1', source.spec.melBins);
  const frames = activate(layers.floatProduct(graph.op('Concat', taps, { axis: 2 }), first), 'encoder.conv1');

  // With a stride of two, a position sees its own pair of frames and the last frame of the pair before.
  const pairs = graph.op('Reshape', [frames, graph.ints(0, -1, 2 * width)]);
  const lastFrames = graph.op('Slice', [
    pairs,
    graph.ints(0, width),
    graph.ints(-1, 2 * width),
    graph.ints(1, 2),
  ]);
  const before = graph.op('Pad', [lastFrames, graph.ints(0, 1, 0, 0, 0, 0)]);
  const second = convolutionMatrix(layers, 'encoder.conv2', width);
  const x = activate(
    layers.product(graph.op('Concat', [before, pairs], { axis: 2 }), second, GELU_FLOOR),
    'encoder.conv2',
  );

  const dims = [AUDIO_POSITIONS, width];
  const table = layers.floats(source.weights.read('encoder.embed_positions.weight', dims), dims);
  return graph.op('Add', [x, graph.op('Gather', [table, 'positions'])]);
}

function block(layers: Layers, x: string, index: number): string {
  const name = `encoder.layers.${index}`;
  const attended = layers.linear(encoderAttention(layers, x, name), `${name}.self_attn.out_proj`);
  return layers.feedForward(
    layers.graph.op('Add', [x, attended]),
    name,
    layers.source.spec.encoder.hiddenWidth,
  );
}

async function stageBody(layers: Layers, stage: number, stages: number): Promise<string> {
  const blocks = layers.source.spec.encoder.layers;
  let x = stage === 0 ? stem(layers, 'hidden') : 'hidden';
  for (let index = Math.ceil((stage * blocks) / stages); index < ((stage + 1) * blocks) / stages; index++) {
    x = block(layers, x, index);
    await setImmediate();
  }
  return stage === stages - 1 ? layers.norm(x, layers.normWeights('encoder.layer_norm')) : x;
}

export async function buildEncoder(graph: GraphBuilder, source: GraphSource, stages: number): Promise<void> {
  const layers = new Layers(graph, source);
  graph.input('stage', 'int32', []);
  graph.input('hidden', layers.floatType);
  graph.input('positions', 'int32');
  graph.input('keyBias', 'float32');
  const [encoded] = await chooseStage(graph, {
    count: stages,
    outputTypes: [layers.floatType],
    build: async (body, stage) => [await stageBody(new Layers(body, source), stage, stages)],
  });
  graph.output('encoded', encoded!, layers.floatType);
}
