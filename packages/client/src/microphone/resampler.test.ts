import fc from 'fast-check';
import { expect, test } from 'vitest';
import { audioLevel } from './level.js';
import { Resampler } from './resampler.js';

const tone = (hz, rateHz, length = rateHz / 4) =>
  Float32Array.from({ length }, (_, n) => 0.5 * Math.sin((2 * Math.PI * hz * n) / rateHz));

function resample(rateHz, ...chunks) {
  const resampler = new Resampler(rateHz);
  return [...chunks.flatMap((chunk) => [...resampler.push(chunk)]), ...resampler.finish()];
}

test.each([8000, 16_000, 44_100, 48_000, 96_000])(
  'a tone at %i Hz keeps its length, level and phase',
  (rate) => {
    const output = resample(rate, tone(3000, rate));
    const expected = tone(3000, 16_000);
    expect(output).toHaveLength(expected.length);
    const errors = output.map((sample, n) => Math.abs(sample - expected[n] * 32768)).slice(100, -100);
    expect(Math.max(...errors)).toBeLessThan(8);
  },
);

test.each([8200, 12_000, 20_000])('%i Hz does not fold down into speech', (hz) => {
  const output = resample(44_100, tone(hz, 44_100)).slice(100, -100);
  expect(Math.max(...output.map(Math.abs))).toBeLessThan(8);
});

test('how the input is cut makes no difference', () => {
  const input = tone(440, 44_100, 1500);
  const whole = resample(44_100, input);
  fc.assert(
    fc.property(fc.array(fc.nat(input.length)), (cuts) => {
      const edges = [0, ...cuts.sort((a, b) => a - b)];
      expect(resample(44_100, ...edges.map((edge, i) => input.subarray(edge, edges[i + 1])))).toEqual(whole);
    }),
    { numRuns: 30 },
  );
});

test('loud input clips instead of wrapping', () => {
  expect(resample(16_000, Float32Array.of(1.5, -1.5))).toEqual([32767, -32768]);
});

test('the level runs from silence to full scale', () => {
  const levels = [[], [0], [1036], [-32768]].map((samples) => audioLevel(Int16Array.from(samples)));
  expect(levels).toEqual([0, 0, expect.closeTo(0.5), 1]);
});
