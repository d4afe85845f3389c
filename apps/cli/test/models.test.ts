import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { availableCores } from '@saywire/system';
import {
  eventually,
  ROOT,
  runSaywire,
  SAMPLE_PATH,
  spawnSaywire,
  tempFolder,
  testModelFolder,
} from '@saywire/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { startMockHub } from '../../../packages/hub/test/mock-hub.js';

const REAL_SPEAKERS = join(ROOT, '..', 'shared', 'models', 'speakers');

async function machine(repositories = {}) {
  const hub = await startMockHub(repositories);
  onTestFinished(hub.close);
  const env = { SAYWIRE_HOME: tempFolder(), SAYWIRE_MODELS: tempFolder(), HF_ENDPOINT: hub.url };
  const run = (...args) => runSaywire(args, { env });
  async function json(...args) {
    const { code, stdout, stderr } = await run('models', ...args, '--json');
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  return { env, run, json, hub };
}

test('lists size, languages and licence, and recommends a model', async () => {
  const { run } = await machine();
  const { stdout } = await run('models', 'list', '--language', 'Chinese');
  expect(stdout).toMatch(/^ {2}paraformer-zh +paraformer +228 MB +zh en +FunASR Model License$/m);
  expect(stdout).toMatch(/^\* (whisper-\S+) [^]*Recommended for this machine.*: \1$/m);
  expect(stdout).not.toContain('moonshine');
});

test('credits NVIDIA wherever it lists Parakeet', async () => {
  const { run } = await machine();
  const { stdout } = await run('models', 'list', '--language', 'de');
  expect(stdout).toMatch(/v3 is by NVIDIA .*CC BY 4.0 \(https:.*quantises/);
});

test('serve fetches Parakeet and outlives a checkpoint that does not build, and transcribe fetches nothing', async (context) => {
  if (availableCores() < 2) context.skip('needs two cores');
  const checkpoint = { 'config.json': '{}', 'tokenizer.json': '{}', 'model.safetensors': 'no weights' };
  const { env, run, hub } = await machine({ 'maker/parakeet': checkpoint });
  // whisper-tiny stands in for whichever Whisper suits this machine.
  symlinkSync(await testModelFolder(), join(env.SAYWIRE_MODELS, 'openai--whisper-tiny'));
  const tiny = (name) => ({ name, kind: 'whisper', repository: 'openai/whisper-tiny' });
  const sources = [{ repository: 'maker/parakeet', files: Object.keys(checkpoint) }];
  const parakeet = { name: 'parakeet-v3', kind: 'parakeet', credit: 'By its maker.', build: true, sources };
  const models = [tiny('whisper-base'), tiny('whisper-small'), parakeet];
  Object.assign(env, {
    SAYWIRE_CATALOGUE: join(env.SAYWIRE_HOME, 'catalogue.json'),
    SAYWIRE_ENGINE_BACKGROUND_DOWNLOAD: undefined,
    SAYWIRE_ENGINE_DEVICE: 'cpu',
    SAYWIRE_ENGINE_WORKERS: '1',
    SAYWIRE_ENGINE_MODEL_MEMORY_MB: '4000',
  });
  writeFileSync(env.SAYWIRE_CATALOGUE, JSON.stringify({ format: 1, models }));
  expect((await run('transcribe', SAMPLE_PATH)).stdout).toMatch(/hello/i);
  expect(hub.requests).toEqual([]);

  const server = await spawnSaywire(['serve', '--role', 'stt', '--port', '0', '--json'], { env });
  await eventually(() => expect(server.output.stderr).toMatch(/^Staying on whisper-.*could not be built/m));
  expect(server.output.stderr).toMatch(/in the background.*\nBy its maker.\nBuilding parakeet-v3/);
  expect((await fetch(`${JSON.parse(server.output.stdout).url}/readyz`)).status).toBe(200);
  expect((await run('models', 'remove', 'parakeet-v3')).stdout).toMatch(/Removed.*will not download it/);
  await server.stop();
});

test('pulls, lists and removes the speaker models', async () => {
  const names = ['embedding.onnx', 'segmentation.onnx'];
  const contents = names.map((name) =>
    existsSync(REAL_SPEAKERS) ? readFileSync(join(REAL_SPEAKERS, name)) : name,
  );
  const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
  const { env, run, json } = await machine({
    'team/part0': { 'model.onnx': contents[0] },
    'team/part1': { 'model.onnx': contents[1] },
  });
  const sources = names.map((name, i) => ({
    repository: `team/part${i}`,
    files: [{ name, path: 'model.onnx', sha256: sha256(contents[i]) }],
  }));
  const catalogue = { format: 1, models: [{ name: 'speakers', kind: 'speakers', licence: 'MIT', sources }] };
  writeFileSync(join(env.SAYWIRE_HOME, 'catalogue.json'), JSON.stringify(catalogue));
  env.SAYWIRE_CATALOGUE = join(env.SAYWIRE_HOME, 'catalogue.json');

  const folder = join(env.SAYWIRE_MODELS, 'speakers');
  expect(await json('pull', 'speakers')).toMatchObject({ state: 'installed', downloaded: true, folder });
  expect(names.map((name) => sha256(readFileSync(join(folder, name))))).toEqual(contents.map(sha256));
  expect((await json('list')).models).toMatchObject([{ name: 'speakers', state: 'installed' }]);
  expect(await json('remove', 'speakers')).toEqual({ name: 'speakers', deleted: [folder], kept: null });
  const mistyped = await run('models', 'pull', 'speaker');
  expect([mistyped.code, mistyped.stderr]).toEqual([4, expect.stringContaining('one of: speakers')]);
});

test('an added folder transcribes by its name, and removing it deletes only its graphs', async () => {
  const { env, run, json } = await machine();
  const [own, tiny] = [tempFolder(), await testModelFolder()];
  const empty = await run('models', 'add', 'mine', own);
  expect([empty.code, empty.stderr]).toEqual([4, expect.stringContaining('holds no speech model')]);
  for (const name of readdirSync(tiny)) symlinkSync(join(tiny, name), join(own, name));
  expect(await json('add', 'mine', own)).toMatchObject({ kind: 'whisper', origin: 'added' });

  const heard = await run('transcribe', SAMPLE_PATH, '--model', 'mine', '--workers', '1', '--language', 'en');
  expect(heard.stdout, heard.stderr).toMatch(/hello/i);
  const graphs = join(env.SAYWIRE_MODELS, 'graphs');
  const built = readdirSync(graphs).map((name) => join(graphs, name));
  expect(built).not.toEqual([]);
  expect(await json('remove', 'mine')).toEqual({ name: 'mine', deleted: built, kept: own });
  expect(await run('models', 'remove', own)).toMatchObject({ code: 4 });
  expect([readdirSync(graphs), readdirSync(own)]).toEqual([[], readdirSync(tiny)]);
});
