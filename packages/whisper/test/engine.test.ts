import { readPcm } from '@saywire/audio';
import { ActiveRequest } from '@saywire/engine/toolkit';
import { errorRate, wordErrors } from '@saywire/measure';
import { corpus, needsCorpus, samplePcm } from '@saywire/testkit';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { speechEngineContract } from '../../engine/test/speech-engine-contract.js';
import { FULL_WINDOW } from '../src/features/window.js';
import { SHORT_WINDOW } from '../src/windows/window-profiles.js';
import { openModel, SAMPLE_WORDS } from './engines.js';

speechEngineContract('Whisper', () => openModel());

let engine;
let pcm;
const recognize = (changes = {}, control?) =>
  engine.recognize({ pcm, quality: 'final', ...changes }, control);
const clipIn = async (language) => {
  const clip = corpus('multilingual').find((candidate) => candidate.language === language);
  return { ...clip, pcm: await readPcm(clip.path) };
};

beforeAll(async () => {
  [engine, pcm] = await Promise.all([openModel(), samplePcm()]);
});
afterEach(() => {
  vi.restoreAllMocks();
  engine.windows.final = SHORT_WINDOW;
});

describe('drafts', () => {
  it('save passes when right, and cannot change the text when wrong', async () => {
    const decode = vi.spyOn(engine.networks, 'decode');
    const passes = async (tokens) => {
      decode.mockClear();
      const result = await recognize({ draft: { language: 'de', tokens } });
      expect(result).toMatchObject({ text: expect.stringMatching(SAMPLE_WORDS), language: 'en' });
      return decode.mock.calls.length;
    };
    const { tokens } = (await recognize()).draft;
    expect(await passes([])).toBeGreaterThan(tokens.length);
    expect(await passes(tokens)).toBeLessThanOrEqual(3);
    expect(await passes(tokens.with(5, 1000))).toBeLessThanOrEqual(6);
    await passes([-1, 99_999, ...tokens.toReversed()]);
  });

  it('show in a partial only words that were finished', async () => {
    for (const seconds of [1.3, 2.7, 4.1, 5.5]) {
      const { text } = await recognize({ pcm: pcm.subarray(0, seconds * 16_000), quality: 'partial' });
      const letters = (words) => words.toLowerCase().replace(/\W+/g, ' ').trim();
      expect(text).not.toBe('');
      expect('hello and welcome this is a short test when you speak your words appear on the ').toContain(
        `${letters(text)} `,
      );
    }
  });
});

