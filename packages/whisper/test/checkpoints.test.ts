import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { samplePcm, tempFolder, testModelFolder } from '@saywire/testkit';
import { beforeAll, describe, expect, it } from 'vitest';
import { FULL_WINDOW } from '../src/features/window.js';
import { calibrateWindow, openWhisper } from '../src/index.js';
import { openEngine } from '../src/open-whisper.js';
import * as checkpoints from './checkpoints.js';
import { engineOptions, SAMPLE_WORDS } from './engines.js';

let tinyFolder;
let tiny;
let pcm;

beforeAll(async () => {
  tinyFolder = await testModelFolder();
  tiny = checkpoints.readCheckpoint(tinyFolder);
  pcm = await samplePcm();
});

describe('checkpoints of other shapes', () => {
  it('reads one like turbo: 128 mel bins, one more language, a deeper encoder, float16, in shards', async () => {
    const turbo = checkpoints.withCantonese(
      checkpoints.withExtraEncoderLayer(checkpoints.with128MelBins(tiny)),
    );
    const engine = await openWhisper(
      engineOptions(checkpoints.writeCheckpoint(turbo, { dtype: 'F16', shards: 3 })),
    );
    expect(engine.info.capabilities.languages).toContain('yue');
    expect(await engine.recognize({ pcm, quality: 'final' })).toMatchObject({
      text: expect.stringMatching(SAMPLE_WORDS),
      language: 'en',
    });
  });

  it('reads an English-only one, and gives it no language or task token', async () => {
    const engine = await openEngine(
      engineOptions(checkpoints.writeCheckpoint(checkpoints.englishOnly(tiny))),
    );
    expect(engine.info.capabilities).toMatchObject({
      languages: ['en'],
      translates: false,
      detectsLanguage: false,
    });
    expect(engine.networks.graphs.spec.tokens).toMatchObject({
      end: 50_256,
      start: 50_257,
      noTimestamps: 50_362,
      languages: {},
    });
    expect((await engine.recognize({ pcm, quality: 'final' })).language).toBe('en');
    await expect(engine.recognize({ pcm, quality: 'final', language: 'de' })).rejects.toMatchObject({
      code: 'unknown_language',
    });
  });

  it("reads a bfloat16 fine-tune that lists its teacher's heads, on the full window until it is calibrated", async () => {
    const distilled = { ...tiny, generation: { ...tiny.generation, alignment_heads: [[25, 6]] } };
    const options = engineOptions(checkpoints.writeCheckpoint(distilled, { dtype: 'BF16' }));
    const before = await openEngine(options);
    expect(before.windows.final).toBe(FULL_WINDOW);
    expect((await before.recognize({ pcm, quality: 'final' })).text).toMatch(SAMPLE_WORDS);

    await expect(calibrateWindow(options, [pcm])).rejects.toThrow(/needs 60 s of speech/);
    const padded = new Int16Array(12 * 16_000);
    padded.set(pcm);
    const calibration = await calibrateWindow(options, Array(5).fill(padded));
    expect(calibration.accepted).toBe(true);
    expect((await openEngine(options)).windows.final).toEqual(calibration.window);
    expect(calibration.window).not.toEqual(FULL_WINDOW);
  });
});

describe('the graph cache', () => {
  it('is built once by workers that start together, and again when a file of it is damaged', async () => {
    const options = engineOptions(tinyFolder, tempFolder());
    const [engine] = await Promise.all([openEngine(options), openEngine(options)]);
    expect(readdirSync(options.cacheFolder)).toHaveLength(1);
    await engine.close();
    truncateSync(engine.networks.graphs.encoderPath, 10);
    expect((await (await openWhisper(options)).recognize({ pcm, quality: 'final' })).text).toMatch(
      SAMPLE_WORDS,
    );
  });
});

describe('a checkpoint that cannot be used', () => {
  const weights = 'model.safetensors';
  const firstBytes = () => readFileSync(join(tinyFolder, weights)).subarray(0, 100_000);

  it.for([
    ['no weights', {}, /has no model\.safetensors/],
    ['weights cut short', { [weights]: firstBytes }, /is cut short/],
    ['a Git LFS pointer', { [weights]: 'version https://git-lfs.github.com/spec/v1' }, /without Git LFS/],
    ['a damaged config', { [weights]: '', 'config.json': '{' }, /config\.json is damaged/],
    [
      'another kind of model',
      { [weights]: '', 'config.json': '{"model_type":"bert"}' },
      /not of the expected kind/,
    ],
    [
      'a shard outside its folder',
      { [`${weights}.index.json`]: '{"weight_map":{"a":"../a"}}' },
      /outside its folder/,
    ],
    ['a missing shard', { [`${weights}.index.json`]: '{"weight_map":{"a":"a"}}' }, /lacks the shard a/],
  ])('names the cause: %s', async ([, files, message]) => {
    const folder = checkpoints.copyDescription(tinyFolder);
    for (const [name, content] of Object.entries(files)) {
      writeFileSync(join(folder, name), typeof content === 'function' ? content() : content);
    }
    await expect(openWhisper(engineOptions(folder))).rejects.toMatchObject({
      code: 'bad_model',
      message: expect.stringMatching(message),
    });
  });
});
