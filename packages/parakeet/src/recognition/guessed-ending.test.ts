import { expect, test } from 'vitest';
import { withoutGuessedEnding } from './guessed-ending.js';

/** A "~" marks a word that the model was unsure of. */
const heard = (text) =>
  text.split(' ').map((word, at) => ({
    text: word.replace('~', ''),
    start: at,
    end: at + 1,
    confidence: word[0] === '~' ? 0.3 : 0.95,
  }));

test.each([
  ['slightly faster, ~the', 'slightly faster,'],
  ['all the costs besides, ~but ~I', 'all the costs besides,'],
  ['it works for me, ~said.', 'it works for me,'],
  ['open version two ~of the', 'open version two'],
  ['I sent it to', 'I sent it to'],
  ['that is what he ~said.', 'that is what he said.'],
  ['I will ask ~you', 'I will ask you'],
  ['I like ~that.', 'I like that.'],
  ['see you in ~Leeds', 'see you in Leeds'],
  ['it is ~out ~of', 'it is out of'],
  ['~the', 'the'],
])('%s', (text, kept) => {
  expect(
    withoutGuessedEnding(heard(text))
      .map((word) => word.text)
      .join(' '),
  ).toBe(kept);
});
