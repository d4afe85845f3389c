import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { tempFolder } from './temp-folder.js';

const context = {
  skip() {
    throw new Error('skipped');
  },
};

afterEach(() => vi.unstubAllEnvs());

/** The helpers as they load in a checkout beside which there are only these files. */
async function loadBeside(files, ci) {
  const parent = tempFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(join(parent, path, '..'), { recursive: true });
    writeFileSync(join(parent, path), text);
  }
  vi.stubEnv('CI', String(ci));
  for (const name of ['SAYWIRE_CORPUS', 'SAYWIRE_TEST_SPEAKER_MODELS']) vi.stubEnv(name, undefined);
  vi.resetModules();
  vi.doMock('./checkout.js', () => ({ ROOT: join(parent, 'checkout') }));
  return { ...(await import('./needs.js')), ...(await import('./corpus.js')) };
}

const CLIP = { 'shared/corpus/short/manifest.jsonl': '{"file": "a.wav", "seconds": 1}\n' };

test.for([
  ['nothing', {}, true, 'skipped'],
  ['a shared folder with no corpus', { 'shared/README.md': '' }, false, 'skipped'],
  ['a shared folder with no corpus', { 'shared/README.md': '' }, true, 'CI must provide the recordings'],
  ['a corpus with no speaker models', CLIP, false, 'skipped'],
  ['a corpus with no speaker models', CLIP, true, 'CI must provide the speaker models'],
])('beside %s, a test of speakers does not pass (case %#)', async ([, files, ci, outcome]) => {
  const { needsSpeakerMaterial } = await loadBeside(files, ci);
  expect(() => needsSpeakerMaterial(context)).toThrow(outcome);
});

test('a list of clips is empty only where no corpus is owed', async () => {
  expect((await loadBeside({}, true)).corpus('short')).toEqual([]);
  const withoutCorpus = await loadBeside({ 'shared/README.md': '' }, true);
  expect(() => withoutCorpus.corpus('short')).toThrow('manifest.jsonl');

  const { corpus } = await loadBeside({ ...CLIP, 'shared/corpus/empty/manifest.jsonl': '\n' }, true);
  expect(corpus('short')).toHaveLength(1);
  expect(() => corpus('empty')).toThrow('lists no recordings');
  expect(() => corpus('missing')).toThrow('manifest.jsonl');
});

test.for([
  [false, 'skipped'],
  [true, 'CI must provide the program no-such-program'],
])('with CI=%s, a missing program gives "%s"', async ([ci, outcome]) => {
  const { needsProgram } = await loadBeside({}, ci);
  expect(() => needsProgram(context, 'no-such-program')).toThrow(outcome);
});
