import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Vocabulary } from '../checkpoint/vocabulary.js';
import { FULL_WINDOW } from '../features/window.js';
import { SHORT_WINDOW } from '../windows/window-profiles.js';
import { stretchesOf } from './language-change.js';
import { recognizeLine } from './recognize-line.js';

const WORDS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'um', '.'];
const vocabulary = new Vocabulary(WORDS.map((word) => (word === '.' ? word : `Ġ${word}`)));

/** "one@0.5" is the token "one", with attention at 0.5 s. */
function said(script, changes = {}) {
  const tokens = script.split(' ').map((part) => {
    const [word, seconds] = part.split('@');
    return { id: WORDS.indexOf(word), probability: 0.9, focus: seconds * 50, attention: new Float32Array(1) };
  });
  const audio = { keyBias: new Float32Array(1500), audioPositions: 1500 };
  return { tokens, audio, ending: 'end', language: 'en', noSpeechProbability: 0, ...changes };
}

/** Runs a final of continuous speech against a model that gives these answers in turn. */
async function run(seconds, answers, changes = {}, languagesOf?) {
  const [retries, attempts] = [[], []];
  const runner = {
    vocabulary,
    languagesOf,
    windows: { partial: SHORT_WINDOW, final: SHORT_WINDOW },
    onRetry: (reason) => retries.push(reason),
    decode: async ({ pcm }, window) =>
      answers[attempts.push({ samples: pcm.length, full: window === FULL_WINDOW }) - 1],
  };
  const request = {
    pcm: new Int16Array(seconds * 16_000),
    speech: [[0, seconds]],
    quality: 'final',
    ...changes,
  };
  return { ...(await recognizeLine(runner, request)), retries, attempts };
}

describe('a final', () => {
  const looping = said(`one@0.2 ${'two@0.6 three@1 '.repeat(6).trim()}`, { ending: 'loop' });

  it('has a confident loop cut off, when the full window loops too', async () => {
    expect(await run(1.5, [looping, looping])).toMatchObject({ text: 'one two three', retries: ['loop'] });
  });

  it('keeps a repetition that was really spoken', async () => {
    const noes = Array.from({ length: 12 }, (_, i) => `no@${0.3 * i}`);
    expect(await run(4, [said(noes.join(' ')), said(noes.join(' '))])).toMatchObject({
      text: 'no '.repeat(12).trim(),
    });
  });

  it('is tried again when it hits the token cap, and never comes back empty for it', async () => {
    const capped = said('one@0.2 two@0.7', { ending: 'cap' });
    expect(await run(1, [capped, capped])).toMatchObject({ text: 'one two', retries: ['token-cap'] });
  });

  it('is tried again when it is far shorter than its last partial', async () => {
    const draft = { language: 'en', tokens: [1, 2, 3, 4, 5, 6, 1, 2] };
    const answers = [said('one@0.5 two@1'), said('one@0.2 two@0.5 three@1')];
    expect(await run(1.5, answers, { draft })).toMatchObject({
      text: 'one two three',
      retries: ['shorter-than-partial'],
    });
  });

  it('has the rest of its speech decoded when the model keeps ending early', async () => {
    const early = said('one@0.5 two@1.5');
    const { text, retries, attempts } = await run(5, [
      early,
      early,
      early,
      said('three@0.8 four@1.8 five@2.8'),
    ]);
    expect([text, retries]).toEqual(['one two three four five', ['missed-speech', 'split']]);
    expect(attempts.map(({ full }) => full)).toEqual([false, true, true, true]);
    expect(attempts[2].samples + attempts[3].samples).toBe(5 * 16_000);
  });

  it('is tried again when it is one word twice', async () => {
    expect(await run(1, [said('six@0.1 six@0.5'), said('six@0.1')])).toMatchObject({
      text: 'six',
      retries: ['loop'],
    });
  });

  it('keeps an unsure word that the voice detector is sure of, and drops one that it barely heard', async () => {
    const unsure = (noSpeechProbability) => ({
      ...said('six@0.1'),
      noSpeechProbability,
      tokens: [{ id: 6, focus: 5, probability: 0.2 }],
    });
    expect((await run(1, [unsure(0.65)], { voicePeak: 1 })).text).toBe('six');
    expect((await run(1, [unsure(0.15)], { voicePeak: 0.7 })).text).toBe('');
  });

  it('is empty, with no retry, when the model doubts that there is speech', async () => {
    const doubtful = said('one@1', { noSpeechProbability: 0.9 });
    doubtful.tokens[0].probability = 0.1;
    expect(await run(5, [doubtful])).toMatchObject({ text: '', retries: [] });
  });
});

