import { toFloat16, type GraphBuilder } from '@saywire/onnx';
import { balance, quantize, transposed, transposeInto, type Matrix, type Norm } from './matrix.js';
import { WEIGHT_RANGE, type Precision } from './precision.js';
import type { Weights } from './safetensors.js';

export interface LayerSource {
  spec: { width: number };
  weights: Weights;
  precision: Precision;
}

/** An activation that never goes below `-depth` can spend nearly all 8 bits on the positive side. */
interface Floor {
  depth: number;
  zeroPoint: number;
}

/** A checkpoint's linear layers and norms, in the chosen precision. */
export class Layers<Source extends LayerSource = LayerSource> {
  readonly floatType: 'float16' | 'float32';
  readonly width: number;

  constructor(
    readonly graph: GraphBuilder,
    readonly source: Source,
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
   * point: outliers would swamp a shared scale, which would also tie a stream's text to its neighbours.
   */
  product(x: string, matrix: Matrix, floor?: Floor): string {
    const { graph } = this;
    const { precision } = this.source;
    if (precision === 'fp16' || precision === 'fp32') return this.floatProduct(x, matrix);

    const scalar = (value: number): string => graph.constant(Float32Array.of(value), []);
    const zeroPoint = floor?.zeroPoint ?? 128;
    const steps = 255 - zeroPoint;
    const peak = floor
      ? graph.op('Max', [
          graph.op('ReduceMax', [x], { axes: [-1] }),
          scalar((floor.depth * steps) / zeroPoint),
        ])
      : graph.op('ReduceMax', [graph.op('Abs', [x])], { axes: [-1] });
    const zero = graph.constant(Uint8Array.of(zeroPoint), []);
    const rows = graph.op('QuantizeLinear', [graph.op('Div', [x, peak]), scalar(1 / steps), zero]);
    const { integers, scales } = quantize(matrix, WEIGHT_RANGE[precision]);
    const columns = transposeInto(new Int8Array(integers.length), integers, matrix.outputs);
    const unsigned = precision === 'uint8';
    const stored = unsigned ? new Uint8Array(columns.buffer).map((bits) => bits ^ 128) : columns;
    return graph.contribOp('MatMulIntegerToFloat', [
      rows,
      graph.constant(stored, [matrix.inputs, matrix.outputs]),
      peak,
      graph.constant(scales.map((scale) => scale / steps)),
      zero,
      ...(unsigned ? [graph.constant(Uint8Array.of(128), [])] : []),
    ]);
  }

  linear(x: string, name: string, [outputs, inputs] = [this.width, this.width]): string {
    return this.add(this.product(x, this.matrix(name, outputs, inputs)), this.bias(name, outputs));
  }

  normedProduct(x: string, normName: string, matrix: Matrix): string {
    const balanced = balance(this.normWeights(normName), matrix);
    return this.product(this.norm(x, balanced.norm), balanced.matrix);
  }
}
