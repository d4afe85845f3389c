/** The part of ONNX's data model that our graphs use. */

export const ELEMENT_TYPES = {
  float32: 1,
  uint8: 2,
  int8: 3,
  int32: 6,
  int64: 7,
  bool: 9,
  float16: 10,
} as const;
export type ElementType = keyof typeof ELEMENT_TYPES;

/** A Uint16Array holds the bits of float16 values. */
export type TensorData = Float32Array | Uint16Array | Uint8Array | Int8Array | Int32Array | BigInt64Array;

/** Bytes in a file beside the graph. The runtime maps it, and the 2 GB limit of a graph file does not apply. */
export interface ExternalBytes {
  file: string;
  offset: number;
  length: number;
}

export interface Initializer {
  name: string;
  type: ElementType;
  dims: readonly number[];
  bytes: Uint8Array | ExternalBytes;
}

/** A bare number is an integer. */
export type Attribute = number | string | readonly number[] | { float: number } | { graph: Graph };

export interface GraphNode {
  type: string;
  domain: string;
  inputs: readonly string[];
  outputs: readonly string[];
  attributes: Readonly<Record<string, Attribute>>;
}

export interface GraphPort {
  name: string;
  type: ElementType;
  /** A string names a dimension that varies. */
  dims?: readonly (number | string)[];
}

export interface Graph {
  nodes: GraphNode[];
  initializers: Initializer[];
  inputs: GraphPort[];
  outputs: GraphPort[];
}
