import { describe, expect, it } from 'vitest';
import { Vocabulary } from '../checkpoint/vocabulary.js';
import { FULL_WINDOW } from '../features/window.js';
import { SHORT_WINDOW } from '../windows/window-profiles.js';
import { recognizeLine } from './recognize-line.js';

const WORDS = ['no', 'one', 'two', 'three', 'four', 'five', 'six'];
const vocabulary = new Vocabulary(WORDS.map((word) => `Ġ${word}`));

/** "one@0.5" is the token "one", with attention at 0.5 s. */
function said(script, changes = {}) {
  const tokens = script.split(' ').map((part) => {
    const [word, seconds] = part.split('@');
    return { id: WORDS.indexOf(word), probability: 0.9, focus: seconds * 50, attention: new Float32Array(1) };
  });
  return { tokens, ending: 'end', language: 'en', noSpeechProbability: 0, ...changes };
}

/** Runs a final of continuous speech against a model that gives these answers in turn. */
async function run(seconds, answers, changes = {}) {
  const [retries, attempts] = [[], []];
  const recognizer = {
    vocabulary,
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
  return { ...(await recognizeLine(recognizer, request)), retries, attempts };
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
