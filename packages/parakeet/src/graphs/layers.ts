import type { Layers, LayerSource } from '@saywire/graphs';
import type { ModelSpec } from '../checkpoint/model-spec.js';

export interface GraphSource extends LayerSource {
  spec: ModelSpec;
}

export type ParakeetLayers = Layers<GraphSource>;
