import { loadRuntime, type Tensor } from '@saywire/onnx';

/** Values in the graphs' own precision. Outside the graphs they are only moved, so float16 stays as bits. */
export type Activations = Float32Array | Uint16Array;
export type Feeds = Record<string, Tensor>;

export function tensor(data: Activations | Int32Array | BigInt64Array, dims: readonly number[]): Tensor {
  const { Tensor } = loadRuntime();
  return data instanceof Uint16Array
    ? new Tensor('float16', data, dims)
    : new Tensor(data as Float32Array, dims);
}

export function activationsOf({ type, data }: Tensor): Activations {
  const values = data as Float32Array;
  // Newer versions of Node hand float16 back as a Float16Array.
  return type === 'float16' ? new Uint16Array(values.buffer, values.byteOffset, values.length) : values;
}
