import { concatenate, toFloat16, type GraphBuilder } from '@saywire/onnx';
import type { ModelSpec } from '../checkpoint/model-spec.js';
import type { Weights } from '../checkpoint/safetensors.js';
import { balance, quantize, transposed, transposeInto, type Matrix, type Norm } from './matrix.js';
import { WEIGHT_RANGE, type Precision } from './precision.js';

export interface GraphSource {
  spec: ModelSpec;
  weights: Weights;
  precision: Precision;
}

export interface Projection {
  values: Float32Array;
  bias: Float32Array;
}

/** GELU never goes below this, so its output can spend nearly all 8 bits on the positive side. */
const GELU_FLOOR = 0.17;
const GELU_ZERO_POINT = 16;

/** The transformer blocks that encoder and decoder share, in the chosen precision. */
export class Layers {
  readonly floatType: 'float16' | 'float32';
  readonly width: number;

  constructor(
    readonly graph: GraphBuilder,
    readonly source: GraphSource,
  ) {
    this.floatType = source.precision === 'fp16' ? 'float16' : 'float32';
    this.width = source.spec.width;
  }

  floats(values: Float32Array, dims?: readonly number[]): string {
    return this.graph.constant(this.floatType === 'float16' ? toFloat16(values) : values, dims);
  }

  fromFloat32(value: string): string {
    return this.floatType === 'float16' ? this.graph.op('Cast', [value], { to: 10 }) : value;
  }

  toFloat32(value: string): string {
    return this.floatType === 'float16' ? this.graph.op('Cast', [value], { to: 1 }) : value;
  }

  matrix(name: string, outputs = this.width, inputs = this.width): Matrix {
    return { values: this.source.weights.read(`${name}.weight`, [outputs, inputs]), outputs, inputs };
  }

  bias(name: string, size = this.width): Float32Array {
    return this.source.weights.read(`${name}.bias`, [size]);
  }

  add(x: string, bias: Float32Array): string {
    return this.graph.op('Add', [x, this.floats(bias)]);
  }

  slice(x: string, axis: number, start: number, end: number): string {
    return this.graph.op('Slice', [x, this.graph.ints(start), this.graph.ints(end), this.graph.ints(axis)]);
  }

  normWeights(name: string): Norm {
    return { gain: this.source.weights.read(`${name}.weight`, [this.width]), offset: this.bias(name) };
  }

  norm(x: string, { gain, offset }: Norm): string {
    return this.graph.op('LayerNormalization', [x, this.floats(gain), this.floats(offset)], { axis: -1 });
  }

  floatProduct(x: string, { values, outputs, inputs }: Matrix): string {
    return this.graph.op('MatMul', [x, this.floats(transposed(values, outputs), [inputs, outputs])]);
  }

  /**
   * Multiplies each position by a matrix. In integers, every position gets a scale of its own and a fixed zero
   * point: Whisper's outliers would swamp a shared scale, which would also tie a stream's text to its neighbours.
   */
  product(x: string, matrix: Matrix, input: 'signed' | 'gelu' = 'signed'): string {
    const { graph } = this;
    const { precision } = this.source;
    if (precision === 'fp16' || precision === 'fp32') return this.floatProduct(x, matrix);

    const scalar = (value: number): string => graph.constant(Float32Array.of(value), []);
    const zeroPoint = input === 'gelu' ? GELU_ZERO_POINT : 128;
    const steps = 255 - zeroPoint;
    const peak =
      input === 'gelu'
        ? graph.op('Max', [
            graph.op('ReduceMax', [x], { axes: [-1] }),
            scalar((GELU_FLOOR * steps) / zeroPoint),
          ])
        : graph.op('ReduceMax', [graph.op('Abs', [x])], { axes: [-1] });
    const zero = graph.constant(Uint8Array.of(zeroPoint), []);
    const rows = graph.op('QuantizeLinear', [graph.op('Div', [x, peak]), scalar(1 / steps), zero]);
    const { integers, scales } = quantize(matrix, WEIGHT_RANGE[precision]);
    const columns = transposeInto(new Int8Array(integers.length), integers, matrix.outputs);
    return graph.contribOp('MatMulIntegerToFloat', [
      rows,
      graph.constant(columns, [matrix.inputs, matrix.outputs]),
      peak,
      graph.constant(scales.map((scale) => scale / steps)),
      zero,
    ]);
  }

  linear(x: string, name: string): string {
    return this.add(this.product(x, this.matrix(name)), this.bias(name));
  }

  normedProduct(x: string, normName: string, matrix: Matrix): string {
    const balanced = balance(this.normWeights(normName), matrix);
    return this.product(this.norm(x, balanced.norm), balanced.matrix);
  }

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
    const narrowed = this.product(hidden, this.matrix(second, this.width, hiddenWidth), 'gelu');
    return this.graph.op('Add', [x, this.add(narrowed, this.bias(second))]);
  }
}
