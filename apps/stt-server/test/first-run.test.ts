import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ModelLibrary, removeModel } from '@saywire/hub';
import { eventually, tempFolder } from '@saywire/testkit';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { sendOnly, startMockHub, whisperFiles } from '../../../packages/hub/test/mock-hub.js';
import { ModelInstaller } from '../src/models/model-installer.js';
import { startServer } from '../src/server.js';
import { LOOPBACK } from './harness.js';

const NAME = 'parakeet-v3';
const CREDIT = 'By a maker, under CC BY 4.0.';
const POLL_MS = 20;
const CHECKPOINT = { 'model.safetensors': Buffer.alloc(100_000, 1) };
const sources = [{ repository: 'maker/parakeet', files: ['model.safetensors'] }];
const PARAKEET = {
  name: NAME,
  kind: 'parakeet',
  languages: ['en', 'de'],
  credit: CREDIT,
  build: true,
  sources,
};
/** As a catalogue for the released version has it. */
const EXPORT = {
  name: NAME,
  kind: 'parakeet',
  sources: [{ repository: 'maker/export', files: ['encoder.onnx'] }],
};

afterEach(() => void vi.unstubAllEnvs());

/** An empty model cache, a hub with a small stand-in for each model, and a build that only notes its device. */
async function machine() {
  const hub = await startMockHub({
    'openai/whisper-base': whisperFiles(),
    'openai/whisper-large-v3-turbo': whisperFiles(),
    'maker/parakeet': CHECKPOINT,
    'maker/export': { 'encoder.onnx': 'old' },
  });
  onTestFinished(hub.close);
  vi.stubEnv('HF_ENDPOINT', hub.url);
  vi.stubEnv('HF_HUB_OFFLINE', '');
  vi.stubEnv('SAYWIRE_HOME', tempFolder());
  const modelsFolder = tempFolder();
  const folder = join(modelsFolder, NAME);
  const builds = {
    deviceOf: (path) =>
      (existsSync(join(path, 'device')) && readFileSync(join(path, 'device'), 'utf8')) || undefined,
    build: vi.fn(async (path, device) => (writeFileSync(join(path, 'device'), device), ['device'])),
  };
  function place(models) {
    const catalogueFile = join(tempFolder(), 'catalogue.json');
    writeFileSync(catalogueFile, JSON.stringify({ format: 1, models }));
    return { modelsFolder, catalogueFile };
  }
  function pull({ entry = PARAKEET, gpus = 0 } = {}) {
    const library = new ModelLibrary(place([entry]));
    return new ModelInstaller(library, { gpus }, builds).install(library.find(NAME), { replace: true });
  }
  function remove() {
    const library = new ModelLibrary(place([PARAKEET]));
    return removeModel(library, library.find(NAME));
  }
  async function start({ catalogue = [PARAKEET], cores = 2, gpus = 0, ...options } = {}) {
    const notices = [];
    const onNotice = (text) => notices.push(text);
    const engine = { module: new URL('fake-engine.js', import.meta.url).href, open: 'openFake' };
    const server = await startServer(
      {
        ...LOOPBACK,
        ...place(catalogue),
        workers: 1,
        modelMemoryMb: 4000,
        backgroundDownload: true,
        onNotice,
        ...options,
      },
      { engine, builds, hardware: { cores, gpus }, pollMs: POLL_MS },
    );
    onTestFinished(server.close);
    const get = async (path) => (await fetch(server.url + path)).json();
    const comesTo = (status) => eventually(async () => expect(await get('/readyz')).toMatchObject(status));
    const says = (pattern) => eventually(() => expect(notices.join('\n')).toMatch(pattern));
    return { ...server, first: (await server.ready).model, notices, get, comesTo, says };
  }
  const asked = () => hub.requests.filter(({ repository }) => repository === 'maker/parakeet');
  return { hub, folder, builds, pull, remove, start, asked };
}

