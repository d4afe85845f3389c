import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatSequence, parseSequence } from './parse-sequence.js';
import { RecordedSteps } from './recorded-steps.js';
import { describeStep } from './steps.js';

const click = (x) => ({ action: 'click', x, y: 0 });
const type = (text) => ({ action: 'type', text });

test('joins letters and quick clicks, and keeps the pauses between the rest', () => {
  const recorded = new RecordedSteps();
  const timed = [
    [click(0), 9000],
    [click(2), 9100],
    [click(90), 9200],
    [type('a'), 10_040],
    [type('b'), 15_000],
    [click(90), 60_000],
  ];
  for (const [step, atMs] of timed) recorded.add(step, atMs);
  expect(recorded.steps.map(describeStep)).toEqual([
    'Double-click at 0, 0',
    'Click at 90, 0',
    'Wait 800 ms',
    'Type "ab"',
    'Wait 5000 ms',
    'Click at 90, 0',
  ]);
});

test('whatever is done makes a valid file, with every letter and click', () => {
  const step = fc.oneof(fc.nat(9).map(click), fc.constantFrom('a', '"', 'é'.repeat(6000)).map(type));
  const tally = (steps) => [
    steps.map(({ text }) => text).join(''),
    steps.reduce((sum, { action, count = 1 }) => sum + (action === 'click' ? count : 0), 0),
  ];
  fc.assert(
    fc.property(fc.array(fc.tuple(step, fc.nat(600)), { minLength: 1 }), (done) => {
      const recorded = new RecordedSteps();
      let atMs = 0;
      for (const [each, pauseMs] of done) recorded.add(each, (atMs += pauseMs));
      const { steps } = parseSequence('a.json', formatSequence(recorded));
      expect(tally(steps)).toEqual(tally(done.map(([each]) => each)));
    }),
    { seed: 1 },
  );
});
