import { afterEach, expect, it, vi } from 'vitest';
import { LineStates } from './line-states.js';

afterEach(() => vi.useRealTimers());

function rig() {
  const dropped = [];
  const states = new LineStates(
    100,
    () => ({}),
    ({ name }) => dropped.push(name),
    {
      sizeOf: ({ size }) => size,
      idleMs: 1000,
    },
  );
  const use = (name, size) => states.use(name, 0, async ({ state }) => Object.assign(state, { name, size }));
  return { states, use, dropped };
}

it('drops the lines that grew least lately, until the rest fit the budget', async () => {
  const { states, use, dropped } = rig();
  for (const name of 'abca') await use(name, 30);
  await use('c', 70);
  expect([dropped, states.size]).toEqual([['b'], 100]);
  await use('d', 101);
  expect([dropped, states.size]).toEqual([['b', 'a', 'c', 'd'], 0]);
});

it('drops a line that has stopped growing', async () => {
  vi.useFakeTimers();
  const { use, dropped } = rig();
  for (const name of 'aba') {
    await use(name, 1);
    vi.advanceTimersByTime(name === 'a' ? 600 : 300);
  }
  vi.advanceTimersByTime(200);
  expect(dropped).toEqual(['b']);
});
