import { readFileSync } from 'node:fs';
import { errorRate, wordErrors } from '@saywire/measure';
import { SAMPLE_PATH, samplePcm } from '@saywire/testkit';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const SAMPLE_TEXT = readFileSync(SAMPLE_PATH.replace(/wav$/, 'txt'), 'utf8').trim();

/**
 * What every engine must do. `untrained` says that the weights were made by the test, so that the text depends on
 * the audio but is not its words.
 */
export function speechEngineContract(name, open, { untrained = false } = {}) {
  describe(`${name} as a speech engine`, () => {
    let engine;
    let pcm;
    let whole;
    const recognize = (changes = {}, control?) =>
      engine.recognize({ pcm, quality: 'final', ...changes }, control);

    beforeAll(async () => {
      [engine, pcm] = await Promise.all([open(), samplePcm()]);
      whole = await recognize();
    });
    afterAll(() => engine?.close());

    it('says what it can do and where it runs', () => {
      expect(engine.info.device).toBe('cpu');
      expect(engine.info.capabilities.languages).toContain(whole.language);
      expect(engine.info.capabilities.maxSeconds).toBeGreaterThanOrEqual(30);
      expect(engine.info.capabilities.concurrency).toBeGreaterThanOrEqual(1);
    });

    it('hears the words of real speech', (context) => {
      expect(whole.text).toBe(whole.text.trim());
      expect(whole.text).not.toBe('');
      if (untrained) context.skip('its weights are not trained');
      expect(errorRate([wordErrors(SAMPLE_TEXT, whole.text, 'en')])).toBeLessThan(10);
    });

    it('gives the same text whatever else is running, and whatever came before', async () => {
      const half = pcm.subarray(0, pcm.length >> 1);
      const alone = await recognize({ pcm: half, lineKey: 'growing' });
      const { draft } = await recognize({ pcm: half, lineKey: 'growing', quality: 'partial' });
      const together = await Promise.all([
        recognize({ pcm: half }),
        recognize({ lineKey: 'growing', draft }),
        recognize(),
      ]);
      expect(alone.text).not.toBe(whole.text);
      expect(together.map(({ text }) => text)).toEqual([alone.text, whole.text, whole.text]);
    });

    it('copes with no audio and with a few samples', async () => {
      for (const length of [0, 1, 100])
        expect((await recognize({ pcm: new Int16Array(length) })).text).toBe('');
    });

    it('times its words in order, inside the audio', async (context) => {
      if (!engine.info.capabilities.wordTimes) context.skip('it has no word times');
      const { words, text } = await recognize({ words: true });
      expect(
        words
          .map((word) => word.text)
          .join('')
          .replaceAll(' ', ''),
      ).toBe(text.replaceAll(' ', ''));
      const times = words.flatMap(({ start, end }) => [start, end]);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      expect(times[0]).toBeGreaterThanOrEqual(0);
      expect(times.at(-1)).toBeLessThanOrEqual(pcm.length / 16_000);
    });

    it('carries on without the aids that it lacks', async (context) => {
      const { hotwords, prompt, wordTimes } = engine.info.capabilities;
      if (hotwords && prompt && wordTimes) context.skip('it lacks none');
      const unaided = await recognize({
        words: !wordTimes,
        ...(!hotwords && { hotwords: ['Saywire'] }),
        ...(!prompt && { prompt: 'Notes on Saywire.' }),
      });
      expect(unaided.text).toBe(whole.text);
      expect(unaided.words).toBeUndefined();
    });

    it('refuses a language or a task that it lacks', async () => {
      await expect(recognize({ language: 'xx' })).rejects.toMatchObject({ code: 'unknown_language' });
      if (engine.info.capabilities.translates) return;
      await expect(recognize({ task: 'translate' })).rejects.toMatchObject({ code: 'unsupported_option' });
    });

    it('drops a cancelled request and carries on', async () => {
      await expect(recognize({}, { priority: 'partial', cancelled: true })).rejects.toMatchObject({
        code: 'cancelled',
      });
      expect((await recognize()).text).toBe(whole.text);
    });

    it('refuses audio past its limit instead of dropping the rest', async () => {
      const tooLong = new Int16Array((engine.info.capabilities.maxSeconds + 1) * 16_000);
      await expect(recognize({ pcm: tooLong })).rejects.toMatchObject({ code: 'limit_exceeded' });
    });
  });
}