describe('a phrase with no token in it', () => {
  const speech = [
    [0, 1],
    [1.3, 2.1],
    [2.4, 3],
  ];

  it.for([
    ['is heard alone after the last sentence', 'one@0.5 two@1.8 .@2.4', 'six@0.4', 'one two. six'],
    ['is heard alone between sentences', 'one@0.9 .@1.3 three@2.5', 'six@0.4', 'one. six three'],
    ['is heard alone before the first', 'two@1.4 three@2.5', 'six@0.4', 'six two three'],
    ['stays out inside a sentence', 'one@0.9 three@2.5', undefined, 'one three'],
    ['stays out if it is a hesitation', 'two@1.4 three@2.5', 'um@0.4', 'two three'],
    ['is not written twice', 'two@1.4 three@2.5', 'two@0.4', 'two three'],
  ])('%s', async ([, first, alone, expected]) => {
    const answers = [first, alone].filter(Boolean).map((script) => said(script));
    const { text, attempts } = await run(3, answers, { speech });
    expect([text, attempts.length]).toEqual([expected, answers.length]);
  });

  it('stays out if the model doubts that it is speech', async () => {
    const answers = [said('two@1.4 three@2.5'), said('six@0.4', { noSpeechProbability: 0.6 })];
    expect((await run(3, answers, { speech })).text).toBe('two three');
  });
});

describe('a second language', () => {
  const speech = [
    [0, 2],
    [2.2, 4],
  ];
  const shares = (en) => new Map(Object.entries({ en, de: 1 - en }));
  const whole = (en) => said('one@0.5 two@1.5 no@2.5 five@3 six@3.5', { languageShares: shares(en) });
  /** The second stretch sounds German. */
  const languagesOf = async ({ keyBias }) => shares(keyBias[0] < 0 ? 0.01 : 0.99);
  const german = said('three@0.5 four@1.5', { language: 'de' });

  it('is not looked for in a line that shows no sign of one', async () => {
    const never = () => expect.unreachable();
    expect((await run(4, [whole(0.999)], { speech }, never)).attempts).toHaveLength(1);
  });

  it('is heard apart from the rest, from the middle of the pause', async () => {
    const answers = [whole(0.7), german, said('one@0.5 two@1.5')];
    expect(await run(4, answers, { speech, languages: ['en', 'de'] }, languagesOf)).toMatchObject({
      text: 'one two three four',
      retries: ['language-change'],
      attempts: [4, 1.9, 2.1].map((seconds) => ({ samples: seconds * 16_000 })),
    });
  });

  it.for([
    ['in the first language', said('three@0.5 four@1.5')],
    ['less surely', { ...german, tokens: german.tokens.map((token) => ({ ...token, probability: 0.5 })) }],
  ])('is taken for an accent if the part alone is heard %s', async ([, alone]) => {
    expect((await run(4, [whole(0.7), alone], { speech }, languagesOf)).text).toBe('one two no five six');
  });

  it('is sought in a few stretches that hold all the speech, in order', () => {
    const length = fc.integer({ min: 1, max: 600 });
    fc.assert(
      fc.property(fc.array(fc.tuple(length, length), { minLength: 1, maxLength: 40 }), (lengths) => {
        let at = 0;
        const spans = lengths.map(([pause, span]) => [(at += pause) / 100, (at += span) / 100]);
        const stretches = stretchesOf(spans);
        const edges = stretches.flat();
        expect(edges).toEqual(edges.toSorted((a, b) => a - b));
        expect([edges[0], edges.at(-1)]).toEqual([spans[0][0], spans.at(-1)[1]]);
        expect(stretches.length).toBeLessThanOrEqual(16);
        for (const [start, end] of spans) {
          const within = stretches.map(([from, to]) =>
            Math.max(0, Math.min(end, to) - Math.max(start, from)),
          );
          expect(within.reduce((sum, seconds) => sum + seconds)).toBeCloseTo(end - start);
        }
      }),
    );
  });
});
