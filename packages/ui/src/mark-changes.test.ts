import fc from 'fast-check';
import { expect, test } from 'vitest';
import { markChanges } from './mark-changes.js';

const spell = (pieces) => pieces.map(({ text }) => text).join('');
const changed = (pieces) => pieces.filter((piece) => piece.changed).map(({ text }) => text);

test('marks whole words, and single characters where there are no spaces', () => {
  const english = markChanges('um we ship on friday', 'we ship on Friday.');
  expect([changed(english.before), changed(english.after)]).toEqual([['um', 'friday'], ['Friday.']]);
  expect(changed(markChanges('我们嗯明天见', '我们明天见').before)).toEqual(['嗯']);
});

test('the pieces spell both texts exactly', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'é', '\u0301', ' ', '\n', '字', '👍', '.', "'") });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const marked = markChanges(before, after);
      expect([spell(marked.before), spell(marked.after)]).toEqual([before, after]);
    }),
  );
});

test('leaves two long, unrelated texts unmarked', () => {
  const after = 'two '.repeat(20_000);
  expect(markChanges('one '.repeat(20_000), after).after).toEqual([{ text: after, changed: false }]);
});
