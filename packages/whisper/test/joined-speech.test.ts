// Lines that hold two recordings, as when the speaker or the language changes with hardly a pause.
import { readPcm } from '@saywire/audio';
import { corpus, needsCorpus } from '@saywire/testkit';
import { expect, it } from 'vitest';
import { openModel } from './engines.js';

const PAUSE_SECONDS = 0.2;

/** A recording without the silence at its ends, or the first seconds of that. */
async function spoken(name, seconds = Infinity) {
  const clip = [...corpus('librispeech-clean'), ...corpus('multilingual')].find(({ file }) =>
    file.includes(name),
  );
  const pcm = await readPcm(clip.path);
  const peak = pcm.reduce((highest, sample) => Math.max(highest, sample), 0);
  const isLoud = (sample) => sample > peak / 12;
  return pcm.subarray(pcm.findIndex(isLoud), pcm.findLastIndex(isLoud)).subarray(0, seconds * 16_000);
}

let engine;
async function recognize(context, clips, options = {}) {
  needsCorpus(context);
  engine ??= await openModel('whisper-base');
  const pause = new Int16Array(PAUSE_SECONDS * 16_000);
  const parts = await Promise.all(clips.map(([name, seconds]) => spoken(name, seconds)));
  let at = 0;
  const speech = parts.map(({ length }) => [(at += PAUSE_SECONDS), (at += length / 16_000)]);
  const pcm = Int16Array.from([...parts.flatMap((part) => [...pause, ...part]), ...pause]);
  return { speech, ...(await engine.recognize({ pcm, speech, quality: 'final', words: true, ...options })) };
}

it.for([
  ['a sentence', Infinity, /walnut trees\W+he felt a \w+ run through the slender/i],
  ['a few words', 1.1, /walnut trees\W+he felt a/i],
])('keeps %s after a change of voice, with their times', async ([, seconds, expected], context) => {
  const { text, words, speech } = await recognize(context, [
    ['237-134493-0018'],
    ['4446-2273-0034', seconds],
  ]);
  expect(text).toMatch(expected);
  expect(words.find((word) => word.text === 'felt').start - speech[1][0]).toBeCloseTo(0.2, 0);
});

it.for([[['en', 'de']], [undefined]])(
  'writes each of two languages, among %j',
  async ([languages], context) => {
    const { text, language, words, speech } = await recognize(
      context,
      [['6829-68769-0003'], ['de-fleurs-004', 4]],
      { languages },
    );
    expect(text).toMatch(
      /^It was a deliberate theft .* girl he loved\. Die Höhle befindet sich auf der Spitze/,
    );
    expect(['en', 'de']).toContain(language);
    expect(words.find((word) => word.text === 'Höhle').start).toBeGreaterThan(speech[1][0]);
  },
);

it('ends each Chinese sentence with a full stop, and changes no word for it', async (context) => {
  const clips = [['BAC009S0150W0270'], ['BAC009S0252W0167']];
  const { text, words } = await recognize(context, clips);
  const bare = await recognize(context, clips, { punctuate: false });
  expect(text).toMatch(/^三星[^。]+[資资][產产]。[雖虽]然[^。]+增加。$/);
  expect(words.map((word) => word.text).join('')).toBe(text);
  expect(bare.text).not.toContain('。');
  expect(text.replace(/\p{P}/gu, '')).toBe(bare.text.replace(/\p{P}/gu, ''));
});
