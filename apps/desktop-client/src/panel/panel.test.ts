import { stripVTControlCharacters } from 'node:util';
import { toRows } from '@saywire/terminal';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Panel } from './panel.js';
import { drawPanel, EMPTY_VIEW } from './view.js';

afterEach(() => void vi.useRealTimers());

/** Presses Space at these times, and gives what the client was told, and when. */
async function pressAt(timesMs) {
  vi.useFakeTimers({ now: 0, toFake: ['setTimeout', 'clearTimeout', 'performance', 'Date'] });
  const calls = [];
  const note = (name) => async () => void calls.push(`${name} ${Date.now()}`);
  const panel = new Panel({ start: note('start'), stop: note('stop') }, {}, () => {});
  for (const timeMs of timesMs) setTimeout(() => panel.press('space'), timeMs);
  await vi.runAllTimersAsync();
  return calls;
}
const repeats = (fromMs, count) => Array.from({ length: count }, (_, index) => fromMs + 30 * index);

test.each([
  ['two taps', [0, 2000], ['start 0', 'stop 2000']],
  ['a hold', [0, ...repeats(660, 101)], ['start 0', 'stop 3960']],
  ['a tap, and a second one that is held', [0, 2000, ...repeats(2500, 20)], ['start 0', 'stop 2000']],
])('Space makes one take of %s', async (_, timesMs, calls) => {
  expect(await pressAt(timesMs)).toEqual(calls);
});

test('any text fills the screen exactly, and cannot drive the terminal', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'word ', ' ', '\n', '字', '👩‍💻', 'e\u0301', '\x1b', '\r'),
    maxLength: 120,
    size: 'max',
  });
  const size = fc.record({
    columns: fc.integer({ min: 10, max: 60 }),
    rows: fc.integer({ min: 1, max: 12 }),
  });
  fc.assert(
    fc.property(text, text, text, size, (text, partial, note, size) => {
      const rows = drawPanel({ ...EMPTY_VIEW, phase: 'recording', text, partial, note }, size, false);
      expect(rows).toHaveLength(size.rows);
      expect(rows.filter((row) => /\p{Cc}/u.test(row) || toRows(row, size.columns).length > 1)).toEqual([]);
    }),
    { numRuns: 30 },
  );
});

test('words are not broken, and only the partial text is grey', () => {
  const view = { ...EMPTY_VIEW, text: 'we ship the', partial: ' build on Friday' };
  const body = drawPanel(view, { columns: 20, rows: 10 }, true).slice(2, 4);
  expect(body.map(stripVTControlCharacters)).toEqual(['we ship the build', 'on Friday']);
  expect(body[0]).toBe('we ship the\x1b[90m build\x1b[0m');
});

test('h shows the words as they were heard, which can be copied, and then the polished ones again', async () => {
  const completed = (take, text, raw) => {
    panel.accept({ type: 'started', take });
    panel.accept({ type: 'completed', take, text, raw, delivery: 'copied', notes: [] });
  };
  const insert = vi.fn(async (text) => completed(2, text, text));
  const panel = new Panel({ insert }, {}, () => {});
  completed(1, 'Hello.', 'um hello');
  for (const key of 'hch') panel.press(key);
  await panel.close();
  expect([insert.mock.calls, panel.view.text]).toEqual([[['um hello', { copy: true }]], 'Hello.']);
});
