import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { detectEngineKind } from '@saywire/engine/toolkit';
import { findProgram, needsProgram, SAMPLE_PATH, samplePcm, tempFolder } from '@saywire/testkit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { engineOptions } from '../../engine/test/model-files.js';
import { speechEngineContract } from '../../engine/test/speech-engine-contract.js';
import { openSherpa } from '../src/index.js';
import {
  madeMoonshine,
  madeParakeet,
  madeSenseVoice,
  madeStreamingParaformer,
  madeZipformer,
} from './made-models.js';
import { realMoonshine } from './real-models.js';

const open = (folder, more = {}) => openSherpa(engineOptions(folder, more));
const pcm = await samplePcm();
const MADE = {
  'streaming-paraformer': madeStreamingParaformer,
  'streaming-zipformer': madeZipformer,
  parakeet: madeParakeet,
  'sense-voice': madeSenseVoice,
  moonshine: madeMoonshine,
};

for (const [kind, make] of Object.entries(MADE))
  speechEngineContract(kind, () => open(make()), { untrained: true });
if (findProgram('pip')) speechEngineContract('Moonshine base', async () => open(await realMoonshine()));

it('hears the whole of a long line with the real Moonshine', async (context) => {
  needsProgram(context, 'pip');
  const long = new Int16Array(24 * 16_000);
  const copies = Math.floor(long.length / pcm.length);
  for (let copy = 0; copy < copies; copy++) long.set(pcm, copy * pcm.length);
  const engine = await open(await realMoonshine());
  const once = readFileSync(SAMPLE_PATH.replace(/wav$/, 'txt'), 'utf8').trim();
  const { text } = await engine.recognize({ pcm: long, quality: 'final' });
  expect(text.length / once.length).toBeCloseTo(copies, 0);
});

it.each(Object.keys(MADE))('knows a %s by its files, and refuses CUDA for it', async (kind) => {
  const folder = MADE[kind]();
  expect(await detectEngineKind(folder)).toBe(kind);
  await expect(open(folder, { device: 'cuda' })).rejects.toMatchObject({ code: 'device_unavailable' });
});

it('refuses a folder with no model', async () => {
  await expect(open(tempFolder())).rejects.toMatchObject({ code: 'bad_model' });
});

describe.each([
  ['Paraformer', () => madeStreamingParaformer(), 60],
  ['Zipformer', () => madeZipformer(), 32],
  ['Zipformer with long chunks', () => madeZipformer({ chunkFrames: 128 }), 128],
])('a streaming %s', (_, make, chunkFrames) => {
  it('keeps a last sound that ends at any frame of a chunk', async () => {
    const engine = await open(make());
    const tone = Int16Array.from(
      { length: 1280 },
      (_, i) => 9000 * Math.sin((2 * Math.PI * 1000 * i) / 16_000),
    );
    const lost = { partial: 0, final: 0 };
    for (let frame = 0; frame <= chunkFrames; frame++) {
      const audio = new Int16Array(16_000 + frame * 160);
      audio.set(tone, audio.length - tone.length);
      for (const quality of ['partial', 'final'])
        if (!(await engine.recognize({ pcm: audio, quality })).text) lost[quality]++;
    }
    expect(lost.final).toBe(0);
    expect(lost.partial).toBeGreaterThan(chunkFrames / 2);
  });
});

describe('a growing line', () => {
  async function watched() {
    const engine = await open(madeZipformer());
    const { OnlineStream } = createRequire(import.meta.url)('sherpa-onnx-node/streaming-asr.js');
    const accept = vi.spyOn(OnlineStream.prototype, 'acceptWaveform');
    onTestFinished(() => accept.mockRestore());
    const hear = async (length, lineKey, quality = 'partial') => {
      accept.mockClear();
      const { text } = await engine.recognize({ pcm: pcm.subarray(0, length), lineKey, quality });
      return { text, fed: accept.mock.calls.reduce((sum, [{ samples }]) => sum + samples.length, 0) };
    };
    return hear;
  }

  it('is fed only its new audio, and reads as if it were heard whole', async () => {
    const hear = await watched();
    const fed = [];
    for (const length of [8000, 20_001, 20_001, 50_000]) fed.push((await hear(length, 'a')).fed);
    expect(fed).toEqual([8000, 12_001, 0, 29_999]);
    const [grown, whole] = [await hear(60_000, 'a', 'final'), await hear(60_000, undefined, 'final')];
    expect(grown).toEqual({ text: whole.text, fed: whole.fed - 50_000 });
    expect(whole.text).toMatch(/^[a-z ]+$/);
  });

  it('starts again when it is cut shorter, or has been pushed out by other lines', async () => {
    const hear = await watched();
    await hear(50_000, 'a');
    expect(await hear(30_000, 'a')).toEqual(await hear(30_000));
    for (let line = 0; line < 64; line++) await hear(2000, String(line));
    expect((await hear(31_000, 'a')).fed).toBe(31_000);
  });
});

it('tells SenseVoice the language, and keeps its detection inside a list', async () => {
  const engine = await open(madeSenseVoice());
  const language = async (options) =>
    (await engine.recognize({ pcm, quality: 'final', ...options })).language;
  expect(await language({ language: 'yue' })).toBe('yue');
  expect(await language({})).toBe('ko');
  const text = async (options) => (await engine.recognize({ pcm, quality: 'final', ...options })).text;
  expect(await text({ language: 'zh' })).toBe(await text({}));
  expect(await language({ languages: ['en', 'ko'] })).toBe('ko');
  expect(await language({ languages: ['de', 'en', 'zh'] })).toBe('en');
  expect(await language({ languages: ['en', 'zh'], languageHint: 'zh' })).toBe('zh');
});

it('names no language when Parakeet could have heard several', async () => {
  const engine = await open(madeParakeet(), { languages: ['en', 'de'] });
  expect((await engine.recognize({ pcm, quality: 'final' })).language).toBeUndefined();
  expect(engine.info.capabilities).toMatchObject({ detectsLanguage: false, unpunctuated: false });
});
