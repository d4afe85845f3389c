import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FrameBuffer } from './frame-buffer.js';
import { layOut } from './networks.js';
import { startsAfresh } from './refresh-policy.js';

it('keeps the last rows written for every frame that is still needed', () => {
  const size = fc.integer({ min: 0, max: 120 });
  fc.assert(
    fc.property(fc.array(fc.tuple(size, size, size), { maxLength: 30 }), (steps) => {
      const buffer = new FrameBuffer(2);
      const model = [];
      let needed = 0;
      steps.forEach(([back, more, history], step) => {
        const from = Math.max(needed, model.length - back);
        const end = model.length + more;
        const rows = Array.from({ length: end - from }, (_, i) => [step, from + i]);
        model.splice(from, Infinity, ...rows);
        buffer.write(from, Float32Array.from(rows.flat()));
        buffer.keep((needed = Math.max(needed, end - history)), end);
        expect([...buffer.view(needed, end)]).toEqual(model.slice(needed).flat());
        expect(buffer.bytes).toBeLessThanOrEqual(3 * 8 * (end - needed));
      });
    }),
  );
});

it("gives each row its own line's neighbours, and zeros past them", () => {
  const line = fc.record({
    rows: fc.integer({ min: 1, max: 9 }),
    earlierRows: fc.integer({ min: 0, max: 4 }),
  });
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 5 }), (lines) => {
      const name = (i, from, count) => Array.from({ length: count }, (_, row) => [i, from + row]);
      const rows = lines.flatMap(({ rows }, i) => name(i, 0, rows));
      const all = [...rows, ...lines.flatMap(({ earlierRows }, i) => name(i, -earlierRows, earlierRows)), 0];
      const { order, places } = layOut(lines, 4);
      rows.forEach(([i, row], at) => {
        const inLine = ([, frame]) => frame >= -lines[i].earlierRows && frame < lines[i].rows;
        const expected = name(i, row - 4, 9).map((frame) => (inLine(frame) ? frame : 0));
        expect([...order.subarray(places[at], places[at] + 9)].map((index) => all[index])).toEqual(expected);
      });
    }),
  );
});

it.for([
  [20, 50, 'final', false, true],
  [40, 50, 'final', true, false],
  [20, 30, 'partial', true, true],
  [20, 60, 'partial', false, false],
  [20, 80, 'partial', false, true],
  [80, 900, 'final', true, false],
])('after a first pass of %i frames, at %i, for a %s, idle %s: afresh is %s', (row) => {
  const [firstPassFrames, frames, quality, idle, afresh] = row;
  expect(startsAfresh({ firstPassFrames, frames, quality, idle })).toBe(afresh);
});
