import fc from 'fast-check';
import { expect, test } from 'vitest';
import { retimeWords } from './retime-words.js';

const timed = (texts) => ({
  ...{ text: texts.join(' '), start: 0, duration: texts.length },
  words: texts.map((text, start) => ({ text, start, end: start + 1, confidence: 0.5 })),
});

test('a correction takes the time of the words that it replaces', () => {
  const words = retimeWords(timed(['we', 'use', 'say', 'wire', 'daily']), 'We use Saywire daily.');
  expect(words.map(({ text, start, end }) => `${text} ${start}-${end}`)).toEqual([
    'We 0-1',
    'use 1-2',
    'Saywire 2-4',
    'daily. 4-5',
  ]);
});

test('any correction spells its text, in order and within its line', () => {
  const texts = fc.array(fc.constantFrom('a', 'A,', 'b', 'c'), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(texts, texts, (before, after) => {
      const words = retimeWords(timed(before), after.join(' '));
      const times = [0, ...words.flatMap(({ start, end }) => [start, end]), before.length];
      expect(words.map((word) => word.text)).toEqual(after);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
    }),
    { seed: 1 },
  );
});
