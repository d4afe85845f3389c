import { cpSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readPcm } from '@saywire/audio';
import { errorRate, wordErrors } from '@saywire/measure';
import {
  corpus,
  needsCorpus,
  needsProgram,
  SAMPLE_PATH,
  samplePcm,
  tempFolder,
  testModelFolder,
} from '@saywire/testkit';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { modelFolder } from '../../../packages/engine/test/model-files.js';
import { madeParaformer } from '../../../packages/paraformer/test/made-paraformer.js';
import { madeZipformer, punctuationGraph } from '../../../packages/sherpa/test/made-models.js';
import { realDenoiser, realMoonshine } from '../../../packages/sherpa/test/real-models.js';
import { hardwareFor } from '../src/engines/kinds.js';
import { startSttServer } from '../src/index.js';
import { connect, LOOPBACK, metric, take } from './harness.js';

const pcm = await samplePcm();
const SAID = readFileSync(SAMPLE_PATH.replace(/wav$/, 'txt'), 'utf8');
const errorsIn = ({ lines }) => errorRate([wordErrors(SAID, textOf({ lines }), 'en')]);
const textOf = ({ lines }) => lines.map(({ text }) => text).join(' ');
const start = (options) => startSttServer({ ...LOOPBACK, workers: 1, threads: 1, ...options });

async function serve(options) {
  const server = await start(options);
  onTestFinished(() => server.close());
  await server.ready;
  return server;
}

async function errorFor(server, options) {
  const client = await connect(server, options);
  client.write(pcm);
  client.say('stop');
  return client.next('error');
}

/** Speaks a little, waits for text, and then says the rest. */
async function dictate(server, audio, options) {
  const client = await connect(server, { partialIntervalMs: 100, ...options });
  client.write(audio.subarray(0, 20_000));
  const { line: partial } = await client.until(() =>
    client.ofType('line.updated').find(({ line }) => line.text),
  );
  client.write(audio.subarray(20_000));
  await client.stop();
  return { partial, lines: client.lines };
}

describe('a server with a Paraformer', () => {
  const modelsFolder = tempFolder();
  let server;
  beforeAll(async () => {
    server = await start({ model: madeParaformer(), modelsFolder });
    await server.ready;
  });
  afterAll(() => server.close());

  function installPunctuation(metadata?) {
    rmSync(join(modelsFolder, 'punctuation'), { recursive: true, force: true });
    cpSync(modelFolder({ 'model.onnx': punctuationGraph(metadata) }), join(modelsFolder, 'punctuation'), {
      recursive: true,
    });
  }

  it('serves a stream with aids that it lacks, and refuses what would change the meaning', async () => {
    expect(textOf(await take(server, pcm, { hotwords: ['Saywire'], prompt: 'Notes' }))).toBe(
      textOf(await take(server, pcm)),
    );
    expect((await errorFor(server, { task: 'translate' })).message).toMatch(/cannot translate/);
    expect((await errorFor(server, { language: 'de' })).message).toMatch(/does not know German/);
    expect((await errorFor(server, { denoise: true })).message).toMatch(/saywire models pull denoiser/);
    expect((await errorFor(server, { punctuate: true })).message).toMatch(/saywire models pull punctuation/);
  });

  it('writes partials, lines and words in Traditional characters for zh-TW', async () => {
    const heard = await dictate(server, pcm, { language: 'zh-TW', words: true });
    const words = heard.lines.flatMap((line) => line.words.map(({ text }) => text)).join('');
    for (const text of [heard.partial.text, textOf(heard), words]) {
      expect(text).toMatch(/[發髮頭開會後]/);
      expect(text).not.toMatch(/[发头开会]/);
    }
  });

  it('punctuates once the model is installed, and keeps the words when that model is bad', async () => {
    const bare = textOf(await take(server, pcm));
    installPunctuation({ tokens: '' });
    expect(textOf(await take(server, pcm))).toBe(bare);
    expect(await errorFor(server, { punctuate: true })).toMatchObject({
      code: 'bad_model',
      message: expect.stringMatching(/punctuation model exited.*'tokens'/s),
    });

    installPunctuation();
    const punctuated = textOf(await take(server, pcm));
    expect(punctuated).toMatch(/(天|meet)，.*。$/);
    expect(punctuated.replace(/[，。 ]/g, '')).toBe(bare.replaceAll(' ', ''));
    expect(textOf(await take(server, pcm, { punctuate: false }))).toBe(bare);
    expect(await metric(server, 'restarts_total')).toBe(0);
  });
});

