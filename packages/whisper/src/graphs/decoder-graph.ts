// The caches stay with the caller, because the runtime reads inputs in place but copies every output.
//
//   tokens, positions  int32 [batch, fed]
//   mask               float32 [batch, 1, fed, cached + fed]
//   past0, past1, ...  [batch, heads, cached, head width]     keys then values, for each layer
//   audio              [batch, audio positions, width]        the encoder's output
//   audioBias          float32 [batch, 1, audio positions]
//   scored             int32 [count]                          the fed tokens whose successor is wanted
//   -> candidates, probabilities [batch, count, CANDIDATES], specialLogits [batch, count, specials],
//      attention [batch, fed, 1, audio positions], keysValues [batch, fed, 2 * layers * width]
//
// The looping form, for a GPU, takes `steps` as well and puts a steps dimension in front of each output. It feeds
// itself its likeliest token, so the caches are uploaded once for many tokens. The caller checks them like a draft.
import type { ElementType, GraphBuilder } from '@saywire/onnx';
import { decoderPass, type PassInputs, type PassOutputs } from './decoder-pass.js';
import { Layers, type GraphSource } from './layers.js';

type Results = PassOutputs['results'];

function typedResults({ floatType }: Layers, results: Results): [string, string, ElementType][] {
  const types: Record<string, ElementType> = { candidates: 'int32', keysValues: floatType };
  return Object.entries(results).map(([name, value]) => [name, value, types[name] ?? 'float32']);
}

async function loopedPasses(outer: Layers, first: PassInputs): Promise<Results> {
  const body = outer.graph.subgraph();
  const layers = new Layers(body, outer.source);
  body.input('step', 'int64', []);
  body.input('running', 'bool', []);
  const inputs = {
    tokens: body.input('stepTokens', 'int32'),
    positions: body.input('stepPositions', 'int32'),
    mask: body.input('stepMask', layers.floatType),
    past: first.past.map((_, i) => body.input(`stepPast${i}`, layers.floatType)),
  };
  const { results, present } = await decoderPass(layers, inputs);

  const last = (value: string, axis: number): string => layers.slice(value, axis, -1, 2 ** 31);
  const best = body.op('Reshape', [layers.slice(last(results.candidates, 1), 2, 0, 1), body.ints(0, 1)]);
  // End-of-text is the highest id that can be chosen, so a lower one means that some line goes on.
  const lowest = body.op('ReduceMin', [best], { keepdims: 0 });
  body.output(
    'goOn',
    body.op('Less', [lowest, body.constant(Int32Array.of(layers.source.spec.tokens.end), [])]),
    'bool',
    [],
  );
  body.output('nextTokens', best, 'int32');
  body.output(
    'nextPositions',
    body.op('Add', [last(inputs.positions, 1), body.constant(Int32Array.of(1))]),
    'int32',
  );
  body.output(
    'nextMask',
    body.op('Pad', [last(inputs.mask, 2), body.ints(0, 0, 0, 0, 0, 0, 0, 1)]),
    layers.floatType,
  );
  present.forEach((value, i) => body.output(`nextPast${i}`, value, layers.floatType));
  for (const [name, value, type] of typedResults(layers, results)) body.output(`step_${name}`, value, type);

  const carried = [first.tokens, first.positions, first.mask, ...first.past];
  const names = Object.keys(results);
  const steps = outer.graph.input('steps', 'int64', []);
  const start = outer.graph.op('Less', [outer.graph.constant(BigInt64Array.of(0n), []), steps]);
  const outputs = outer.graph.multiOp('Loop', [steps, start, ...carried], carried.length + names.length, {
    body,
  });
  return Object.fromEntries(names.map((name, i) => [name, outputs[carried.length + i]])) as Results;
}

export async function buildDecoder(
  graph: GraphBuilder,
  source: GraphSource,
  looping: boolean,
): Promise<void> {
  const layers = new Layers(graph, source);
  const { decoder } = source.spec;
  const inputs = {
    tokens: graph.input('tokens', 'int32'),
    positions: graph.input('positions', 'int32'),
    mask: layers.fromFloat32(graph.input('mask', 'float32')),
    past: Array.from({ length: 2 * decoder.layers }, (_, i) => graph.input(`past${i}`, layers.floatType)),
  };
  graph.input('scored', 'int32');

  const audioShape = graph.op('Shape', [graph.input('audio', layers.floatType)]);
  const [batch, audioPositions, width] = graph.multiOp('Split', [audioShape], 3) as [string, string, string];
  graph.name('rowsShape', graph.op('Concat', [batch, graph.ints(-1), width], { axis: 0 }));
  graph.name(
    'headsShape',
    graph.op('Concat', [batch, graph.ints(-1, decoder.heads), audioPositions], { axis: 0 }),
  );
  graph.name('scoreBias', layers.fromFloat32(graph.input('audioBias', 'float32')));

  const results = looping ? await loopedPasses(layers, inputs) : (await decoderPass(layers, inputs)).results;
  for (const [name, value, type] of typedResults(layers, results)) graph.output(name, value, type);
}
