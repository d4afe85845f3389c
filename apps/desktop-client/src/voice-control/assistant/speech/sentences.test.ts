import fc from 'fast-check';
import { expect, it } from 'vitest';
import { speakableLength, withoutMarkdown } from './sentences.js';

it.for([
  ['It is late. Go to', 'It is late. '],
  ['It is 3.', ''],
  ['Ask Dr. Lee, e.g. about', ''],
  ['Steps:\n1. Open', 'Steps:\n'],
  ['He said "no!" Then', 'He said "no!" '],
  ['你好。再', '你好。'],
])('can already speak of %j: %j', ([text, ready]) =>
  expect(text.slice(0, speakableLength(text, false))).toBe(ready),
);

it('gets through any finished text in pieces that the server takes', () => {
  const piece = fc.tuple(fc.constantFrom('a', 'word ', 'End. ', '好'), fc.nat(3000));
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      let rest = pieces.map(([text, times]) => text.repeat(times)).join('');
      for (let length; (length = speakableLength(rest, true)); rest = rest.slice(length))
        expect(length).toBeLessThanOrEqual(4096);
      expect(rest).toBe('');
    }),
    { seed: 1 },
  );
});

it('leaves out the marks of Markdown, and keeps arithmetic', () => {
  expect(withoutMarkdown('# Sum\n- **Run** `bc`: 2*3 or 2 * 3')).toBe('Sum\nRun bc: 2*3 or 2 * 3');
});
