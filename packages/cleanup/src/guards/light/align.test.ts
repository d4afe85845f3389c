import fc from 'fast-check';
import { expect, test } from 'vitest';
import { align } from './align.js';

function mostInCommon(before, after) {
  let row = Array(after.length + 1).fill(0);
  for (const word of before) {
    const next = [0];
    after.forEach((other, at) => next.push(word === other ? row[at] + 1 : Math.max(row[at + 1], next[at])));
    row = next;
  }
  return row.at(-1);
}

test('pairs as many equal words as can be paired in order', () => {
  const words = fc.array(fc.constantFrom('a', 'b', 'c', 'd'), { maxLength: 14 });
  fc.assert(
    fc.property(words, words, (before, after) => {
      const pairs = align(before, after).flatMap((place, index) => (place < 0 ? [] : [[index, place]]));
      expect(pairs).toHaveLength(mostInCommon(before, after));
      expect(
        pairs.every(
          ([index, place], at) => before[index] === after[place] && place > (pairs[at - 1]?.[1] ?? -1),
        ),
      ).toBe(true);
    }),
    { numRuns: 2000 },
  );
});

test('keeps the later of two like phrases', () => {
  expect(align('to Ann no to Bob'.split(' '), ['to', 'Bob'])).toEqual([-1, -1, -1, 0, 1]);
});