describe('partials', () => {
  it.for([
    ['alone', true],
    ['under load, from the tail alone', false],
  ])('seldom take back a word, %s', async ([, wide]) => {
    const frames = vi.spyOn(engine.logMel, 'frames');
    let [shown, draft, takenBack] = [[], undefined, 0];
    for (let samples = 8000; samples < pcm.length; samples += 8000) {
      const partial = await recognize(
        { pcm: pcm.subarray(0, samples), quality: 'partial', language: 'en', draft },
        { priority: 'partial', wide },
      );
      const words = partial.text.toLowerCase().match(/[\w']+/g) ?? [];
      takenBack += shown.filter((word, i) => words[i] !== word).length;
      [shown, draft] = [words, partial.draft];
    }
    expect(shown.join(' ')).toMatch(/and welcome this is a short test when you speak .* on the/);
    expect(frames.mock.lastCall[0].length > pcm.length / 2).toBe(wide);
    expect(takenBack).toBeLessThanOrEqual(4);
  });
});

describe('sharing the engine', () => {
  it('lets a final pass work that began before it', async () => {
    const order = [];
    const run = (priority) => recognize({}, { priority, cancelled: false }).then(() => order.push(priority));
    const encode = vi.spyOn(engine.networks, 'encode');
    const earlier = [run('file'), run('partial')];
    await vi.waitUntil(() => encode.mock.calls.length > 0, { interval: 1, timeout: 60_000 });
    await Promise.all([...earlier, run('final')]);
    expect(order).toEqual(['final', 'partial', 'file']);
  });

  it('batches lines of different lengths, each with the probabilities that it has alone', async () => {
    const lines = [0.1, 0.15, 0.5, 1].map((share) => ({
      pcm: pcm.subarray(0, pcm.length * share),
      language: 'en',
    }));
    const decode = async (line) => {
      const active = new ActiveRequest({ priority: 'file' });
      return { active, tokens: (await engine.decode(active, line, SHORT_WINDOW)).tokens };
    };
    const together = await Promise.all(lines.map(decode));
    for (const [i, line] of lines.entries()) {
      const { tokens } = await decode(line);
      expect(Math.max(...together[i].active.batchSizes)).toBe(lines.length);
      expect(together[i].tokens.map(({ id }) => id)).toEqual(tokens.map(({ id }) => id));
      tokens.forEach(({ probability }, at) =>
        expect(together[i].tokens[at].probability).toBeCloseTo(probability, 1),
      );
    }
  });
});

describe('the shortened window', () => {
  it('says each short clip once, as the full window does', async () => {
    for (const seconds of [1.4, 3.3, 4.2]) {
      const request = { pcm: pcm.subarray(0, seconds * 16_000), language: 'en' };
      engine.windows.final = SHORT_WINDOW;
      const short = await recognize(request);
      engine.windows.final = FULL_WINDOW;
      expect(wordErrors((await recognize(request)).text, short.text, 'en').errors).toBe(0);
    }
  });

  it('falls back on the full one when the model really loops', async () => {
    engine.windows.final = { margin: 0, samples: 0, weight: 0 };
    const { text, stats } = await recognize({ pcm: pcm.subarray(0, 1.5 * 16_000), language: 'en' });
    expect(stats.retries).toEqual(['loop']);
    expect(text).toMatch(/^Hello,? and welcome\W$/);
  });

  it('raises no alarm when the text covers the speech', async () => {
    expect((await recognize({ speech: [[0, pcm.length / 16_000]] })).stats.retries).toEqual([]);
  });
});

describe('options', () => {
  it('hears very quiet speech', async () => {
    expect((await recognize({ pcm: pcm.map((sample) => sample / 100) })).text).toMatch(
      /short test\W+when you speak.* on the screen/i,
    );
  });

  it('takes its style from a prompt', async () => {
    // Several sentences, to show how they end. After only one, a full stop is an even bet that rounding decides.
    const prompt =
      'good morning everyone thanks for coming today we look at the new plan it is not long i hope you like it ' +
      'please ask if anything is unclear';
    expect((await recognize({ prompt })).text).toBe(
      'hello and welcome this is a short test when you speak your words appear on the screen',
    );
  });

  it('does not repeat a long prompt in place of the speech', async () => {
    const { text } = await recognize({
      prompt: 'all of this is in lower case and has no punctuation at all '.repeat(60),
    });
    expect(text).toMatch(/welcome.*short test.*screen/);
  });

  it('leaves the text alone for hotwords that are not spoken', async () => {
    expect((await recognize({ hotwords: ['Kubernetes', 'Saywire', 'thank you', '语音', ''] })).text).toMatch(
      SAMPLE_WORDS,
    );
  });

  it('puts none of 500 unspoken hotwords into real speech', async (context) => {
    needsCorpus(context);
    const stems =
      'Say Data Cloud Micro Open Net Web Soft Auto Meta Deep Over Under Inter Post Home Work Light Blue Air'.split(
        ' ',
      );
    const hotwords = stems.flatMap((stem) =>
      Array.from({ length: 25 }, (_, i) => `${stem}${stems[i % 20].toLowerCase()}${'x'.repeat(1 + i / 20)}`),
    );
    const clips = corpus('librispeech-other').filter(({ seconds }) => seconds < 6);
    expect(clips).not.toEqual([]);
    for (const clip of clips.slice(0, 6)) {
      const { text } = await recognize({ pcm: await readPcm(clip.path), language: 'en', hotwords });
      expect(text).not.toBe('');
      expect(hotwords.filter((word) => text.includes(word))).toEqual([]);
    }
  });

  it('spells a hotword that it otherwise gets wrong', async (context) => {
    needsCorpus(context);
    const clip = corpus('librispeech-clean').find(({ text }) => text.includes('FORGED CHECK'));
    const request = { pcm: await readPcm(clip.path), language: 'en' };
    expect((await recognize(request)).text).not.toContain('his freedom');
    expect((await recognize({ ...request, hotwords: ['allowed his freedom'] })).text).toContain(
      'his freedom',
    );
  });

  it('keeps detection inside the allowed languages', async () => {
    expect((await recognize({ languages: ['zh', 'en'] })).language).toBe('en');
    expect(['zh', 'de']).toContain(
      (await recognize({ pcm: pcm.subarray(0, 8000), languages: ['zh', 'de'] })).language,
    );
  });

  it('tells the language alone in one decoder step, with its probability among those allowed', async () => {
    const decode = vi.spyOn(engine.networks, 'decode');
    const tell = (changes) => recognize({ pcm: pcm.subarray(0, 32_000), languageOnly: true, ...changes });
    const free = await tell({ prompt: 'Guten Tag, meine Damen und Herren.' });
    expect(free).toMatchObject({ text: '', language: 'en' });
    expect(free.confidence).toBeGreaterThan(0.5);
    expect(decode).toHaveBeenCalledTimes(1);

    const languages = ['de', 'nl'];
    const { language, confidence } = await tell({ languages });
    const hinted = await tell({ languages, languageHint: language });
    expect(languages).toContain(language);
    expect(hinted.confidence / (1 - hinted.confidence)).toBeCloseTo((20 * confidence) / (1 - confidence));

    decode.mockClear();
    expect(await tell({ language: 'fr' })).toMatchObject({ text: '', language: 'fr', confidence: 1 });
    expect(decode).not.toHaveBeenCalled();
  });

  it('detects Chinese, writes whole characters, and times them', async (context) => {
    needsCorpus(context);
    const clip = await clipIn('zh');
    const { text, language, words } = await recognize({ pcm: clip.pcm, words: true, languageHint: 'en' });
    expect(language).toBe('zh');
    expect(text).toMatch(/安全/);
    expect(text).not.toContain('\ufffd');
    expect(words.length).toBeGreaterThan(3);
  });

  it('detects Spanish, and translates it into English', async (context) => {
    needsCorpus(context);
    const clip = await clipIn('es');
    const { text, language } = await recognize({ pcm: clip.pcm });
    expect(language).toBe('es');
    expect(errorRate([wordErrors(clip.text, text, 'es')])).toBeLessThan(40);
    expect((await recognize({ pcm: clip.pcm, task: 'translate' })).text).toMatch(/\bthe\b/i);
  });
});