it('starts on Whisper, fetches and builds Parakeet, changes over, and starts on it the next time', async () => {
  const { start, builds, folder, asked } = await machine();
  let finishBuild;
  const build = builds.build.getMockImplementation();
  builds.build.mockImplementationOnce((...args) =>
    new Promise((go) => (finishBuild = go)).then(() => build(...args)),
  );
  const files = new Set();
  const server = await start({ onDownloadProgress: ({ file }) => files.add(file) });
  expect(server.first).toBe('whisper-base');
  await server.comesTo({ state: 'ready', model: 'whisper-base', next: { model: NAME, state: 'building' } });
  expect(server.service.models.preferred).toBeUndefined();
  finishBuild();
  await server.says(/^Downloading .* To decline.*\n.*CC BY 4.0.\nBuilding .*\nChanged over to parakeet-v3/);
  expect(files).toContain('parakeet-v3/model.safetensors');
  expect(await server.get('/readyz')).toEqual({
    state: 'ready',
    ...(await server.ready),
    model: NAME,
    threads: expect.any(Number),
  });
  expect(readdirSync(folder)).toEqual(['device', 'saywire-model.json']);

  const [parakeet, whisper] = (await server.get('/v1/models')).data;
  expect(parakeet).toMatchObject({ id: NAME, default: true, warm: true, state: 'loaded', credit: CREDIT });
  expect(whisper).toMatchObject({ id: 'whisper-base', default: false, warm: true, state: 'loaded' });
  expect(['zh', 'en'].map((code) => whisper.routedLanguages.includes(code))).toEqual([true, false]);

  const requests = asked().length;
  const again = await start({ backgroundDownload: false });
  expect([again.first, again.notices, asked().length]).toEqual([NAME, [], requests]);
});

describe('downloads nothing', () => {
  it.each([
    ['unless it is asked to', { backgroundDownload: undefined }, []],
    ['with a model named', { model: 'whisper-base' }, []],
    ['where allowedModels leaves it out', { allowedModels: ['whisper-base'] }, []],
    ['where the catalogue leaves it out', { catalogue: [] }, []],
    ['where the catalogue has an export under its name', { catalogue: [EXPORT] }, []],
    ['offline', { offline: true }, []],
    ['on one core', { cores: 1 }, [/^Staying on whisper-base: parakeet-v3 needs 2 CPU cores/]],
    ['with too little memory', { modelMemoryMb: 1200 }, [/needs 1.4 GB of memory, and 1.1 GB is left/]],
  ])('%s', async (_, { offline, ...options }, reasons) => {
    const { start, hub } = await machine();
    const library = new ModelLibrary({ modelsFolder: tempFolder() });
    await library.install(library.find('whisper-base'));
    hub.requests.length = 0;
    if (offline) vi.stubEnv('HF_HUB_OFFLINE', '1');
    const server = await start({ ...options, modelsFolder: library.modelsFolder });
    await sleep(5 * POLL_MS);
    expect([hub.requests, server.notices]).toEqual([
      [],
      reasons.map((reason) => expect.stringMatching(reason)),
    ]);
  });
});

it('gives up a download on "models remove", leaves it be at the next start, and sees a later pull', async () => {
  const { start, hub, remove, pull, asked } = await machine();
  // Whisper has a file of the same name, and comes first.
  hub.fail('GET', 'model.safetensors', (response, content) => response.end(content));
  hub.fail('GET', 'model.safetensors', sendOnly(1000));
  const first = await start();
  await first.comesTo({
    next: { state: 'downloading', download: { receivedBytes: 1000, totalBytes: 100_000 } },
  });
  await remove();
  await first.says(/Staying on whisper-base: parakeet-v3 was removed/);
  await first.close();

  const requests = asked().length;
  const second = await start();
  await sleep(5 * POLL_MS);
  expect([asked().length, second.notices]).toEqual([requests, []]);
  await pull();
  await second.comesTo({ model: NAME });
});

it('says why a build failed, keeps the download, and does not try again until the next start', async () => {
  const { start, builds, asked } = await machine();
  builds.build.mockRejectedValueOnce(new Error('It ran out of memory.'));
  const server = await start();
  await server.says(/Staying on whisper-base: .*could not be built.* ran out of memory/);
  await sleep(5 * POLL_MS);
  expect(builds.build).toHaveBeenCalledTimes(1);
  const fetches = () => asked().filter(({ method }) => method === 'GET').length;
  const before = fetches();
  await (await start()).comesTo({ model: NAME });
  expect(fetches()).toBe(before);
});

