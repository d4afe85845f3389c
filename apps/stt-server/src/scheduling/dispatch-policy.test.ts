import { setImmediate as tick } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { manualWorkers } from '../../test/manual-workers.js';

it.each([
  ['a short pause', [{ pauseMs: 300 }], [], 'queued'],
  ['a long pause', [{ pauseMs: 400 }], ['early-final'], 'running'],
  ['a release', [{ priority: 'final' }], ['final'], 'running'],
  ['a long pause and a release', [{ pauseMs: 400 }, { priority: 'final' }], ['final'], 'running'],
  ['more speech', ['cancel', { pauseMs: 400 }], [], 'ended'],
])(
  "after %s, a streaming model's early final has run or waited as it should",
  async (_, steps, sent, state) => {
    const { scheduler, calls } = manualWorkers(1, 8, { streaming: true });
    const task = scheduler.submit({
      priority: 'early-final',
      pauseMs: 160,
      streamId: 's',
      lineKey: 'l',
      request: () => ({}),
    });
    for (const step of steps) {
      if (step === 'cancel') task.cancel();
      else task.update(step);
      await tick();
    }
    expect([calls.map(({ control }) => control.priority), task.state]).toEqual([sent, state]);
  },
);

it('does not let a held early final overtake a final that was asked for before its release', async () => {
  const { scheduler, calls } = manualWorkers(1, 1, { streaming: true });
  const submit = (name, priority) =>
    scheduler.submit({ priority, pauseMs: 160, streamId: name, lineKey: name, request: () => ({ name }) });
  const held = submit('held', 'early-final');
  submit('first', 'final');
  held.update({ priority: 'final' });
  await tick();
  expect(calls.map(({ request }) => request.name)).toEqual(['first']);
});
