import { expect, test } from 'vitest';
import { holds, spoiledWords } from './scoring.js';

test('a name counts only whole, with its capitals and accents', () => {
  const texts = ["It is Zoë Müller's.", 'Zoe Müller', 'zoë müller', 'Zoë Müllers'];
  expect(texts.map((text) => holds(text, 'Zoë Müller'))).toEqual([true, false, false, false]);
});

test('only a word that was right can be spoiled', () => {
  expect(spoiledWords('GIVE ANN A CALL A DAY', 'Give Anne a call a day.', 'Give Anna call a day.')).toEqual([
    'a',
  ]);
});
