import { join } from 'node:path';
import { GraphBuilder } from '@saywire/onnx';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modelFolder } from '../../test/model-files.js';
import {
  detectEngineKind,
  joinPieces,
  languageOf,
  LineStates,
  DEFAULT_CONTROL,
  paraformerPieces,
  readOnnxMetadata,
  readTokens,
  timeWords,
  WorkQueue,
} from './index.js';

const fileWith = (content) => join(modelFolder({ file: content }), 'file');

describe("Paraformer's tokens", () => {
  it.each([
    ['今 天 开 会', '今天开会'],
    ['hel@@ lo wor@@ l@@ d', 'hello world'],
    ['今 天 是 mon@@ day to@@ day 好', '今天是 monday today 好'],
    ['un@@ 好 ok', 'un 好 ok'],
    ["<s> it 's <unk> café é@@ té </s>", "it's café été"],
  ])('%s read as %s', (tokens, text) => {
    expect(joinPieces(paraformerPieces(tokens.split(' ')))).toBe(text);
  });

  it('become words that spell the text, in order and inside the audio, whatever their times', () => {
    const token = fc.constantFrom('今', '天', 'a@@', 'b', ',', '，', '<unk>');
    fc.assert(
      fc.property(fc.array(fc.tuple(token, fc.double({ min: -1, max: 9, noNaN: true }))), (heard) => {
        const pieces = paraformerPieces(heard.map(([text]) => text));
        const words = timeWords(
          pieces.map((piece, index) => ({ ...piece, start: heard[index][1] })),
          5,
        );
        expect(words.map(({ text }) => text).join('')).toBe(joinPieces(pieces).replaceAll(' ', ''));
        const times = [0, ...words.flatMap(({ start, end }) => [start, end]), 5];
        expect(times).toEqual(times.toSorted((a, b) => a - b));
      }),
    );
  });
});

describe('model files', () => {
  const graphWith = (metadata) => new GraphBuilder().toBytes(metadata);

  it('give back any metadata, and refuse any bytes only as a bad model', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.dictionary(fc.string(), fc.string({ unit: 'grapheme', maxLength: 300 })),
        fc.uint8Array(),
        async (metadata, bytes) => {
          expect([...(await readOnnxMetadata(fileWith(graphWith(metadata))))]).toEqual(
            Object.entries(metadata),
          );
          await readOnnxMetadata(fileWith(bytes)).catch((error) => expect(error.code).toBe('bad_model'));
        },
      ),
      { numRuns: 30 },
    );
  });

  it('name a Git LFS pointer as no model', async () => {
    await expect(readOnnxMetadata(fileWith('version https://git-lfs.github.com/spec/v1\n'))).rejects.toThrow(
      /not an ONNX model/,
    );
  });

  it('read tokens however they were saved', async () => {
    for (const text of ['a 0\n 1\n好 2', '\ufeffa 0\r\n1\r\n\r\n好\t2\r\n', '好 2\ra 0 \r  1\r']) {
      expect(await readTokens(fileWith(text), 3)).toEqual(['a', ' ', '好']);
    }
    expect(await readTokens(fileWith(';\r\t0\n\r\t1\n\u3000\t2\n7\t3\n'))).toEqual([';', ' ', '\u3000', '7']);
    await expect(readTokens(fileWith('a 0\n["b"]'))).rejects.toThrow(/line 2/);
  });

  it('tell the engine', async () => {
    const kindOf = (files) => detectEngineKind(modelFolder(files));
    expect(await kindOf({ 'model.safetensors': '', 'config.json': '' })).toBe('whisper');
    expect(await kindOf({ 'model.int8.onnx': graphWith({ lfr_window_size: '7' }) })).toBe('paraformer');
    expect(await kindOf({ 'model.onnx': graphWith({ punctuations: '_' }) })).toBeUndefined();
    expect(await kindOf({})).toBeUndefined();
  });
});

it('names a language only when the text or the request settles it', () => {
  expect(languageOf('开 meeting', {}, ['zh', 'en'])).toBe('zh');
  expect(languageOf('meeting', {}, ['zh', 'en'])).toBe('en');
  expect(languageOf('Treffen', {}, ['en', 'de', 'ru'])).toBeUndefined();
  expect(languageOf('Treffen', { languages: ['de', 'ru'] }, ['en', 'de', 'ru'])).toBe('de');
});

it('lets the rest of a batch through when one item fails, and reads priorities late', async () => {
  const runs = [];
  const queue = new WorkQueue(
    async (batch) => {
      runs.push(batch.join(''));
      if (batch.includes('x')) throw new Error('bad');
      return batch;
    },
    () => true,
  );
  const control = { priority: 'file', cancelled: false };
  const results = Promise.allSettled([
    queue.add('a', DEFAULT_CONTROL),
    queue.add('x', DEFAULT_CONTROL),
    queue.add('b', control),
  ]);
  control.priority = 'final';
  expect((await results).map(({ value }) => value)).toEqual(['a', undefined, 'b']);
  expect(runs).toEqual(['axb', 'a', 'x', 'b']);
});

it("never shares a line's state, loses one, or keeps more than its limit", async () => {
  const use = fc.record({
    key: fc.constantFrom('a', 'b', 'c', 'd', undefined),
    samples: fc.nat(9),
    fails: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(use, { maxLength: 30 }), async (uses) => {
      const living = new Set();
      const create = () => [...living.add({})].at(-1);
      const lines = new LineStates(2, create, (state) => expect(living.delete(state)).toBe(true));
      const outcomes = await Promise.allSettled(
        uses.map(({ key, samples, fails }) =>
          lines.use(key, samples, async (line) => {
            expect([line.state.busy, line.state.key ?? key, line.fedSamples <= samples]).toEqual([
              undefined,
              key,
              true,
            ]);
            Object.assign(line.state, { busy: true, key });
            line.fedSamples = await samples;
            if (fails) throw 'failed';
            delete line.state.busy;
          }),
        ),
      );
      expect(outcomes.map(({ reason }) => reason)).toEqual(
        uses.map(({ fails }) => (fails ? 'failed' : undefined)),
      );
      expect(living.size).toBeLessThanOrEqual(2);
    }),
  );
});
