import { execFileSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { needsProgram, tempFolder } from '@saywire/testkit';
import fc from 'fast-check';
import { pack } from 'tar-stream';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BUILT_IN_CATALOGUE } from '../src/catalogue/built-in.js';
import { catalogueSchema } from '../src/catalogue/catalogue-schema.js';
import { safeEntryPath } from '../src/catalogue/unpack-archive.js';
import { inspectModel, ModelLibrary, removeModel, wasRemoved } from '../src/index.js';
import { sendOnly, startMockHub } from './mock-hub.js';

const WEIGHTS = randomBytes(150_000);
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const FILES = [{ name: 'weights.onnx', path: 'model.onnx', sha256: sha256(WEIGHTS) }, 'tokens.txt'];

/** A model that the catalogue finds as the loose files of `maker/mine`, or else in an archive. */
async function scene({ loose, archive }) {
  const hub = await startMockHub({ 'maker/mine': loose, 'maker/releases': { 'mine.tar.bz2': archive } });
  onTestFinished(hub.close);
  const [home, modelsFolder] = [tempFolder(), tempFolder()];
  const url = `${hub.url}/maker/releases/resolve/main/mine.tar.bz2`;
  const entry = {
    name: 'mine',
    kind: 'paraformer',
    sources: [{ repository: 'maker/mine', url, files: FILES }],
  };
  const catalogueFile = join(home, 'catalogue.json');
  writeFileSync(catalogueFile, JSON.stringify({ format: 1, models: [entry] }));
  const env = { HF_ENDPOINT: hub.url, SAYWIRE_HOME: home };
  const library = new ModelLibrary({ modelsFolder, catalogueFile, env });
  const model = library.find('Mine');
  return {
    ...{ hub, library, model },
    pull: (options) => library.install(model, options),
    expectNothing: () => expect(readdirSync(modelsFolder, { recursive: true })).toEqual(['.partial']),
    expectWhole() {
      expect(readdirSync(model.folder).sort()).toEqual(['saywire-model.json', 'tokens.txt', 'weights.onnx']);
      expect(sha256(readFileSync(join(model.folder, 'weights.onnx')))).toBe(sha256(WEIGHTS));
    },
  };
}

test('the built-in catalogue keeps the rules of a catalogue file, and describes every model', () => {
  expect(catalogueSchema.parse({ models: BUILT_IN_CATALOGUE }).models).toEqual(BUILT_IN_CATALOGUE);
  expect(BUILT_IN_CATALOGUE.filter(({ sizeMb, licence }) => !sizeMb || !licence)).toEqual([]);
});

describe('loose files', () => {
  const loose = { 'model.onnx': WEIGHTS, 'tokens.txt': 'a 0', 'big.onnx': 'never wanted' };

  test('are installed under the names in the catalogue, and repaired when they rot', async () => {
    const { pull, expectWhole, model, hub } = await scene({ loose });
    expect([await pull(), await pull({ verify: true })]).toEqual([true, false]);
    writeFileSync(join(model.folder, 'weights.onnx'), Buffer.alloc(WEIGHTS.length));
    hub.requests.length = 0;
    expect(await pull({ verify: true })).toBe(true);
    expectWhole();
    expect(hub.requests.filter(({ method, file }) => method === 'GET' && file !== 'model.onnx')).toEqual([]);
  });

  test('with another hash than the catalogue gives are not fetched', async () => {
    const { pull, expectNothing, hub } = await scene({ loose: { ...loose, 'model.onnx': 'changed' } });
    await expect(pull()).rejects.toThrow('does not have the hash that the catalogue gives');
    expect(hub.requests.map(({ method }) => method)).not.toContain('GET');
    expectNothing();
  });

  test('are left to the pull that has them, by a second pull and by a removal', async () => {
    const { pull, expectWhole, hub, library, model } = await scene({ loose });
    hub.fail('GET', 'model.onnx', sendOnly(1000));
    const giveUp = new AbortController();
    let first;
    await new Promise(
      (onProgress) => (first = pull({ signal: giveUp.signal, onProgress }).catch((error) => error)),
    );
    await expect(pull({ wait: false })).rejects.toThrow('Another process is downloading or removing mine');
    await expect(removeModel(library, model)).rejects.toThrow('Another process');
    expect(inspectModel(model).state).toBe('missing');
    const patient = pull();
    giveUp.abort();
    expect([(await first).code, await patient]).toEqual(['cancelled', true]);
    expectWhole();
  });

  test('that were copied in by hand are used, and never replaced or deleted', async () => {
    const { pull, model, hub, library } = await scene({ loose });
    mkdirSync(model.folder);
    writeFileSync(join(model.folder, 'tokens.txt'), 'my own');
    await expect(pull()).rejects.toThrow('holds files that Saywire did not download');
    writeFileSync(join(model.folder, 'weights.onnx'), 'my own');
    expect([await pull(), await removeModel(library, model), hub.requests]).toEqual([false, [], []]);
    expect(inspectModel(model).state).toBe('installed');
  });
});

