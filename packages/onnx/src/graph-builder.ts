import { CONTRIB_DOMAIN, encodeModel } from './encode-model.js';
import type { Attribute, ElementType, Graph, GraphPort, TensorData } from './graph.js';
import type { WeightFile } from './weight-file.js';

type Attributes = Record<string, Attribute>;

const INLINE_LIMIT_BYTES = 32_768;

function elementType(data: TensorData): ElementType {
  if (data instanceof Float32Array) return 'float32';
  if (data instanceof Uint16Array) return 'float16';
  if (data instanceof Uint8Array) return 'uint8';
  if (data instanceof Int8Array) return 'int8';
  return data instanceof Int32Array ? 'int32' : 'int64';
}

/** Builds an opset 17 graph. Values are passed around by name; '' leaves an optional input out. */
export class GraphBuilder {
  readonly graph: Graph = { nodes: [], initializers: [], inputs: [], outputs: [] };
  private nameCount = 0;

  constructor(
    private readonly weightFile?: WeightFile,
    private readonly namePrefix = '',
  ) {}

  input(name: string, type: ElementType, dims?: GraphPort['dims']): string {
    this.graph.inputs.push({ name, type, dims });
    return name;
  }

  output(name: string, value: string, type: ElementType, dims?: GraphPort['dims']): void {
    this.name(name, value);
    this.graph.outputs.push({ name, type, dims });
  }

  /** Gives a value a second name. */
  name(name: string, value: string): void {
    this.graph.nodes.push({ type: 'Identity', domain: '', inputs: [value], outputs: [name], attributes: {} });
  }

  constant(data: TensorData, dims: readonly number[] = [data.length]): string {
    const name = this.newName();
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    const stored =
      this.weightFile && bytes.length > INLINE_LIMIT_BYTES ? this.weightFile.append(bytes) : bytes;
    this.graph.initializers.push({ name, type: elementType(data), dims, bytes: stored });
    return name;
  }

  /** An int64 vector, as shapes and axes are given. */
  ints(...values: number[]): string {
    return this.constant(BigInt64Array.from(values, BigInt));
  }

  op(type: string, inputs: readonly string[], attributes: Attributes = {}): string {
    return this.multiOp(type, inputs, 1, attributes)[0]!;
  }

  /** One of onnxruntime's own fused operators. */
  contribOp(type: string, inputs: readonly string[], attributes: Attributes = {}): string {
    return this.multiOp(type, inputs, 1, attributes, CONTRIB_DOMAIN)[0]!;
  }

  multiOp(
    type: string,
    inputs: readonly string[],
    count: number,
    attributes: Attributes = {},
    domain = '',
  ): string[] {
    const outputs = Array.from({ length: count }, () => this.newName());
    this.graph.nodes.push({ type, domain, inputs, outputs, attributes });
    return outputs;
  }

  /** A builder for the body of a Loop or If. It can use this graph's values. */
  subgraph(): GraphBuilder {
    return new GraphBuilder(this.weightFile, `${this.newName()}_`);
  }

  toBytes(metadata?: Record<string, string>): Uint8Array {
    return encodeModel(this.graph, metadata);
  }

  private newName(): string {
    return `${this.namePrefix}v${this.nameCount++}`;
  }
}
