export { concatenate } from './concatenate.js';
export { CONTRIB_DOMAIN } from './encode-model.js';
export { fromBfloat16, fromFloat16, toFloat16 } from './float16.js';
export { GraphBuilder } from './graph-builder.js';
export type { ElementType, Graph, GraphNode, TensorData } from './graph.js';
export { readFields, readText, writeField } from './protobuf.js';
export {
  loadRuntime,
  openSession,
  resolveDevice,
  type Session,
  type SessionOptions,
  type Tensor,
} from './runtime.js';
export { WeightFile } from './weight-file.js';
export { installCuda } from './install-cuda.js';
