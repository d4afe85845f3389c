import type { Layers, LayerSource } from '@saywire/graphs';
import type { ModelSpec } from '../checkpoint/model-spec.js';

export interface GraphSource extends LayerSource {
  spec: ModelSpec;
}

export type ParakeetLayers = Layers<GraphSource>;

/** A linear layer of any size, with its bias. */
export const projection = (
  layers: ParakeetLayers,
  x: string,
  name: string,
  [outputs, inputs]: [number, number],
): string => layers.add(layers.product(x, layers.matrix(name, outputs, inputs)), layers.bias(name, outputs));
