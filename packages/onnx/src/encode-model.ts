// Field numbers are those of onnx.proto.
import { PbfWriter } from 'pbf';
import {
  ELEMENT_TYPES,
  type Attribute,
  type Graph,
  type GraphNode,
  type GraphPort,
  type Initializer,
} from './graph.js';

export const CONTRIB_DOMAIN = 'com.microsoft';
const IR_VERSION = 8;
const OPSETS = { '': 17, [CONTRIB_DOMAIN]: 1 };
const ATTRIBUTE_TYPES = { float: 1, int: 2, string: 3, graph: 5, ints: 7 };

export function encodeModel(graph: Graph, metadata: Record<string, string> = {}): Uint8Array {
  const out = new PbfWriter();
  out.writeVarintField(1, IR_VERSION);
  out.writeMessage(7, writeGraph, graph);
  for (const opset of Object.entries(OPSETS)) out.writeMessage(8, writeOpset, opset);
  for (const entry of Object.entries(metadata)) out.writeMessage(14, writeEntry, entry);
  return out.finish();
}

function writeOpset([domain, version]: [string, number], out: PbfWriter): void {
  out.writeStringField(1, domain);
  out.writeVarintField(2, version);
}

function writeEntry([key, value]: [string, string | number], out: PbfWriter): void {
  out.writeStringField(1, key);
  out.writeStringField(2, String(value));
}

function writeGraph(graph: Graph, out: PbfWriter): void {
  for (const node of graph.nodes) out.writeMessage(1, writeNode, node);
  out.writeStringField(2, 'graph');
  for (const initializer of graph.initializers) out.writeMessage(5, writeInitializer, initializer);
  for (const input of graph.inputs) out.writeMessage(11, writePort, input);
  for (const output of graph.outputs) out.writeMessage(12, writePort, output);
}

function writeNode(node: GraphNode, out: PbfWriter): void {
  for (const input of node.inputs) out.writeStringField(1, input);
  for (const output of node.outputs) out.writeStringField(2, output);
  out.writeStringField(4, node.type);
  for (const attribute of Object.entries(node.attributes)) out.writeMessage(5, writeAttribute, attribute);
  out.writeStringField(7, node.domain);
}

function writeAttribute([name, value]: [string, Attribute], out: PbfWriter): void {
  const ofType = (type: keyof typeof ATTRIBUTE_TYPES): PbfWriter => {
    out.writeVarintField(20, ATTRIBUTE_TYPES[type]);
    return out;
  };
  out.writeStringField(1, name);
  if (typeof value === 'number') ofType('int').writeVarintField(3, value);
  else if (typeof value === 'string') ofType('string').writeStringField(4, value);
  else if ('float' in value) ofType('float').writeFloatField(2, value.float);
  else if ('graph' in value) ofType('graph').writeMessage(6, writeGraph, value.graph);
  else ofType('ints').writePackedVarint(8, [...value]);
}

function writeInitializer({ name, type, dims, bytes }: Initializer, out: PbfWriter): void {
  for (const dim of dims) out.writeVarintField(1, dim);
  out.writeVarintField(2, ELEMENT_TYPES[type]);
  out.writeStringField(8, name);
  if (bytes instanceof Uint8Array) return out.writeBytesField(9, bytes);
  const { file: location, offset, length } = bytes;
  for (const entry of Object.entries({ location, offset, length })) out.writeMessage(13, writeEntry, entry);
  out.writeVarintField(14, 1);
}

function writePort({ name, type, dims }: GraphPort, out: PbfWriter): void {
  const nested = (field: number, write: () => void): void => out.writeMessage(field, write, undefined);
  const writeDim = (dim: number | string): void =>
    nested(1, () => (typeof dim === 'number' ? out.writeVarintField(1, dim) : out.writeStringField(2, dim)));
  const writeTensorType = (): void => {
    out.writeVarintField(1, ELEMENT_TYPES[type]);
    if (dims) nested(2, () => dims.forEach(writeDim));
  };
  out.writeStringField(1, name);
  nested(2, () => nested(1, writeTensorType));
}
