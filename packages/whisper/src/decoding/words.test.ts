import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Vocabulary } from '../checkpoint/vocabulary.js';
import { tokenStarts } from './token-times.js';
import { groupWords } from './words.js';

describe('words', () => {
  it('keep their punctuation, and characters that were split over tokens', () => {
    const spellings = ['ĠHel', 'lo', ',', 'Ġ"', 'you', '"', 'å®', 'ī', 'åħ¨', 'ãĢĤ'];
    const words = groupWords(
      spellings.map((_, id) => ({ id })),
      new Vocabulary(spellings),
    );
    expect(words.map(({ text, sounded }) => [text, sounded])).toEqual([
      [' Hello,', 2],
      [' "you"', 2],
      ['安', 2],
      ['全。', 1],
    ]);
  });

  it('start where attention moves to them', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 2, maxLength: 20 }), (lengths) => {
        let total = 0;
        const starts = lengths.map((length) => (total += length) - length);
        const tokens = starts.map((start, i) => ({
          attention: new Float32Array(total).fill(1, start, start + lengths[i]),
        }));
        expect(tokenStarts(tokens, total)).toEqual(starts);
      }),
    );
  });
});
