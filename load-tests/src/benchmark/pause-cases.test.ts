import { expect, it } from 'vitest';
import { gapInClause, sentencePairs } from './pause-cases.js';
import { breaksAfter, innerBreaks } from './sentence-breaks.js';

/** One word each half second. */
const timed = (text) =>
  text
    .split(' ')
    .map((word, index) => ({ text: word, start: index / 2, end: index / 2 + 0.4, confidence: 1 }));

it('counts the breaks inside a text, and takes no title for one', () => {
  const texts = ['Mr. Hart came.', 'He came. She left.', 'He said "go!" and... went?', ''];
  expect(texts.map(innerBreaks)).toEqual([0, 1, 2, 0]);
});

it('finds the full stop between two sentences, even among misheard words', () => {
  const kept = (text) => breaksAfter('HE CAME HOME', 'HE CAME HOME SHE HAD LEFT', text);
  expect(['He came home. She had left.', 'He came a loam? Sheila left.'].map(kept)).toEqual([true, true]);
  expect(
    ['He came home, she had left.', 'He came. Home she had left.', 'He came home.', ''].map(kept),
  ).not.toContain(true);
});

it('puts the pause in the quietest gap that has no punctuation and is not near an end', () => {
  const levels = [0, 0, 300, 0, 100, 200, 0, 0, 0];
  const pcm = Int16Array.from({ length: 9 * 8000 }, (_, index) =>
    index % 8000 < 6400 ? 9000 : levels[Math.floor(index / 8000)],
  );
  const seconds = gapInClause(pcm, timed('a b c d, e f g h i')) / 16_000;
  expect(seconds).toBeGreaterThan(2.4);
  expect(seconds).toBeLessThan(2.5);
  expect(gapInClause(pcm, timed('a b c d e'))).toBeUndefined();
});

it('pairs only whole sentences of one reader', () => {
  const read = [
    ['one', 'Ann', 'He came.'],
    ['two', 'Bob', 'She left.'],
    ['three', 'Ann', 'and then,'],
    ['four', 'Ann', 'Who knew?'],
  ].map(([name, speaker, text]) => ({ clip: { name, speaker }, words: timed(text) }));
  const names = sentencePairs([...read, { clip: {}, words: [] }]).map((pair) =>
    pair.map(({ name }) => name).join(),
  );
  expect(names).toEqual(['one,four', 'four,one']);
});