it('reports the reason when sherpa-onnx ends its process on a bad model, and does not try again', async () => {
  const server = await start({ model: madeZipformer({ metadata: { num_heads: undefined } }) });
  onTestFinished(() => server.close());
  await expect(server.ready).rejects.toMatchObject({
    code: 'bad_model',
    message: expect.stringMatching(/exited with code 255.*'num_heads' does not exist/s),
  });
  expect(await errorFor(server, {})).toMatchObject({ code: 'bad_model', retryable: false });
  expect(await metric(server, 'restarts_total')).toBe(0);
});

it('gives the same lines from a streaming model with and without partials', async () => {
  const server = await serve({ model: madeZipformer() });
  const heard = await dictate(server, pcm, {});
  expect(textOf(heard)).toContain(heard.partial.text);
  expect(textOf(heard)).toBe(textOf(await take(server, pcm, { partials: false })));
});

it('keeps a CPU-only engine off the GPU, and says so when CUDA was asked for', () => {
  const hardware = { cores: 8, gpus: 1 };
  expect(hardwareFor('parakeet', hardware, 'auto')).toEqual({ cores: 8, gpus: 0 });
  expect(hardwareFor('paraformer', hardware, 'cuda')).toEqual(hardware);
  expect(() => hardwareFor('parakeet', hardware, 'cuda')).toThrow(/only on the CPU/);
});

it('takes partials from a streaming model, and completes the lines with the real Moonshine', async (context) => {
  needsProgram(context, 'pip');
  const server = await serve({ model: await realMoonshine(), partialModel: madeZipformer() });
  const heard = await dictate(server, pcm, { language: 'en', words: true, hotwords: ['Saywire'] });
  expect(await server.ready).toMatchObject({ device: 'cpu' });
  expect(heard.partial.text).toMatch(/^(we|meet|to|day|at|no|on|s| )+$/i);
  expect(errorsIn(heard)).toBeLessThan(10);
});

describe('whisper-base with partials from whisper-tiny', () => {
  const modelsFolder = tempFolder();
  let server;
  beforeAll(async () => {
    const [model, partialModel] = await Promise.all(
      ['whisper-base', 'whisper-tiny'].map((name) => testModelFolder(name)),
    );
    symlinkSync(join(model, '../graphs'), join(modelsFolder, 'graphs'), 'junction');
    server = await start({ model, partialModel, modelsFolder });
    await server.ready;
  });
  afterAll(() => server.close());

  it('completes the same lines as whisper-base alone', async () => {
    const heard = await dictate(server, pcm, { language: 'en' });
    expect(textOf(heard)).toBe(textOf(await take(server, pcm, { language: 'en', partials: false })));
  });

  it('writes real Mandarin in the script that is asked for', async (context) => {
    needsCorpus(context);
    const audio = await readPcm(corpus('multilingual').find(({ text }) => text.includes('国务院')).path);
    expect(textOf(await take(server, audio, { language: 'zh', partials: false }))).toContain('进行');
    expect(
      textOf(await take(server, audio, { language: 'zh', script: 'traditional', partials: false })),
    ).toContain('進行');
  });

  it('hears denoised speech', async (context) => {
    needsProgram(context, 'pip');
    cpSync(await realDenoiser(), join(modelsFolder, 'denoiser'), { recursive: true });
    expect(errorsIn(await dictate(server, pcm, { language: 'en', denoise: true }))).toBeLessThan(10);
    expect(await metric(server, 'stage_seconds_count', 'denoise')).toBeGreaterThan(0);
  });
});
