// One step of the transducer for each line of a batch: the prediction network on the line's last token, then the
// joint network on one frame of the encoder.
//
//   tokens  int32 [batch]
//   memory  [batch, 2 * layers * width]     each LSTM layer's output and cell, from before that token
//   frames  [batch, width]
//   -> nextMemory                           the same, after it
//   -> candidates, probabilities            int32 and float32 [batch, CANDIDATES], likeliest first
//   -> durations                            float32 [batch, durations]: logits of how many frames to move on
import type { ParakeetLayers } from './layers.js';

export const CANDIDATES = 16;

function lstm(layers: ParakeetLayers, x: string, index: number, [output, cell]: string[]): string[] {
  const { graph, source } = layers;
  const width = source.spec.decoderWidth;
  const read = (name: string, ...shape: number[]): Float32Array =>
    source.weights.read(`decoder.lstm.${name}_l${index}`, shape);
  // Two products, since the embeddings are far larger than the outputs and would swamp a shared scale.
  const part = (input: string, name: string): string =>
    layers.product(input, { values: read(name, 4 * width, width), outputs: 4 * width, inputs: width });
  const recurrentBias = read('bias_hh', 4 * width);
  const gates = layers.add(
    graph.op('Add', [part(x, 'weight_ih'), part(output!, 'weight_hh')]),
    read('bias_ih', 4 * width).map((bias, i) => bias + recurrentBias[i]!),
  );
  const [inputGate, forgetGate, fresh, outputGate] = graph.multiOp('Split', [gates], 4, { axis: -1 });
  const gate = (by: string, value: string): string => graph.op('Mul', [graph.op('Sigmoid', [by]), value]);
  const nextCell = graph.op('Add', [gate(forgetGate!, cell!), gate(inputGate!, graph.op('Tanh', [fresh!]))]);
  return [gate(outputGate!, graph.op('Tanh', [nextCell])), nextCell];
}

export function buildDecoder(layers: ParakeetLayers): void {
  const { graph, floatType, source } = layers;
  const { decoderWidth: width, decoderLayers, blank, durations } = source.spec;
  const table = layers.floats(layers.matrix('decoder.embedding', blank + 1, width).values, [
    blank + 1,
    width,
  ]);
  let x = graph.op('Gather', [table, graph.input('tokens', 'int32')]);
  const memory = graph.multiOp('Split', [graph.input('memory', floatType)], 2 * decoderLayers, { axis: -1 });
  const nextMemory: string[] = [];
  for (let index = 0; index < decoderLayers; index++) {
    nextMemory.push(...lstm(layers, x, index, memory.slice(2 * index)));
    x = nextMemory[2 * index]!;
  }
  graph.output('nextMemory', graph.op('Concat', nextMemory, { axis: -1 }), floatType);

  const predicted = layers.linear(x, 'decoder.decoder_projector', [width, width]);
  const joined = graph.op('Relu', [graph.op('Add', [graph.input('frames', floatType), predicted])]);
  const logits = layers.toFloat32(layers.linear(joined, 'joint.head', [blank + 1 + durations.length, width]));
  const parts = graph.multiOp('Split', [logits, graph.ints(blank + 1, durations.length)], 2, { axis: -1 });
  const likeliest = graph.multiOp('TopK', [graph.op('Softmax', [parts[0]!]), graph.ints(CANDIDATES)], 2);
  graph.output('probabilities', likeliest[0]!, 'float32');
  graph.output('candidates', graph.op('Cast', [likeliest[1]!], { to: 6 }), 'int32');
  graph.output('durations', parts[1]!, 'float32');
}