describe('an archive', () => {
  const file = (name, content = 'x') => [{ name }, content];
  const GOOD = [file('./top/model.onnx', WEIGHTS), file('top/tests/a.wav'), file('top/tokens.txt', 'a 0')];
  const link = (type, name, linkname) => [{ type, name, linkname }];

  async function compress(context, entries) {
    const tar = pack();
    for (const [header, content] of entries) tar.entry(header, content);
    tar.finalize();
    return execFileSync(needsProgram(context, 'bzip2'), ['-1'], { input: await buffer(tar) });
  }

  test('stands in for a repository that is not there, and gives only the listed files', async (context) => {
    const extras = [[{ name: './', type: 'directory' }], link('symlink', 'top/tests/b.wav', '../tokens.txt')];
    const { pull, expectWhole } = await scene({ archive: await compress(context, [...extras, ...GOOD]) });
    await pull();
    expectWhole();
  });

  test.for([
    ['a path that climbs out', [...GOOD, file('top/../../outside')], 'leaves its folder'],
    ['an absolute path', [file('/outside')], 'leaves its folder'],
    ['a Windows path', [file('..\\outside')], 'leaves its folder'],
    ['a symbolic link to outside', [link('symlink', 'top/out', '../..'), ...GOOD], 'leaves its folder'],
    ['a hard link to outside', [link('link', 'top/tokens.txt', '/outside')], 'leaves its folder'],
    ['a link for a file', [GOOD[0], link('symlink', 'top/tokens.txt', 'model.onnx')], 'no file tokens.txt'],
    ['other weights', [file('top/model.onnx'), GOOD[2]], 'does not match'],
  ])('with %s installs nothing', async ([, entries, problem], context) => {
    const { pull, expectNothing } = await scene({ archive: await compress(context, entries) });
    await expect(pull()).rejects.toThrow(problem);
    expectNothing();
  });

  test.for([
    ['cut short', (bytes) => bytes.subarray(0, -20_000)],
    ['changed', (bytes) => bytes.fill(7, 120_000, 120_010)],
    ['a web page', () => '<html>Sign in</html>'],
  ])('that is %s installs nothing', async ([, damage], context) => {
    const { pull, expectNothing } = await scene({ archive: damage(await compress(context, GOOD)) });
    await expect(pull()).rejects.toThrow('mine.tar.bz2 is damaged');
    expectNothing();
  });

  test('that fills the disk as it is unpacked installs nothing', async (context) => {
    context.skip(!existsSync('/dev/full'), 'needs /dev/full');
    const { pull, model, library } = await scene({ archive: await compress(context, GOOD) });
    const draft = join(library.modelsFolder, '.partial', 'mine');
    mkdirSync(draft, { recursive: true });
    symlinkSync('/dev/full', join(draft, 'weights.onnx'));
    await expect(pull()).rejects.toThrow('the disk is full');
    expect(existsSync(model.folder)).toBe(false);
  });

  test('that grows out of all proportion is given up', async (context) => {
    const [zeros, bzip2] = [Buffer.alloc(2 ** 20), needsProgram(context, 'bzip2')];
    const archive = Buffer.concat(Array(1000).fill(execFileSync(bzip2, { input: zeros })));
    const { pull, expectNothing } = await scene({ archive });
    await expect(pull()).rejects.toThrow('far more than a model would');
    expectNothing();
  });

  test('entry that is accepted stays inside, and so does its link', () => {
    const paths = fc.string({ unit: fc.constantFrom('a', '.', '..', '/', '../', './'), maxLength: 6 });
    fc.assert(
      fc.property(paths, paths, fc.constantFrom('file', 'link', 'symlink'), (name, linkname, type) => {
        if (safeEntryPath({ name, linkname, type }) === undefined) return;
        const path = posix.resolve('/models', name);
        const target = posix.resolve(type === 'symlink' ? posix.dirname(path) : '/models', linkname);
        for (const each of type === 'file' ? [path] : [path, target]) expect(each).toMatch(/^\/models\/./);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('a model that is built', () => {
  async function buildScene(neededBytes = 0) {
    const loose = { 'model.onnx': WEIGHTS, 'tokens.txt': 'a 0' };
    const { model, library, ...rest } = await scene({ loose });
    const build = async (folder) => (writeFileSync(join(folder, 'graph'), 'built'), ['graph']);
    const builder = { neededBytes, isOutdated: () => false, build };
    const built = { ...model, build: true };
    return {
      ...rest,
      library,
      model: built,
      pull: (options) => library.install(built, { builder, ...options }),
    };
  }

  test('keeps only what was built, and builds it again when that rots', async () => {
    const { pull, model } = await buildScene();
    expect([await pull(), await pull({ verify: true })]).toEqual([true, false]);
    writeFileSync(join(model.folder, 'graph'), 'rot!!');
    expect(await pull({ verify: true })).toBe(true);
    expect(readdirSync(model.folder)).toEqual(['graph', 'saywire-model.json']);
    expect(readFileSync(join(model.folder, 'graph'), 'utf8')).toBe('built');
  });

  test('is refused before the download if the disk has no room for the build', async () => {
    const { pull, hub, expectNothing } = await buildScene(1e18);
    await expect(pull()).rejects.toThrow('Free some space');
    expect(hub.requests.filter(({ method }) => method === 'GET')).toEqual([]);
    expectNothing();
  });

  test('is installed as its checkpoint for a caller with no builder', async () => {
    const { pull, expectWhole } = await buildScene();
    await pull({ builder: undefined });
    expectWhole();
  });

  test('is remembered as removed until it is installed again', async () => {
    const { pull, library, model } = await buildScene();
    await removeModel(library, model);
    expect(wasRemoved(model)).toBe(true);
    await pull();
    expect(wasRemoved(model)).toBe(false);
  });

  test('is found by the hub name of its checkpoint, whatever the catalogue', async () => {
    const { library } = await buildScene();
    for (const each of [library, new ModelLibrary({ env: { SAYWIRE_HOME: tempFolder() } })])
      expect(each.find('NVIDIA/parakeet-tdt-0.6b-v3')).toMatchObject({
        name: 'parakeet-v3',
        kind: 'parakeet',
        build: true,
      });
  });
});
