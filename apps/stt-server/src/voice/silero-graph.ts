// Silero's own graph takes one frame a run, and spends most of the run on bookkeeping. Only its LSTM depends on
// earlier frames, so this graph does the convolutions of all frames as matrix products, then one LSTM over them.
import { concatenate, GraphBuilder } from '@saywire/onnx';
import { HIDDEN_SIZE } from './frames.js';
import type { SileroWeights } from './silero-weights.js';

export const WINDOW_SAMPLES = 256;
export const WINDOW_HOP_SAMPLES = 128;
export const WINDOWS_PER_FRAME = 4;
const BINS = WINDOW_SAMPLES / 2 + 1;
const KERNEL = 3;
const ENCODER = [
  { channels: 128, stride: 1 },
  { channels: 64, stride: 2 },
  { channels: 64, stride: 2 },
  { channels: HIDDEN_SIZE, stride: 1 },
];
/** PyTorch stores the gates as input, forget, cell, output; ONNX wants input, output, forget, cell. */
const ONNX_GATE_ORDER = [0, 3, 1, 2];

interface Shape {
  positions: number;
  channels: number;
}

/** A padded convolution over a few positions, as one matrix from [position, channel] to [position, channel]. */
function convolutionMatrix(kernel: Float32Array, from: Shape, to: Shape, stride: number): Float32Array {
  const columns = to.positions * to.channels;
  const matrix = new Float32Array(from.positions * from.channels * columns);
  for (let position = 0; position < to.positions; position++) {
    for (let tap = 0; tap < KERNEL; tap++) {
      const source = position * stride + tap - 1;
      if (source < 0 || source >= from.positions) continue;
      for (let input = 0; input < from.channels; input++) {
        const row = (source * from.channels + input) * columns + position * to.channels;
        for (let output = 0; output < to.channels; output++) {
          matrix[row + output] = kernel[(output * from.channels + input) * KERNEL + tap]!;
        }
      }
    }
  }
  return matrix;
}

/** [frames * 4, 256] windows to [frames, 4 * 129] magnitudes. */
function spectrum(graph: GraphBuilder, weights: SileroWeights, windows: string): string {
  const basis = weights('stft.forward_basis_buffer', 2 * BINS * WINDOW_SAMPLES);
  const product = graph.op('Gemm', [windows, graph.constant(basis, [2 * BINS, WINDOW_SAMPLES])], {
    transB: 1,
  });
  const squares = graph.op('Mul', [product, product]);
  const power = graph.op('Add', graph.multiOp('Split', [squares], 2, { axis: 1 }));
  return graph.op('Reshape', [graph.op('Sqrt', [power]), graph.ints(-1, WINDOWS_PER_FRAME * BINS)]);
}

function encode(graph: GraphBuilder, weights: SileroWeights, magnitudes: string): string {
  let value = magnitudes;
  let from: Shape = { positions: WINDOWS_PER_FRAME, channels: BINS };
  for (const [index, { channels, stride }] of ENCODER.entries()) {
    const to = { positions: Math.ceil(from.positions / stride), channels };
    const kernel = weights(`encoder.${index}.reparam_conv.weight`, channels * from.channels * KERNEL);
    const bias = weights(`encoder.${index}.reparam_conv.bias`, channels);
    const dims = [from.positions * from.channels, to.positions * channels];
    const matrix = graph.constant(convolutionMatrix(kernel, from, to, stride), dims);
    const biases = graph.constant(concatenate(Array.from({ length: to.positions }, () => bias)));
    value = graph.op('Relu', [graph.op('Gemm', [value, matrix, biases])]);
    from = to;
  }
  return value;
}

/**
 * Inputs: `windows` of every stream's frames, one stream after another; `order` [steps, streams], the frame that
 * each stream takes at each step; `lengths` [streams]; `hidden` and `cell` [1, streams, 128].
 * Outputs: `probabilities` [steps * streams, 1], `nextHidden` and `nextCell`.
 */
export function buildSileroGraph(weights: SileroWeights): Uint8Array {
  const graph = new GraphBuilder();
  const windows = graph.input('windows', 'float32', ['windows', WINDOW_SAMPLES]);
  const features = encode(graph, weights, spectrum(graph, weights, windows));

  const gates = (name: string, width: number): Float32Array => {
    const size = HIDDEN_SIZE * width;
    const stored = weights(`decoder.rnn.${name}`, 4 * size);
    return concatenate(ONNX_GATE_ORDER.map((gate) => stored.subarray(gate * size, (gate + 1) * size)));
  };
  const stateDims = [1, 'streams', HIDDEN_SIZE];
  const inputs = [
    graph.op('Gather', [features, graph.input('order', 'int32', ['steps', 'streams'])]),
    graph.constant(gates('weight_ih', HIDDEN_SIZE), [1, 4 * HIDDEN_SIZE, HIDDEN_SIZE]),
    graph.constant(gates('weight_hh', HIDDEN_SIZE), [1, 4 * HIDDEN_SIZE, HIDDEN_SIZE]),
    graph.constant(concatenate([gates('bias_ih', 1), gates('bias_hh', 1)]), [1, 8 * HIDDEN_SIZE]),
    graph.input('lengths', 'int32', ['streams']),
    graph.input('hidden', 'float32', stateDims),
    graph.input('cell', 'float32', stateDims),
  ];
  const [outputs, hidden, cell] = graph.multiOp('LSTM', inputs, 3, { hidden_size: HIDDEN_SIZE });

  const logits = graph.op('Gemm', [
    graph.op('Relu', [graph.op('Reshape', [outputs!, graph.ints(-1, HIDDEN_SIZE)])]),
    graph.constant(weights('decoder.decoder.2.weight', HIDDEN_SIZE), [HIDDEN_SIZE, 1]),
    graph.constant(weights('decoder.decoder.2.bias', 1)),
  ]);
  graph.output('probabilities', graph.op('Sigmoid', [logits]), 'float32');
  graph.output('nextHidden', hidden!, 'float32');
  graph.output('nextCell', cell!, 'float32');
  return graph.toBytes();
}
