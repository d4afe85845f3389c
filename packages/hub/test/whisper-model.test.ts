import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, posix, win32 } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSafeFileName } from '../src/model-draft.js';
import { shortWhisperName, WHISPER_REPOSITORIES } from '../src/whisper-names.js';
import { COMMIT, whisperFiles } from './mock-hub.js';
import { scene, WEIGHTS } from './scene.js';

const changed = (changes) => ({ files: { ...whisperFiles(), ...changes } });
const sharded = (weight_map, shards = {}) =>
  changed({
    [WEIGHTS]: undefined,
    'model.safetensors.index.json': JSON.stringify({ weight_map }),
    ...shards,
  });

test.each([false, true])(
  'fetches only what the engine reads, from one commit (mirror: %s)',
  async (mirror) => {
    const { pull, folder, hub, expectWhole } = await scene({ mirror });
    const progress = [];
    expect(await pull({ onProgress: (each) => progress.push(each) })).toEqual({
      name: 'whisper-tiny',
      folder,
    });
    expectWhole();
    expect(readdirSync(folder).sort().join(' ')).toBe(
      'config.json generation_config.json model.safetensors saywire-model.json tokenizer.json',
    );
    expect(progress.at(-1)).toEqual({ file: WEIGHTS, receivedBytes: 200_000, totalBytes: 200_000 });
    const unpinned = hub.requests.filter(({ revision }) => revision !== COMMIT);
    expect(new Set(unpinned.map(({ method, file }) => `${method} ${file}`))).toEqual(
      new Set(['HEAD config.json']),
    );
  },
);

test('an installed model makes no request, under any of its names', async () => {
  const { pull, hub, folder } = await scene();
  await pull();
  hub.requests.length = 0;
  for (const name of [
    'Whisper-Tiny ',
    'openai/whisper-tiny',
    'https://huggingface.co/openai/whisper-tiny',
    folder,
  ]) {
    expect((await pull({ name })).folder).toBe(folder);
  }
  expect(hub.requests).toEqual([]);
});

test('fetches each shard once', async () => {
  const { pull, folder, hub } = await scene({
    mirror: true,
    ...sharded(
      { a: 'one.safetensors', b: 'two.safetensors', c: 'one.safetensors' },
      { 'one.safetensors': '1', 'two.safetensors': '2' },
    ),
  });
  await pull();
  const shards = hub.requests.filter(({ method, file }) => method === 'GET' && file.endsWith('.safetensors'));
  expect(shards.map(({ file }) => file)).toEqual(['one.safetensors', 'two.safetensors']);
  expect(readdirSync(folder)).toEqual(
    expect.arrayContaining(['model.safetensors.index.json', 'two.safetensors']),
  );
});

test('takes the older tokenizer files, and does without a generation config', async () => {
  const older = { 'vocab.json': '{}', 'merges.txt': '', 'added_tokens.json': '{}' };
  const { pull, folder } = await scene(
    changed({ 'tokenizer.json': undefined, 'generation_config.json': undefined, ...older }),
  );
  await pull();
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(Object.keys(older)));
});

test.each([
  ['is not a Whisper model', changed({ 'config.json': '{"model_type":"bert"}' })],
  ['has no safetensors weights', changed({ [WEIGHTS]: undefined })],
  ['has neither tokenizer.json nor vocab.json', changed({ 'tokenizer.json': undefined })],
  ['lacks two.safetensors', sharded({ a: 'two.safetensors' })],
  ['names files outside its folder', sharded({ a: '../other.safetensors' })],
])('refuses a repository that %s, before fetching weights', async (problem, setup) => {
  const { pull, ranges, modelsFolder } = await scene(setup);
  await expect(pull()).rejects.toMatchObject({
    code: 'bad_model',
    message: expect.stringContaining(problem),
  });
  expect(ranges()).toEqual([]);
  expect(readdirSync(modelsFolder, { recursive: true })).toEqual(['.partial']);
});

test.each([false, true])('names a repository that does not exist (mirror: %s)', async (mirror) => {
  const { pull, modelsFolder } = await scene({ mirror });
  await expect(pull({ name: 'someone/else' })).rejects.toMatchObject({
    code: 'unknown_model',
    message: expect.stringContaining('someone/else was not found'),
  });
  expect(readdirSync(modelsFolder, { recursive: true })).toEqual(['.partial']);
});

test('explains a wrong name or path without asking the hub', async () => {
  const { pull, modelsFolder, hub } = await scene();
  mkdirSync(join(modelsFolder, 'empty'));
  writeFileSync(join(modelsFolder, 'ggml-base.bin'), '');
  await expect(pull({ name: 'huge' })).rejects.toThrow(/no model called "huge".*whisper-large-v3-turbo/);
  await expect(pull({ name: '' })).rejects.toThrow('no model called ""');
  await expect(pull({ name: './nowhere' })).rejects.toThrow('does not exist');
  await expect(pull({ name: join(modelsFolder, 'empty') })).rejects.toThrow('has no config.json');
  await expect(pull({ name: join(modelsFolder, 'ggml-base.bin') })).rejects.toThrow('is a file');
  expect(hub.requests).toEqual([]);
});

test.each([
  ['base.en', 'openai/whisper-base.en'],
  ['large-v1', 'openai/whisper-large'],
  ['whisper-large', 'openai/whisper-large-v3'],
  ['turbo', 'openai/whisper-large-v3-turbo'],
  ['distil-small.en', 'distil-whisper/distil-small.en'],
  ['distil-whisper-large-v3', 'distil-whisper/distil-large-v3'],
])('%s is %s', (name, repository) => {
  expect(WHISPER_REPOSITORIES.get(shortWhisperName(name))).toBe(repository);
});

test('a file name that is accepted stays inside the folder', () => {
  const names = fc.string({ unit: fc.constantFrom('a', '.', '..', '/', '\\', 'C:', ' '), maxLength: 6 });
  fc.assert(
    fc.property(names.filter(isSafeFileName), (name) => {
      expect(posix.resolve('/models', name)).toMatch(/^\/models\/./);
      expect(win32.resolve('D:\\models', name)).toMatch(/^D:\\models\\./);
    }),
  );
});
