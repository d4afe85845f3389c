import { LIMITS } from '@saywire/protocol';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HELD_LINE, PAUSE_CURVES } from './line-policy.js';
import { Segmenter } from './segmenter.js';
import { TakeSegmenter } from './take-segmenter.js';

const RULES = { start: 0, pauses: PAUSE_CURVES.live, maxLineSamples: 25 * 16_000 };
const create = () => new TakeSegmenter(RULES, () => {});
const speech = (seconds) => ({ seconds, probability: 1 });
const pause = (seconds) => ({ seconds, probability: 0 });

function push(segmenter, runs, afterFrame = () => {}) {
  const lines = [];
  for (const { seconds, probability } of runs) {
    for (let frame = 0; frame < seconds / 0.032; frame++) {
      afterFrame();
      lines.push(...[segmenter.push(probability, probability) ?? []].flat());
    }
  }
  return lines;
}
const linesOf = (runs, segmenter = create(), afterFrame?) =>
  push(segmenter, runs, afterFrame).concat(segmenter.flush(segmenter.position) ?? []);

it('holds a line through a pause of up to 30 s, which a click does not prolong', () => {
  expect(linesOf([speech(2), pause(29), speech(2)])).toHaveLength(1);
  expect(linesOf([speech(2), pause(31), speech(2)])).toHaveLength(2);
  expect(linesOf([speech(2), pause(3), speech(0.06), pause(1)])).toEqual(linesOf([speech(2), pause(1)]));
});

it('splits where it is told to, in a pause or in speech, and goes on from that sample', () => {
  for (const at of [1, 3, 4.9, 6].map((seconds) => seconds * 16_000)) {
    const segmenter = create();
    push(segmenter, [speech(2), pause(3), speech(2)]);
    expect(segmenter.split(at)).toMatchObject({ start: 0, end: at });
    expect(linesOf([pause(2), speech(1)], segmenter)).toMatchObject([{ start: at }]);
  }
});

it('keeps all the speech of the ordinary lines, in lines that complete within the limits', () => {
  const run = fc.record({
    seconds: fc.constantFrom(0.1, 0.4, 1, 8, 29, 70),
    probability: fc.constantFrom(0, 1),
  });
  const spoken = (lines) =>
    lines.flatMap((line) => line.speech).reduce((sum, [from, to]) => sum + to - from, 0);
  fc.assert(
    fc.property(fc.array(run, { maxLength: 20, size: 'max' }), (runs) => {
      const segmenter = create();
      let longest = 0;
      const lines = linesOf(
        runs,
        segmenter,
        () => (longest = Math.max(longest, segmenter.position - segmenter.settled)),
      );
      expect(spoken(lines)).toBe(spoken(linesOf(runs, new Segmenter(RULES))));
      expect(longest / 16_000).toBeLessThan(Math.min(HELD_LINE.mostSeconds, LIMITS.wholeTakeLineSeconds));
      const points = lines.flatMap(({ start, speech, end }) => [start, ...speech.flat(), end]);
      expect(points).toEqual(points.toSorted((a, b) => a - b));
    }),
    { numRuns: 20, examples: [[[speech(400)]], [[speech(119), pause(29), speech(70)]]] },
  );
});
