import { expect, it } from 'vitest';
import { judge, losesLastWord, repeatsAWord } from './criteria.js';

const row = (set, reference, hypothesis, peer = reference) => ({
  set,
  mode: 'file',
  file: 'f',
  reference,
  hypothesis,
  peer,
});
const results = (...rows) => judge(rows).map(({ met }) => met);

it('allows half a point over the peer, and no more', () => {
  const words = (count) => 'word '.repeat(count);
  expect(results(row('librispeech-clean', words(200), words(199)))).toEqual([true]);
  expect(results(row('librispeech-clean', words(200), words(198)))).toEqual([false]);
  expect(results(row('librispeech-clean', words(200), words(198), words(198)))).toEqual([true]);
});

it('allows text for one noise, and takes no failure for silence', () => {
  const noise = (text) => row('nonspeech', '', text);
  expect(results(noise(''), noise('you'))).toEqual([true]);
  expect(results(noise('...'), noise('you'))).toEqual([false]);
  expect(results({ ...noise(''), error: 'The worker died.' })).toEqual([false]);
});

it('finds repeated and lost words', () => {
  expect(['Six. Six.', '6-6', '666', 'Six.', ''].map(repeatsAWord)).toEqual([true, true, true, false, false]);
  const texts = ['a girl he', '', 'A girl he loved.', 'a girl he left'];
  expect(texts.map((text) => losesLastWord('A GIRL HE LOVED', text))).toEqual([true, true, false, false]);
});
