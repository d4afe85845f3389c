import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { addModel, inspectModel, ModelLibrary, removeModel } from '../src/index.js';
import { startMockHub, whisperFiles } from './mock-hub.js';

async function scene() {
  const hub = await startMockHub({ 'openai/whisper-tiny': whisperFiles(), 'Team/Tuned': whisperFiles() });
  onTestFinished(hub.close);
  const env = { HF_ENDPOINT: hub.url, SAYWIRE_HOME: tempFolder(), SAYWIRE_MODELS: tempFolder() };
  const library = new ModelLibrary({ env });
  const own = tempFolder();
  writeFileSync(join(own, 'model.onnx'), 'weights');
  return {
    ...{ library, own, env },
    add: (name, source) => addModel(library, name, library.find(source)),
    remove: (name) => removeModel(library, library.find(name)),
    installed: () =>
      library.list().flatMap((model) => (inspectModel(model).state === 'installed' ? model.name : [])),
  };
}

test('names added at once are all kept, and removing one leaves its folder', async () => {
  const { add, remove, installed, own, library } = await scene();
  await Promise.all(['One', 'two', 'three'].map((name) => add(name, own)));
  expect(installed().sort()).toEqual(['one', 'three', 'two']);
  for (const name of installed()) await remove(name);
  expect(JSON.parse(readFileSync(library.addedFile, 'utf8'))).toEqual({ format: 1, models: [] });
  expect(readFileSync(join(own, 'model.onnx'), 'utf8')).toBe('weights');
});

test.each([
  ['speakers', 'already a model'],
  ['Base', 'already a model'],
  ['../up', 'Bad "name"'],
  ['graphs', 'Bad "name"'],
])('refuses to add the name %s', async (name, problem) => {
  const { add, own } = await scene();
  await expect(add(name, own)).rejects.toThrow(problem);
});

test('a hub model is listed by its hub name until it is given one, and a mistyped one is not added', async () => {
  const { library, add, remove, installed } = await scene();
  await library.install(library.find('Team/Tuned'));
  expect(installed()).toEqual(['Team/Tuned']);
  await expect(add('tuned', 'Team/Typo')).rejects.toThrow('was not found');
  const { folder } = await add('tuned', 'Team/Tuned');
  expect(installed()).toEqual(['tuned']);
  expect([await remove('tuned'), existsSync(folder)]).toEqual([[folder], false]);
});

test('removing a second name for a download leaves the download', async () => {
  const { add, remove, installed } = await scene();
  await add('quick', 'tiny');
  await remove('quick');
  expect(installed()).toEqual(['whisper-tiny']);
});

test.each([
  ['{"format":2,"models":[]}', 'If a newer Saywire wrote it'],
  ['{"format":1,"models":[{"name":"a"}]}', 'models[0]: give either'],
  ['{"format":1,', 'is not valid JSON'],
])('never overwrites a list that it cannot read: %s', async (text, problem) => {
  const { library, own } = await scene();
  const model = library.find(own);
  writeFileSync(library.addedFile, text);
  await expect(addModel(library, 'mine', model)).rejects.toThrow(problem);
  expect(readFileSync(library.addedFile, 'utf8')).toBe(text);
  expect(library.find('tiny').name).toBe('whisper-tiny');
});

test.each(['utf8', 'utf16le'])('reads a catalogue saved on Windows as %s', async (encoding) => {
  const { env, own } = await scene();
  const models = [{ name: 'Ours ', kind: 'Whisper', languages: ['de-DE'], repository: 'Team/Tuned' }];
  const text = JSON.stringify({ format: 1, models }, null, 2).replaceAll('\n', '\r\n');
  writeFileSync(join(own, 'list.json'), `\ufeff${text}`, encoding);
  const library = new ModelLibrary({ env: { ...env, SAYWIRE_CATALOGUE: join(own, 'list.json') } });
  expect(library.list()).toMatchObject([{ name: 'ours', kind: 'whisper', languages: ['de'] }]);
  expect(library.find('base').repository).toBe('openai/whisper-base');
});
