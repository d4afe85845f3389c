import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closingPauseSamples, END_PAD_SAMPLES, PAUSE_CURVES, PRE_ROLL_SAMPLES } from './line-policy.js';
import { Segmenter } from './segmenter.js';

const FRAME = 512;
const MAX_LINE = 25 * 16_000;
const create = (kind = 'live', start = 0) =>
  new Segmenter({ start, pauses: PAUSE_CURVES[kind], maxLineSamples: MAX_LINE });
const speech = (frames, energy = 1) => ({ frames, probability: 0.95, energy });
const pause = (frames) => ({ frames, probability: 0.01, energy: 0 });

function segment(runs, segmenter = create(), afterFrame = () => {}) {
  const lines = [];
  for (const { frames, probability, energy, tail } of runs) {
    for (let i = 0; i < frames; i++) {
      const closed = segmenter.push(probability, energy);
      if (closed) lines.push(closed);
      afterFrame(lines);
    }
    if (tail !== undefined) lines.push(...[segmenter.flush(segmenter.position + tail) ?? []].flat());
  }
  return lines.concat(segmenter.flush(segmenter.position) ?? []);
}

describe('examples', () => {
  it('takes a pre-roll before speech and a short pad after it', () => {
    expect(segment([pause(100), speech(50), pause(100)])).toEqual([
      {
        start: 100 * FRAME - PRE_ROLL_SAMPLES,
        end: 150 * FRAME + END_PAD_SAMPLES,
        speech: [[100 * FRAME, 150 * FRAME]],
        voicePeak: 0.95,
      },
    ]);
  });

  it('ends a line where its sound dies away, but follows a much softer speaker', () => {
    expect(segment([speech(50), speech(6, 1e-6), pause(100)])[0].end).toBe(50 * FRAME + END_PAD_SAMPLES);
    expect(segment([speech(50), speech(40, 1e-6), pause(100)])[0].end).toBe(90 * FRAME + END_PAD_SAMPLES);
  });

  it('does not take the gaps between the syllables of a much softer speaker for pauses', () => {
    const syllables = Array(10)
      .fill([speech(2, 1e-3), speech(4, 1e-5)])
      .flat();
    expect(segment([speech(50), pause(12), ...syllables])[0].speech).toHaveLength(2);
  });

  it('opens a line for a short word, and none for clicks', () => {
    expect(segment([speech(5)])).toHaveLength(1);
    expect(
      segment(
        Array(20)
          .fill([speech(2), pause(10)])
          .flat(),
      ),
    ).toEqual([]);
  });

  it('keeps a half-second pause inside a short line, and ends a long line on it', () => {
    expect(segment([speech(100), pause(16), speech(100)])).toHaveLength(1);
    expect(segment([speech(400), pause(16), speech(100)])).toHaveLength(2);
  });

  it('keeps in one line of a file what would be two live', () => {
    const runs = [speech(100), pause(30), speech(100)];
    expect([segment(runs).length, segment(runs, create('file')).length]).toEqual([2, 1]);
  });

  it('cuts unbroken speech at its quietest recent point, leaving no gap', () => {
    const [first, second] = segment([speech(670), speech(1, 0), speech(29), speech(5, 0.01), speech(200)]);
    expect(first.end).toBe(702.5 * FRAME);
    expect(second.start).toBe(first.end);
  });

  it('never asks a longer line for a longer pause', () => {
    for (const curve of Object.values(PAUSE_CURVES)) {
      const pauses = Array.from({ length: 60 }, (_, half) => closingPauseSamples(curve, half * 8000));
      expect(pauses).toEqual(pauses.toSorted((a, b) => b - a));
    }
  });
});

describe('for any scores and flushes', () => {
  const runs = fc.array(
    fc.record({
      frames: fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 900 })),
      probability: fc.constantFrom(0, 0.2, 0.31, 0.45, 0.6, 1),
      energy: fc.double({ min: 0, max: 1, noNaN: true }),
      tail: fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, fc.nat(FRAME - 1)),
    }),
    { maxLength: 25, size: 'max' },
  );
  const holds = (check) => fc.assert(fc.property(runs, fc.constantFrom('live', 'file'), check));

  it('gives lines in order that never overlap, each bounded and holding its speech', () => {
    holds((script, kind) => {
      let previousEnd = 777;
      for (const { start, end, speech } of segment(script, create(kind, 777))) {
        const points = [previousEnd, start, ...speech.flat(), end];
        expect(points).toEqual(points.toSorted((a, b) => a - b));
        expect(points.every(Number.isInteger) && speech.length > 0 && end > start).toBe(true);
        expect(end - start).toBeLessThanOrEqual(MAX_LINE);
        previousEnd = end;
      }
    });
  });

  it('leaves no sure speech outside a line', () => {
    holds((script, kind) => {
      // Speech that suddenly falls near silent may be taken for the start of a pause.
      const audible = script.map((run) => ({ ...run, energy: Math.max(0.001, run.energy) }));
      const lines = segment(audible, create(kind));
      let at = 0;
      for (const { frames, probability, tail } of script) {
        const [from, to] = [at, at + frames * FRAME];
        const covered = lines.reduce(
          (sum, { start, end }) => sum + Math.max(0, Math.min(to, end) - Math.max(from, start)),
          0,
        );
        if (probability === 1 && frames >= 4) expect(covered).toBe(to - from);
        at = to + (tail ?? 0);
      }
    });
  });

  it('never goes back on what it settled, and holds a bounded past', () => {
    holds((script, kind) => {
      const segmenter = create(kind);
      const settledBefore = [];
      let [previous, sound] = [0, true];
      const lines = segment(script, segmenter, (closed) => {
        const { settled, position } = segmenter;
        sound &&= settled >= previous && position - settled <= MAX_LINE + 2 * 16_000;
        settledBefore[closed.length] = previous = settled;
      });
      expect(sound).toBe(true);
      lines.forEach((line, index) => expect(line.start).toBeGreaterThanOrEqual(settledBefore[index] ?? 0));
    });
  });

  it('knows a line once its pad is in: if it closes with the same end, it is the same line', () => {
    holds((script, kind) => {
      const segmenter = create(kind);
      const foreseen = new Map();
      const lines = segment(script, segmenter, () => {
        const { pauseSamples, ...open } = segmenter.open ?? {};
        if (pauseSamples === END_PAD_SAMPLES) foreseen.set(open.end, open);
      });
      for (const line of lines) if (foreseen.has(line.end)) expect(line).toEqual(foreseen.get(line.end));
    });
  });
});
