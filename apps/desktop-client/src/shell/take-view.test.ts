import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IDLE_VIEW, METER_BARS, nextView } from './take-view.js';

const text = { final: 'Hello', partial: ' there' };
const started = (take) => ({ type: 'started', take });
const recording = (take) => ({ type: 'recording', take, durationMs: 60, level: 0.5, text, connected: true });
const completed = (take, more = {}) => ({ type: 'completed', take, delivery: 'paste', notes: [], ...more });
const after = (...events) => events.reduce(nextView, IDLE_VIEW);

test('does not say that it listens until sound arrives', () => {
  expect(after(started(1)).label).toBe('Connecting');
  expect(after(started(1), recording(1)).label).toBe('Listening');
});

test('an earlier take that ends does not hide the open microphone', () => {
  expect(after(started(1), started(2), recording(2), completed(1))).toMatchObject({
    take: 2,
    phase: 'recording',
  });
});

test('says when the text was only copied, and nothing after a shortcut', () => {
  const copied = after(started(1), completed(1, { delivery: 'copied', notes: ['The window has closed.'] }));
  expect(copied).toMatchObject({ label: 'Copied to the clipboard', detail: 'The window has closed.' });
  expect(after(started(1), { type: 'cancelled', take: 1, reason: 'shortcut' })).toBe(IDLE_VIEW);
});

test('once every take has ended, in any order, the overlay goes away', () => {
  const lives = (take) => [
    started(take),
    recording(take),
    { type: 'processing', take, text },
    completed(take),
  ];
  fc.assert(
    fc.property(fc.shuffledSubarray([0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2], { minLength: 12 }), (turns) => {
      const order = [...new Set(turns)];
      const takes = [1, 2, 3].map(lives);
      const view = after(...turns.map((turn) => takes[order.indexOf(turn)].shift()));
      expect(view.lingerMs).toBeGreaterThan(0);
      expect(view.levels).toHaveLength(METER_BARS);
    }),
  );
});