it('leaves an installed export to the streams that name it, until a pull replaces it', async () => {
  const { start, pull, folder, builds, asked } = await machine();
  await pull({ entry: EXPORT });
  const server = await start({ warmModels: [NAME] });
  await server.says(/is a sherpa-onnx export, which "saywire models pull parakeet-v3" replaces/);
  expect([server.first, asked()]).toEqual(['whisper-base', []]);
  const { models } = server.service;
  const lease = models.acquire([models.choice.named(NAME)]);

  builds.build.mockRejectedValueOnce(new Error('No.'));
  await expect(pull()).rejects.toThrow('could not be built');
  expect(readFileSync(join(folder, 'encoder.onnx'), 'utf8')).toBe('old');
  await pull();
  expect(readdirSync(folder)).toEqual(['device', 'saywire-model.json']);
  await sleep(5 * POLL_MS);
  expect([models.preferred, lease.pools[0].workers[0].state]).toEqual([undefined, 'ready']);
  lease.release();
  await server.comesTo({ model: NAME });
  expect(models.defaultPool).not.toBe(lease.pools[0]);
});

it('uses an export that was copied in by hand, and never deletes it', async () => {
  const { start, pull, folder } = await machine();
  mkdirSync(folder);
  writeFileSync(join(folder, 'encoder.int8.onnx'), 'mine');
  expect((await start({ model: NAME })).first).toBe(NAME);
  await expect(pull()).rejects.toThrow('did not download, and so will not replace. Move it away');
});

it('stays on Whisper when Parakeet does not load, and goes back to it when its workers are gone', async () => {
  const { start, pull, folder } = await machine();
  await pull();
  writeFileSync(join(folder, 'load'), 'throw');
  const server = await start();
  expect([server.first, server.notices]).toEqual(['whisper-base', [expect.stringContaining('cut short')]]);
  writeFileSync(join(folder, 'load'), '');
  await server.comesTo({ model: NAME });

  writeFileSync(join(folder, 'load'), 'exit');
  process.kill(server.service.models.defaultPool.workers[0].pid, 'SIGKILL');
  await server.says(/Staying on whisper-base: .*could not be started again/);
  expect(await server.get('/readyz')).toMatchObject({ state: 'ready', model: 'whisper-base' });
});

it('builds again when the engine no longer reads the format of a build', async () => {
  const { start, pull, builds } = await machine();
  const { deviceOf } = builds;
  await pull();
  builds.deviceOf = (path) => (builds.build.mock.calls.length > 1 ? deviceOf(path) : undefined);
  await (await start({ backgroundDownload: false })).says(/damaged or out of date/);
  const server = await start();
  expect(server.first).toBe('whisper-base');
  await server.comesTo({ model: NAME });
});

it('runs a build for the CPU beside a GPU, refuses one for a GPU without, and pulls for the device', async () => {
  const { start, pull } = await machine();
  await pull();
  const withGpu = await start({ gpus: 1 });
  expect([withGpu.first, withGpu.service.models.defaultPool.plan.device]).toEqual([NAME, 'cpu']);
  expect(withGpu.notices).toEqual([expect.stringContaining('builds it for the GPU')]);
  expect([await pull({ gpus: 1 }), await pull({ gpus: 1 })]).toEqual([true, false]);

  const advice = 'saywire models pull parakeet-v3 --device cpu';
  const without = await start();
  expect([without.first, without.notices]).toEqual(['whisper-base', [expect.stringContaining(advice)]]);
  await expect(start({ model: NAME })).rejects.toThrow(advice);
});

it('leaves to the default only the streams that name no model and match no route', async () => {
  const { start } = await machine();
  const { choice } = (await start({ routes: { de: 'whisper-base' }, catalogue: [] })).service.models;
  const streams = [
    {},
    { language: 'en' },
    { languages: ['de', 'en'] },
    { language: 'de' },
    { model: 'whisper-base' },
  ];
  expect(streams.map((options) => choice.takesDefault(options))).toEqual([true, true, true, false, false]);
});
