import fc from 'fast-check';
import { expect, test } from 'vitest';
import { duration, shownDuration } from './durations.js';

test('reads durations as people write them', () => {
  const written = ['45s', '90 min', '1.5H', ' 30 days ', '2w', '1y', '0'];
  expect(written.map(duration)).toEqual([45, 5400, 5400, 2_592_000, 1_209_600, 31_536_000, 0]);
});

test.for(['30', '3 months', '1mo', '-1h', '1,5h', ''])('refuses %j', (text) => {
  expect(() => duration(text)).toThrow('with a unit');
});

test('what is shown reads back the same', () => {
  fc.assert(fc.property(fc.nat(), (seconds) => duration(shownDuration(seconds)) === seconds));
});
