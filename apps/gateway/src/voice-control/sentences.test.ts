import { SPEECH_LIMITS } from '@saywire/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toSentences } from './sentences.js';

test.each([
  ['It is 3.5 km. Shall we walk?', ['It is 3.5 km.', 'Shall we walk?']],
  ['Ask Dr. Lee or J. Smith. They know.', ['Ask Dr. Lee or J. Smith.', 'They know.']],
  ['Steps:\r\n1. Open it\r\n2. Close it', ['Steps:', '1. Open it', '2. Close it']],
  ['This line was\nwrapped.', ['This line was wrapped.']],
  ['你好。再见！', ['你好。', '再见！']],
])('splits %j', (text, sentences) => expect(toSentences(text)).toEqual(sentences));

test('cuts an overlong sentence after a clause', () => {
  const clause = `${'word '.repeat(40)}end,`;
  expect(toSentences(`${clause} ${clause}`)).toEqual([clause, clause]);
});

test('keeps everything, in pieces that a server takes, with no character cut in two', () => {
  const part = fc.constantFrom(
    'a',
    'Mr.',
    ' ',
    '. ',
    ', ',
    '\n',
    '\u2028',
    '😀'.repeat(170),
    'x'.repeat(299),
    '好',
  );
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      const text = parts.join('');
      const sentences = toSentences(text);
      expect(sentences.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      for (const sentence of sentences) {
        expect(sentence).toMatch(/^\P{Cs}+$/u);
        expect(sentence.length).toBeLessThanOrEqual(SPEECH_LIMITS.sentenceChars);
      }
    }),
  );
});
