import { expect, test } from 'vitest';
import { losesWord } from './typed-text.js';
import { isSentUnedited } from './unedited.js';

test.each([
  ['We need 6 chairs.', 'We need {six|6} chairs{.|}', true],
  ['We need six chairs', 'We need {six|6} chairs{.|}', true],
  ['Well, it’s fine.', "Well it's fine.", true],
  ['we need six chairs.', 'We need {six|6} chairs.', false],
  ['Is it fine.', 'Is it fine?', false],
  ['Hi Ann Thanks', 'Hi Ann\n\nThanks', false],
])('%j against %j', (text, written, isRight) => expect(isSentUnedited(text, written)).toBe(isRight));

test('a word that is left over is not a word that is lost', () => {
  expect(losesWord('Who no what is it?', 'What is it?')).toBe(false);
  expect(losesWord('What is?', 'What is it?')).toBe(true);
});
