import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GraphBuilder, loadRuntime, openSession } from '@saywire/onnx';
import { tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { withUnrectifiedOutput } from './onnx-file.js';
import { decodePowerset, openSpeakerModels, powersetClasses } from './open-models.js';

function modelOf(operator) {
  const graph = new GraphBuilder();
  graph.output('y', graph.op(operator, [graph.op('Neg', [graph.input('x', 'float32', [2])])]), 'float32');
  return graph.toBytes();
}

test('classes are in the order that pyannote trains them in', () => {
  const classes = powersetClasses(3, 2);
  expect(classes).toEqual([0, 0b001, 0b010, 0b100, 0b011, 0b101, 0b110]);
  expect([
    ...decodePowerset(Float32Array.of(0, -1, -1, -1, -1, -1, -1, -9, -9, -9, -9, -9, -1, -2), classes),
  ]).toEqual([0, 5]);
});

test('a final ReLU is looked behind, and any other model is left alone', async () => {
  const session = await openSession(withUnrectifiedOutput(modelOf('Relu')));
  const outputs = await session.run({ x: new (loadRuntime().Tensor)(Float32Array.of(1, -2), [2]) });
  expect([...outputs[session.outputNames.at(-1)].data]).toEqual([-1, 2]);
  const other = modelOf('Abs');
  expect(withUnrectifiedOutput(other)).toBe(other);
});

test('a missing or damaged file is named', async () => {
  const folder = tempFolder();
  await expect(openSpeakerModels(folder)).rejects.toThrow(/embedding.onnx cannot be read/);
  writeFileSync(join(folder, 'embedding.onnx'), '<html>Not found</html>');
  await expect(openSpeakerModels(folder)).rejects.toThrow(/embedding.onnx is damaged/);
});
