import { readFields, readText, writeField } from '@saywire/onnx';

/** Field numbers of onnx.proto. */
const MODEL = { graph: 7, metadata: 14 };
const ENTRY = { key: 1, value: 2 };
const GRAPH = { node: 1, output: 12 };
const NODE = { input: 1, output: 2, operator: 4 };
const VALUE_NAME = 1;

/** A model's `metadata_props`, which onnxruntime-node does not expose. */
export const readMetadata = (model: Uint8Array): Map<string, string> =>
  new Map(
    readFields(model, MODEL.metadata).map((entry) => [
      readText(entry, ENTRY.key),
      readText(entry, ENTRY.value),
    ]),
  );

/**
 * Some exports of an embedding model end in a ReLU. That drops half of each vector, and lifts the cosine of
 * two strangers from about 0.1 to 0.35. This adds the value before it as the model's last output, so that every
 * export gives vectors on one scale. Any other model is returned as it is.
 */
export function withUnrectifiedOutput(model: Uint8Array): Uint8Array {
  const [graph] = readFields(model, MODEL.graph);
  const [output] = graph ? readFields(graph, GRAPH.output) : [];
  if (!graph || !output) return model;
  const nodes = readFields(graph, GRAPH.node);
  const maker = (value: string): Uint8Array | undefined =>
    nodes.findLast((node) => readText(node, NODE.output) === value);
  let last = maker(readText(output, VALUE_NAME));
  if (last && readText(last, NODE.operator) === 'Identity') last = maker(readText(last, NODE.input));
  if (!last || readText(last, NODE.operator) !== 'Relu') return model;
  // Protocol Buffers merge a second graph into the first.
  const addition = writeField(
    MODEL.graph,
    writeField(GRAPH.output, writeField(VALUE_NAME, readFields(last, NODE.input)[0]!)),
  );
  return Buffer.concat([model, addition]);
}
