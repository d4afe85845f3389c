import { expect, it } from 'vitest';
import { percentile, spread } from './statistics.js';

it('interpolates percentiles, in numeric order', () => {
  expect(percentile([100, 9, 20, 30], 0.5)).toBe(25);
  expect(spread(Array.from({ length: 101 }, (_, index) => 100 - index))).toEqual({
    p50: 50,
    p95: 95,
    max: 100,
  });
  expect(spread([7])).toEqual({ p50: 7, p95: 7, max: 7 });
  expect(spread([])).toBeNull();
});
