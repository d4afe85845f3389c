import { Layers as CommonLayers, type LayerSource } from '@saywire/graphs';
import { concatenate } from '@saywire/onnx';
import type { ModelSpec } from '../checkpoint/model-spec.js';

export interface GraphSource extends LayerSource {
  spec: ModelSpec;
}

export interface Projection {
  values: Float32Array;
  bias: Float32Array;
}

export const GELU_FLOOR = { depth: 0.17, zeroPoint: 16 };

/** The transformer blocks that encoder and decoder share. */
export class Layers extends CommonLayers<GraphSource> {
  /** The weights and biases of self-attention's queries, keys and values. Keys have no bias. */
  attentionInputs(layer: string): Projection[] {
    return ['q', 'k', 'v'].map((part) => {
      const name = `${layer}.self_attn.${part}_proj`;
      return {
        values: this.matrix(name).values,
        bias: part === 'k' ? new Float32Array(this.width) : this.bias(name),
      };
    });
  }

  /** Queries, keys and values, from one product. */
  queriesKeysValues(x: string, layer: string, parts = this.attentionInputs(layer)): string[] {
    const bias = concatenate(parts.map((part) => part.bias));
    const matrix = {
      values: concatenate(parts.map((part) => part.values)),
      outputs: bias.length,
      inputs: this.width,
    };
    const joined = this.add(this.normedProduct(x, `${layer}.self_attn_layer_norm`, matrix), bias);
    const sizes = this.graph.ints(...parts.map((part) => part.bias.length));
    return this.graph.multiOp('Split', [joined, sizes], parts.length, { axis: -1 });
  }

  feedForward(x: string, layer: string, hiddenWidth: number): string {
    const [first, second] = [`${layer}.fc1`, `${layer}.fc2`];
    const widened = this.normedProduct(x, `${layer}.final_layer_norm`, this.matrix(first, hiddenWidth));
    const hidden = this.graph.contribOp('BiasGelu', [widened, this.floats(this.bias(first, hiddenWidth))]);
    const narrowed = this.product(hidden, this.matrix(second, this.width, hiddenWidth), GELU_FLOOR);
    return this.graph.op('Add', [x, this.add(narrowed, this.bias(second))]);
  }
}
