// The graphs and the kept state, on a small model.
import { rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { detectEngineKind } from '@saywire/engine/toolkit';
import { integerPrecision, Layers, Weights } from '@saywire/graphs';
import { GraphBuilder } from '@saywire/onnx';
import { samplePcm, tempFolder } from '@saywire/testkit';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { engineOptions } from '../../engine/test/model-files.js';
import { parakeetBuildIn } from '../src/build-info.js';
import { graphsOf } from '../src/graphs/build-graphs.js';
import { buildParakeet } from '../src/index.js';
import { openEngine } from '../src/open-parakeet.js';
import { compareWithReference } from './compare.js';
import { SMALL, writeSmallModel } from './small-model.js';

/** In onnxruntime's CUDA kernel registry for opset 17, with float16 where they see it. */
const CUDA_OPERATORS = (
  'Add Cast Concat Conv FusedMatMul Gather Identity LayerNormalization MatMul Mul QuickGelu Relu Reshape Shape ' +
  'Sigmoid Slice Softmax Split Sub Sum Tanh TopK Transpose'
).split(' ');

let folder, pcm, engine;
const open = (precision, from = folder) => openEngine(engineOptions(from, { device: 'cpu' }), precision);
const seconds = (count) => Int16Array.from({ length: count * 16_000 }, (_, i) => pcm[i % pcm.length]);
const early = () => ({ priority: 'early-final', cancelled: false });

beforeAll(async () => {
  [folder, pcm] = [writeSmallModel(), await samplePcm()];
  engine = await open('fp32');
});

describe('beside Transformers', () => {
  it('agrees in float32 on the mel frames, every block and every token', async () => {
    const { mel, blocks, encoded, tokens } = await compareWithReference(engine.steps.networks, pcm, SMALL);
    expect(Math.max(mel, ...blocks, encoded)).toBeLessThan(1e-3);
    expect(new Set(tokens).size).toBeGreaterThan(3);
    expect(tokens).toEqual(SMALL.tokens);
  });

  it.for([
    ['7', 0.1],
    ['8', 0.06],
    ['fp16', 0.01],
  ])('stays close with weights of %s', async ([bits, most]) => {
    const { steps } = await open(bits === 'fp16' ? bits : await integerPrecision(bits));
    const { blocks, encoded } = await compareWithReference(steps.networks, pcm, SMALL);
    expect(Math.max(...blocks, encoded)).toBeLessThan(most);
  });
});

it('gives a GPU only operators that have CUDA kernels, and no convolution whose length varies freely', async () => {
  const { spec } = engine.steps.networks;
  const used = new Map();
  for (const [name, build] of graphsOf(spec)) {
    const graph = new GraphBuilder();
    await build(new Layers(graph, { spec, weights: new Weights(folder), precision: 'fp16' }));
    for (const { type } of graph.graph.nodes) used.set(type, name);
  }
  expect([...used.keys()].sort()).toEqual(CUDA_OPERATORS);
  expect(used.get('Conv')).toBe('subsampling');
});

describe('a build', () => {
  it('runs without its checkpoint, and only while it is whole and on its own device', async () => {
    const [cpu, cuda] = [writeSmallModel(), tempFolder()];
    await buildParakeet(cpu, cuda, 'cuda');
    await buildParakeet(cpu, cpu, 'cpu');
    for (const name of ['model.safetensors', 'config.json', 'tokenizer.json']) rmSync(join(cpu, name));
    expect(await Promise.all([folder, cpu].map(detectEngineKind))).toEqual(['parakeet', 'parakeet']);
    expect([cpu, cuda].map(parakeetBuildIn)).toEqual([{ device: 'cpu' }, { device: 'cuda' }]);
    expect((await (await open(undefined, cpu)).recognize({ pcm, quality: 'final' })).text).not.toBe('');
    await expect(open(undefined, cuda)).rejects.toThrow(/built for a GPU/);
    truncateSync(join(cpu, 'decoder.onnx'), 10);
    expect(parakeetBuildIn(cpu)).toBeUndefined();
  });

  it('is refused for another design of model, with the cause', async () => {
    const encoder_config = { ...SMALL.config.encoder_config, attention_bias: true };
    const other = writeSmallModel({ ...SMALL.config, encoder_config });
    await expect(open('fp32', other)).rejects.toThrow(/attention_bias/);
  });
});

describe('a growing line', () => {
  const hear = (lineKey, audio, control = early()) =>
    engine.recognize({ pcm: audio, lineKey, quality: 'final', words: true }, control);

  it('costs its new audio and a short tail, in bounded memory, however long it is', async () => {
    const audio = seconds(90);
    const sizes = [];
    for (let end = 8; end <= 90; end += 2) {
      const { stats } = await hear('long', audio.subarray(0, end * 16_000));
      if (end > 8) expect(stats.encodedSeconds).toBeLessThan(4);
      sizes.push(engine.lines.size);
    }
    const melBytes = 90 * 100 * 128 * 4;
    expect(sizes.at(-1) - melBytes).toBeLessThan(3 * 2 * 400 * 32 * 4 * 2);
    await hear('long', audio, { priority: 'final', cancelled: false });
    expect(engine.lines.size).toBe(0);
  });

  it('is heard again from its audio by a worker that has no state for it', async () => {
    const { stats, words } = await hear('lost', seconds(70));
    expect(stats.encodedSeconds).toBeGreaterThan(70);
    expect(words.at(-1).end).toBeGreaterThan(69);
  });

  it('gives the same text in a batch as alone', async () => {
    const lengths = [7, 7.5, 8, 8.3];
    const grow = async (name, together) => {
      const step = (more) => (length) => hear(`${name}${length}`, seconds(length + more));
      for (const length of lengths) await step(0)(length);
      if (together) return Promise.all(lengths.map(step(0.5)));
      const results = [];
      for (const length of lengths) results.push(await step(0.5)(length));
      return results;
    };
    const [alone, batched] = [await grow('alone', false), await grow('batched', true)];
    expect(batched[0].stats.batchSize).toBeGreaterThan(2);
    expect(batched.map(({ text }) => text)).toEqual(alone.map(({ text }) => text));
  });

  it('goes on from a pass that was cancelled at any step', async () => {
    const audio = seconds(60);
    let lines = 0;
    const pass = fc.record({
      samples: fc.integer({ min: 0, max: 90_000 }),
      steps: fc.integer({ min: 0, max: 30 }),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(pass, { minLength: 1, maxLength: 8 }), async (passes) => {
        const lineKey = `cancelled${lines++}`;
        let end = 16_000;
        for (const { samples, steps } of passes) {
          let left = steps;
          const control = Object.defineProperty(early(), 'cancelled', { get: () => left-- <= 0 });
          await hear(lineKey, audio.subarray(0, (end += samples)), control).catch((error) =>
            expect(error.code).toBe('cancelled'),
          );
        }
        const { words } = await hear(lineKey, audio.subarray(0, end));
        const times = words.flatMap((word) => [word.start, word.end]);
        expect(times).toEqual(times.toSorted((a, b) => a - b));
        expect(end / 16_000 - times.at(-1)).toBeLessThan(1);
        expect(words.every(({ confidence }) => confidence > 0)).toBe(true);
      }),
      { numRuns: 15 },
    );
  });
});
