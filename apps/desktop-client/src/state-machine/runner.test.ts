import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Runner } from './runner.js';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

/** An event lists its own effects, each of which may raise further events and then fail. */
const { event } = fc.letrec((tie) => ({
  event: fc.record({
    breaksStep: fc.nat(5).map((n) => n === 0),
    effects: fc.array(tie('effect'), { maxLength: 3 }),
  }),
  effect: fc.record({
    ending: fc.constantFrom('returns', 'throws', 'resolves', 'rejects'),
    raises: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('event'), { maxLength: 2 })),
  }),
}));

/** Breadth first: all effects of a step come before any event that they raised. */
function expectedOrder(first) {
  const [queue, order] = [[first], []];
  for (const next of queue) {
    order.push(next);
    if (next.breaksStep) continue;
    order.push(...next.effects);
    queue.push(...next.effects.flatMap(({ raises }) => raises));
  }
  return [...order, 'drained'];
}

test('events and effects run once each and in order, and each failure is reported once', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(event, { maxLength: 5 }), async (events) => {
      const [seen, failed] = [[], []];
      const runner = new Runner(0, {
        step(steps, next) {
          seen.push(next);
          if (next.breaksStep) throw next;
          return { state: steps + 1, effects: next.effects };
        },
        run(effect) {
          effect.raises.forEach((raised) => runner.dispatch(raised));
          seen.push(effect);
          if (effect.ending === 'throws') throw effect;
          if (effect.ending === 'rejects') return Promise.reject(effect);
          return effect.ending === 'resolves' ? Promise.resolve() : undefined;
        },
        onError: (error, effect) => failed.push({ error, effect }),
        onDrained: () => seen.push('drained'),
      });
      events.forEach((next) => runner.dispatch(next));
      await vi.advanceTimersByTimeAsync(0);

      const order = events.flatMap(expectedOrder);
      expect(seen.map((each) => order.indexOf(each))).toEqual(order.map((each) => order.indexOf(each)));
      expect(runner.state).toBe(order.filter(({ breaksStep }) => breaksStep === false).length);
      const failing = order.filter(({ breaksStep, ending }) => breaksStep || /throws|rejects/.test(ending));
      expect(failed).toHaveLength(failing.length);
      for (const error of failing)
        expect(failed.find((each) => each.error === error).effect).toBe(error.ending && error);
    }),
  );
});

test('a tick comes when the latest deadline is due, and never for one that was replaced', () => {
  const move = fc.record({
    inMs: fc.option(fc.integer({ min: 1, max: 50 }), { nil: Infinity }),
    waitMs: fc.nat(60),
  });
  fc.assert(
    fc.property(fc.array(move), (moves) => {
      vi.clearAllTimers();
      const [ticks, due] = [[], []];
      const runner = new Runner(Infinity, {
        step: (_, next, nowMs) =>
          next === 'tick' ? { state: Infinity, effects: [nowMs] } : { state: nowMs + next, effects: [] },
        run: (atMs) => void ticks.push(atMs),
        onError: expect.unreachable,
        timer: { event: 'tick', dueAtMs: (deadlineMs) => deadlineMs },
      });
      for (const { inMs, waitMs } of moves) {
        if (inMs <= waitMs) due.push(Date.now() + inMs);
        runner.dispatch(inMs);
        vi.advanceTimersByTime(waitMs);
        expect(vi.getTimerCount()).toBe(runner.state < Infinity ? 1 : 0);
      }
      expect(ticks).toEqual(due);
    }),
  );
});

test('a wait ends at once if its state is there, and not for a state that is only passed through', async () => {
  const ended = [];
  const runner = new Runner('idle', {
    step: (_, next) => ({ state: next, effects: next === 'passing' ? ['busy'] : [] }),
    run: (next) => runner.dispatch(next),
    onError: expect.unreachable,
  });
  for (const name of ['idle', 'passing', 'busy', 'busy'])
    runner.until((state) => state === name).then(() => ended.push(name));
  runner.dispatch('passing');
  await vi.advanceTimersByTimeAsync(0);
  expect(ended).toEqual(['idle', 'busy', 'busy']);
});
