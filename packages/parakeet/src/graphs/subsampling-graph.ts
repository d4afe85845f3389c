// Three strided convolutions, which turn every eight mel frames into one row for the encoder.
//
//   mel  float32 [1, 1, mel frames, bins]
//   -> rows [frames, channels * bins / 8]
import { MELS_PER_FRAME, type ModelSpec } from '../checkpoint/model-spec.js';
import type { ParakeetLayers } from './layers.js';

export const subsampledWidth = (spec: ModelSpec): number =>
  (spec.subsamplingChannels * spec.melBins) / MELS_PER_FRAME;

export function buildSubsampling(layers: ParakeetLayers): void {
  const { graph, source } = layers;
  const channels = source.spec.subsamplingChannels;
  const convolve = (x: string, index: number, dims: number[], attributes = {}): string => {
    const name = `encoder.subsampling.layers.${index}`;
    const kernels = layers.floats(source.weights.read(`${name}.weight`, dims), dims);
    return graph.op('Conv', [x, kernels, layers.floats(layers.bias(name, channels))], attributes);
  };
  const halve = (x: string, index: number, group: number): string =>
    convolve(x, index, [channels, 1, 3, 3], { strides: [2, 2], pads: [1, 1, 1, 1], group });

  const mel = layers.fromFloat32(graph.input('mel', 'float32', [1, 1, 'frames', source.spec.melBins]));
  let x = graph.op('Relu', [halve(mel, 0, 1)]);
  for (const index of [2, 5]) {
    x = graph.op('Relu', [convolve(halve(x, index, channels), index + 1, [channels, channels, 1, 1])]);
  }
  const byFrame = graph.op('Transpose', [x], { perm: [0, 2, 1, 3] });
  const rows = graph.op('Reshape', [byFrame, graph.ints(-1, subsampledWidth(source.spec))]);
  graph.output('rows', rows, layers.floatType);
}
