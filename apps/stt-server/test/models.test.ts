import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { modelListSchema } from '@saywire/protocol';
import { eventually, samplePcm, tempFolder } from '@saywire/testkit';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { startMockHub } from '../../../packages/hub/test/mock-hub.js';
import { connect, startFakeServer, take } from './harness.js';

const NAMES = ['german', 'late', 'broken', 'absent'];
let speech, hub;

beforeAll(async () => {
  speech = (await samplePcm()).slice(0, 24_000);
  hub = await startMockHub({ 'team/models': { load: '' } });
  vi.stubEnv('HF_ENDPOINT', hub.url);
  vi.stubEnv('SAYWIRE_HOME', tempFolder());
});
afterAll(async () => {
  vi.unstubAllEnvs();
  await hub.close();
});

/** A server with a catalogue of models for the fake engine, whose one file scripts how they load. */
async function start(options, installed = []) {
  const modelsFolder = tempFolder();
  const catalogueFile = join(tempFolder(), 'catalogue.json');
  const sources = [{ repository: 'team/models', files: ['load'] }];
  const models = NAMES.map((name) => ({
    name,
    kind: 'paraformer',
    languages: ['de'],
    licence: 'MIT',
    sources,
  }));
  writeFileSync(catalogueFile, JSON.stringify({ format: 1, models }));
  const install = (name, load = '') => {
    mkdirSync(join(modelsFolder, name), { recursive: true });
    writeFileSync(join(modelsFolder, name, 'load'), load);
  };
  for (const name of installed) install(name);
  const server = await startFakeServer(
    { workers: 1, modelsFolder, catalogueFile, ...options },
    { keepAliveMs: 50 },
  );
  const list = async () => modelListSchema.parse(await (await fetch(`${server.url}/v1/models`)).json()).data;
  const states = async () => Object.fromEntries((await list()).map(({ id, state }) => [id, state]));
  const answer = async (start) => {
    const client = await connect(server, start);
    const message = await client.until(() => client.messages.find(({ type }) => type !== 'settled'));
    if (message.type === 'ready') await client.stop();
    return message;
  };
  return { ...server, install, list, states, answer };
}

describe('a server that allows what is installed', () => {
  let server;
  beforeAll(async () => (server = await start({ routes: { German: 'german' } })));
  afterAll(() => server.close());

  it('never downloads or opens what a client names', async () => {
    const folder = tempFolder();
    writeFileSync(join(folder, 'config.json'), '{}');
    for (const name of ['absent', 'team/models', 'whisper-tiny', folder]) {
      expect(await server.answer({ model: name })).toMatchObject({ code: 'unknown_model' });
      expect(await server.answer({ partialModel: name })).toMatchObject({ code: 'unknown_model' });
    }
    expect(hub.requests).toEqual([]);
  });

  it('routes by language, downloading the listed model at its first use', async () => {
    expect(await server.states()).toEqual({ fake: 'loaded', german: 'missing' });
    const starts = [{ language: 'de' }, { languages: ['de'] }, { languages: ['de', 'en'] }, {}];
    const models = [];
    for (const start of [...starts, { language: 'de', model: 'fake' }])
      models.push((await server.answer(start)).model);
    expect(models).toEqual(['german', 'german', 'fake', 'fake', 'fake']);
    expect((await server.list())[1]).toMatchObject({
      ...{ id: 'german', state: 'loaded', engine: 'paraformer', routedLanguages: ['de'], licence: 'MIT' },
      ...{ default: false, warm: false, streams: 0, capabilities: { translates: false } },
    });
  });

  it('loads a model that was installed after the start, keeping the audio and the client meanwhile', async () => {
    server.install('late', 'slow-warm-up');
    const [client, leaver] = [
      await connect(server, { model: 'LATE' }),
      await connect(server, { model: 'late' }),
    ];
    client.write(speech);
    client.say('stop');
    await client.next('settled', 2);
    leaver.socket.close();
    await eventually(async () =>
      expect((await server.list()).at(-1)).toMatchObject({ state: 'loading', streams: 1 }),
    );
    const { text } = await take(server, speech);
    expect(client.ofType('ready')).toEqual([]);
    server.install('late');
    expect([(await client.next('done')).text, client.ofType('ready')[0].model]).toEqual([text, 'late']);
    expect(text).not.toBe('');
  });

  it('holds the model for partials too', async () => {
    const client = await connect(server, { partialModel: 'german' });
    await client.next('ready');
    expect((await server.list()).slice(0, 2)).toMatchObject([{ streams: 1 }, { streams: 1 }]);
    await client.stop();
  });

  it('gives the reason why a model does not load, and tries again only when its files change', async () => {
    server.install('broken', 'throw');
    const load = vi.spyOn(server.service.models.loader, 'load');
    const error = { code: 'bad_model', retryable: false, message: expect.stringContaining('cut short') };
    for (let i = 0; i < 3; i++) expect(await server.answer({ model: 'broken' })).toMatchObject(error);
    expect(load).toHaveBeenCalledTimes(1);
    expect((await server.list()).at(-1)).toMatchObject({ state: 'failed', error });
    expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
    server.install('broken');
    expect(await server.answer({ model: 'broken' })).toMatchObject({ type: 'ready' });
  });

  it('tells a waiting stream when it shuts down', async () => {
    server.install('absent', 'slow-warm-up');
    const client = await connect(server, { model: 'absent' });
    await client.next('settled');
    await server.close();
    expect(await client.next('error')).toMatchObject({ code: 'shutting_down' });
  });
});

it('unloads an idle model, but not a warm one, and allows only those listed', async () => {
  const server = await start(
    { modelIdleSeconds: 0.05, warmModels: ['german'], allowedModels: ['late'] },
    NAMES,
  );
  onTestFinished(server.close);
  expect(await server.answer({ model: 'broken' })).toMatchObject({ code: 'unknown_model' });
  const client = await connect(server, { model: 'late' });
  await client.next('settled', client.ofType('settled').length + 3);
  await client.next('ready');
  const [{ pid }] = server.service.models.pools[2].workers;
  client.write(speech);
  expect((await client.stop()).text).not.toBe('');
  await eventually(() => expect(() => process.kill(pid, 0)).toThrow(/ESRCH/));
  expect(await server.states()).toEqual({ fake: 'loaded', german: 'loaded', late: 'unloaded' });
});

it('over its memory budget, makes a stream wait for the model in use', async () => {
  const server = await start({ modelMemoryMb: 1 }, ['german', 'late']);
  onTestFinished(server.close);
  const client = await connect(server, { model: 'german' });
  await client.next('ready');
  expect(await server.answer({ model: 'late' })).toMatchObject({ code: 'overloaded', retryable: true });
  client.write(speech);
  expect((await client.stop()).text).not.toBe('');
  expect(await server.states()).toMatchObject({ german: 'unloaded' });
  expect(await server.answer({ model: 'late' })).toMatchObject({ type: 'ready' });
});

it.each([
  [{ allowedModels: ['gemran'] }, 'no model called "gemran"'],
  [{ routes: { zh: 'german' } }, 'german does not know Chinese'],
])('does not start with %j', async (options, message) => {
  const server = await start({ ...options, load: 'later' });
  onTestFinished(server.close);
  await expect(server.ready).rejects.toThrow(message);
});
