import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { samplePcm } from '@saywire/testkit';
import { describe, expect, it } from 'vitest';
import { engineOptions } from '../../engine/test/model-files.js';
import { speechEngineContract } from '../../engine/test/speech-engine-contract.js';
import { openParaformer } from '../src/index.js';
import { tokenBoundaries } from '../src/paraformer-engine.js';
import { madeParaformer, paraformerGraph, TOKENS } from './made-paraformer.js';

const open = (folder = madeParaformer(), more = {}) => openParaformer(engineOptions(folder, more));
const pcm = await samplePcm();

speechEngineContract('Paraformer', open, { untrained: true });

/** In a process of its own, since Windows cannot load both runtimes in one. */
function hearWithSherpa(folder, audio) {
  const script = `
    const [addon, folder] = process.argv.slice(1);
    const modelConfig = { paraformer: { model: folder + '/model.onnx' }, tokens: folder + '/tokens.txt' };
    const recognizer = new (require(addon).OfflineRecognizer)({ modelConfig });
    const pcm = new Int16Array(new Uint8Array(require('fs').readFileSync(0)).buffer);
    const stream = recognizer.createStream();
    stream.acceptWaveform({ samples: Float32Array.from(pcm, (sample) => sample / 32768), sampleRate: 16000 });
    recognizer.decode(stream);
    console.log(JSON.stringify(recognizer.getResult(stream)));`;
  const addon = createRequire(import.meta.url).resolve('sherpa-onnx-node');
  return JSON.parse(
    execFileSync(process.execPath, ['-e', script, addon, folder], { input: audio, encoding: 'utf8' }),
  );
}

describe('beside sherpa-onnx, on real speech', () => {
  const letters = (text) => text.replace(/@@| /g, '');

  it.each([0, 333, 700])('gives the same tokens and times with %i samples cut off', async (cut) => {
    const [folder, audio] = [madeParaformer(), pcm.subarray(0, pcm.length - cut)];
    const theirs = hearWithSherpa(folder, audio);
    const ours = await (await open(folder)).recognize({ pcm: audio, quality: 'final', words: true });
    expect(new Set(theirs.tokens).size).toBeGreaterThan(8);
    expect(letters(ours.text)).toBe(letters(theirs.tokens.join('')));
    const isChinese = (text) => /\p{Script=Han}/u.test(text);
    expect(ours.words.filter(({ text }) => isChinese(text)).map(({ start }) => start.toFixed(2))).toEqual(
      theirs.timestamps.filter((_, index) => isChinese(theirs.tokens[index])).map((time) => time.toFixed(2)),
    );
  });

  it('stops at the same end token, in a model without times', async () => {
    const endsEarly = ({ tokens }) => tokens.length < pcm.length / 960 - 1;
    // How much the end token must be favoured before it wins a row depends on the recording.
    let folder, theirs;
    for (let endBias = 0; !theirs || !endsEarly(theirs); endBias = endBias * 1.5 + 1) {
      folder = madeParaformer({ times: false, endBias });
      theirs = hearWithSherpa(folder, pcm);
    }
    const engine = await open(folder);
    const ours = await engine.recognize({ pcm, quality: 'final', words: true });
    expect(theirs.tokens.length).toBeGreaterThan(0);
    expect(letters(ours.text)).toBe(letters(theirs.tokens.join('')));
    expect([engine.info.capabilities.wordTimes, ours.words]).toEqual([false, undefined]);
  });
});

it('batches lines of one priority and like length, the most urgent first, without changing them', async () => {
  const engine = await open();
  const order = [];
  const lines = [
    ['file', 40_000],
    ['partial', 40_000],
    ['final', 40_000],
    ['final', 36_000],
    ['final', 4000],
  ];
  const hear = (length, control?) =>
    engine.recognize({ pcm: pcm.subarray(0, length), quality: 'final', words: true }, control);
  const results = await Promise.all(
    lines.map(([priority, length], index) =>
      hear(length, { priority, cancelled: false }).finally(() => order.push(index)),
    ),
  );
  expect(order).toEqual([2, 3, 4, 1, 0]);
  expect(results.map(({ stats }) => stats.batchSize)).toEqual([1, 1, 2, 2, 1]);
  const timed = ({ words }) => words.map(({ text, start, end }) => [text, start, end]);
  expect(timed(results[3])).toEqual(timed(await hear(36_000)));
});

it('takes the int8 file on a CPU, and the languages that it is told', async () => {
  const folder = madeParaformer({}, { 'model.int8.onnx': paraformerGraph() });
  expect((await open(folder)).info).toMatchObject({
    precision: 'int8',
    capabilities: { languages: ['zh', 'en'] },
  });
  expect((await open(folder, { languages: ['yue'] })).info.capabilities.languages).toEqual(['yue']);
});

it.each([
  ['no graph', {}, { 'model.onnx': undefined }, /has no model\.onnx/],
  ['no tokens', {}, { 'tokens.txt': undefined }, /has no tokens\.txt/],
  ["another model's tokens", {}, { 'tokens.txt': TOKENS.slice(0, 5) }, /no token 5.*needs 17/],
  ['a graph cut short', {}, { 'model.onnx': paraformerGraph().subarray(0, 9000) }, /cut short/],
  ['no means', { metadata: { neg_mean: undefined } }, {}, /has no "neg_mean"/],
  ['too few means', { metadata: { neg_mean: '1,2' } }, {}, /not 560 numbers/],
])('names the fault in a model with %s', async (_, options, files, message) => {
  await expect(open(madeParaformer(options, files))).rejects.toMatchObject({
    code: 'bad_model',
    message: expect.stringMatching(message),
  });
});

it('spreads tokens over the peaks when their numbers disagree', () => {
  expect(tokenBoundaries([1, 2, 4], 2, 9)).toEqual([1, 2, 4]);
  expect(tokenBoundaries([1, 2, 4], 4, 9)).toEqual([1, 1.5, 2, 3, 4]);
  expect(tokenBoundaries([], 2, 9)).toEqual([0, 4.5, 9]);
});
