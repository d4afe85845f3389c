// The real Parakeet v3, as `saywire models pull` installs it.
import { readPcm } from '@saywire/audio';
import { errorRate, joinClips, wordErrors } from '@saywire/measure';
import {
  CORPUS_FOLDER,
  corpus,
  needsCorpus,
  PARAKEET_INSTALL_MS,
  samplePcm,
  testParakeetFolder,
} from '@saywire/testkit';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { engineOptions } from '../../engine/test/model-files.js';
import { speechEngineContract } from '../../engine/test/speech-engine-contract.js';
import { openEngine } from '../src/open-parakeet.js';
import { compareWithReference, readReference } from './compare.js';

let engine;
beforeAll(async () => {
  engine = await openEngine(engineOptions(await testParakeetFolder(), { device: 'cpu' }));
}, PARAKEET_INSTALL_MS);
afterAll(() => engine?.close());

const clip = async (file, from = 0, to = Infinity) =>
  (await readPcm(`${CORPUS_FOLDER}/${file}`)).subarray(from * 16_000, to * 16_000);

speechEngineContract('Parakeet', () => ({
  info: engine.info,
  recognize: (...args) => engine.recognize(...args),
  close() {},
}));

describe('Parakeet v3', () => {
  it('stays close to Transformers in every block, and gives its tokens', async () => {
    const reference = readReference('real');
    const found = await compareWithReference(engine.steps.networks, await samplePcm(), reference);
    expect(Math.max(...found.blocks, found.encoded)).toBeLessThan(0.15);
    expect(found.tokens).toEqual(reference.tokens);
  });

  it('gives the words of a streamed line from its tail alone', async (context) => {
    needsCorpus(context);
    const { path, text } = corpus('librispeech-clean').find(({ seconds }) => seconds > 11 && seconds < 13);
    const pcm = await readPcm(path);
    for (let end = 6.5 * 16_000; end < pcm.length; end += 24_000) {
      const partial = { pcm: pcm.subarray(0, end), lineKey: 'streamed', quality: 'partial' };
      await engine.recognize(partial, { priority: 'partial', cancelled: false });
    }
    const final = await engine.recognize({ pcm, lineKey: 'streamed', quality: 'final' });
    expect(final.stats.encodedSeconds).toBeLessThan(3);
    expect(errorRate([wordErrors(text, final.text, 'en')])).toBeLessThan(8);
  });

  // A busy worker encodes a young line less often, which may sway a word. So both hearings get the same load.
  it.for([0, 1])(
    'spells hotwords in a streamed line and no other word, at load %d',
    async (load, context) => {
      needsCorpus(context);
      const busyShare = vi.spyOn(engine.steps, 'busyShare', 'get').mockReturnValue(load);
      context.onTestFinished(() => busyShare.mockRestore());
      const { path } = corpus('librispeech-clean').find(({ text }) => text.includes('ESTAFANIA'));
      const pcm = await readPcm(path);
      const hotwords = ['Estafania', 'Notion', 'Slack', 'Kubernetes', '语音', ''];
      const hear = async (lineKey, request) => {
        for (let end = 2 * 16_000; end < pcm.length; end += 24_000) {
          const partial = { pcm: pcm.subarray(0, end), lineKey, quality: 'partial', ...request };
          await engine.recognize(partial, { priority: 'partial', cancelled: false });
        }
        return (await engine.recognize({ pcm, lineKey, quality: 'final', ...request })).text;
      };
      const plain = await hear('plain', {});
      expect(plain).not.toContain('Estafania');
      expect(await hear('biased', { hotwords })).toBe(plain.replace(/Est\w+/, 'Estafania'));
    },
  );

  it('keeps up with a line in which the voice keeps changing, in its partials too', async (context) => {
    needsCorpus(context);
    const names = [
      '260-123440-0010',
      '4446-2273-0022',
      '5639-40744-0011',
      '2830-3980-0000',
      '260-123288-0019',
    ];
    const clips = names.map((name) => corpus('librispeech-clean').find(({ file }) => file.includes(name)));
    const pcm = joinClips(await Promise.all(clips.map(({ path }) => readPcm(path))));
    let heard;
    for (let end = 24_000; end < pcm.length + 24_000; end += 24_000) {
      const grown = pcm.subarray(0, end);
      const request = {
        pcm: grown,
        speech: [[0, grown.length / 16_000]],
        lineKey: 'voices',
        quality: 'partial',
      };
      heard = await engine.recognize(request, { priority: 'partial', cancelled: false });
    }
    const text = clips.map((each) => each.text).join(' ');
    expect(errorRate([wordErrors(text, heard.text, 'en')])).toBeLessThan(12);
  });

  it('hears speech that it first leaves out', async (context) => {
    needsCorpus(context);
    const meeting = await clip('meetings/ami-trn06.flac', 10, 20);
    const heard = await engine.recognize({ pcm: meeting, quality: 'final', speech: [[0, 10]] });
    expect(heard.text.split(' ').length).toBeGreaterThan(12);

    const afterSilence = new Int16Array(2.7 * 16_000);
    afterSilence.set(await clip('librispeech-clean/8555-284449-0017.flac', 0, 2.2), 8000);
    const { text } = await engine.recognize({ pcm: afterSilence, quality: 'final', speech: [[0.8, 2.7]] });
    expect(text).toMatch(/first they entered the throne/);
  });
});
