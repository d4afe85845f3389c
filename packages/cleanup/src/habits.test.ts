import fc from 'fast-check';
import { expect, test } from 'vitest';
import { undoHabits } from './habits.js';

const WHOLE = { opensSentence: true, endsSpeech: true };
const timed = (text) =>
  text.split(' ').map((word, at) => ({ text: word, start: at, end: at + 1, confidence: 1 / (at + 1) }));
const undo = (text, place = WHOLE) => undoHabits({ text, language: 'en' }, place).text;

test.each([
  ['we can talk to morrow,', 'We can talk tomorrow.'],
  ['did you see it', 'Did you see it?'],
  ['No. We have not met in june,', 'No, we have not met in June.'],
  ['Thank you. But I cannot come.', 'Thank you, but I cannot come.'],
  ['We tried it for a week. But it failed.', 'We tried it for a week. But it failed.'],
  ['it costs four dollars, um, no, five', 'It costs four dollars, um, no, five.'],
  ['if the customer calls again,', 'If the customer calls again,'],
  ['I think we should', 'I think we should'],
  ['ALL IN CAPITALS', 'ALL IN CAPITALS'],
])('%j becomes %j', (heard, written) => expect(undo(heard)).toBe(written));

test('a line from the middle of a sentence gets no capital and no mark', () => {
  expect(undo('and leave to night,', { opensSentence: false, endsSpeech: false })).toBe('and leave tonight,');
});

test('other languages stay as they were heard', () => {
  const line = { text: 'to day bleibt so,', language: 'de' };
  expect(undoHabits(line, WHOLE)).toBe(line);
});

test('two words that become one share their times', () => {
  const { words } = undoHabits({ text: 'go to morrow', language: 'en', words: timed('go to morrow') }, WHOLE);
  expect(words).toEqual([
    { text: 'Go', start: 0, end: 1, confidence: 1 },
    { text: 'tomorrow.', start: 1, end: 3, confidence: 1 / 3 },
  ]);
});

test('no letter is added or lost, the words still spell the text, and doing it twice changes nothing', () => {
  const word = fc.constantFrom(
    ...'to|morrow|day,|night|any|one|for|ever.|i|may|in|No.|we|can|the|5%|to-day|-'.split('|'),
  );
  const letters = (text) => text.toLowerCase().replace(/[^a-z\d]/g, '');
  fc.assert(
    fc.property(fc.array(word, { minLength: 1 }), (parts) => {
      const text = parts.join(' ');
      const line = undoHabits({ text, language: 'en', words: timed(text) }, WHOLE);
      expect(letters(line.text)).toBe(letters(text));
      expect(line.words.map((each) => each.text).join(' ')).toBe(line.text);
      expect(undoHabits(line, WHOLE).text).toBe(line.text);
    }),
  );
});
