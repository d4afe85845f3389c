import { expect, test } from 'vitest';
import { joinTexts, toTranscript } from './index.js';

test.each([
  [['Hello.', '', 'World.'], 'Hello. World.'],
  [['你好。', '世界', 'こんにちは'], '你好。世界こんにちは'],
  [['我用', 'Linux', '工作'], '我用 Linux 工作'],
  [['𠮷', '𠮷'], '𠮷𠮷'],
  [['안녕', '세상'], '안녕 세상'],
  [[], ''],
])('joins %j', (texts, joined) => {
  expect(joinTexts(texts)).toBe(joined);
});

test('a transcript drops empty lines, and takes the language spoken longest', () => {
  const lines = [
    { text: 'Hi.', language: 'en', duration: 1 },
    { text: '', language: 'fr', duration: 9 },
    { text: 'Guten Tag.', language: 'de', duration: 2 },
  ];
  const expected = { duration: 12, language: 'de', text: 'Hi. Guten Tag.', lines: [lines[0], lines[2]] };
  expect(toTranscript(lines, 12)).toEqual(expected);
  expect(toTranscript([], 0).language).toBeNull();
});
