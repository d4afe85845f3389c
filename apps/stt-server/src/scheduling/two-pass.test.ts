import { setImmediate as tick } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { manualWorkers } from '../../test/manual-workers.js';
import { twoPass } from './two-pass.js';

function scene(options?) {
  const [fast, accurate] = [manualWorkers(1), manualWorkers(1)];
  const tasks = twoPass(fast.scheduler, accurate.scheduler, options);
  const heard = [];
  const submit = async (priority) => {
    const task = tasks.submit({
      ...{ priority, streamId: 's', lineKey: 'l' },
      request: () => ({ quality: priority === 'partial' ? 'partial' : 'final', draft: heard.at(-1)?.draft }),
      onResult: (recognition) => heard.push(recognition),
    });
    await tick();
    return task;
  };
  return { fast: fast.calls, accurate: accurate.calls, submit, heard };
}

it.each([false, true])(
  'splits the work, and shares drafts only with the same vocabulary (%s)',
  async (sameVocabulary) => {
    const { fast, accurate, submit } = scene({ sameVocabulary });
    for (const priority of ['partial', 'partial', 'early-final', 'final', 'partial', 'file']) {
      await submit(priority);
      await (priority === 'partial' ? fast : accurate).at(-1).answer(priority);
    }
    const drafts = (calls) => calls.map(({ request }) => request.draft?.tokens[0]);
    const crossed = (draft) => (sameVocabulary ? draft : undefined);
    expect(drafts(fast)).toEqual([undefined, 'partial', crossed('final')]);
    expect(drafts(accurate)).toEqual([crossed('partial'), 'early-final', crossed('partial')]);
  },
);

it('gives each model its own finished passages back, and never those of the other', async () => {
  const { fast, accurate, submit, heard } = scene({ sameVocabulary: true });
  for (const priority of ['partial', 'early-final', 'partial', 'final']) {
    await submit(priority);
    await (priority === 'partial' ? fast : accurate).at(-1).answer(priority);
    heard.at(-1).draft.passages = { finished: [priority] };
  }
  const passages = (calls) => calls.map(({ request }) => request.draft?.passages.finished[0]);
  expect([passages(fast), passages(accurate)]).toEqual([
    [undefined, 'partial'],
    [undefined, 'early-final'],
  ]);
});

it('promotes an early final where it runs', async () => {
  const { fast, accurate, submit } = scene();
  (await submit('early-final')).update({ priority: 'final' });
  await tick();
  expect([fast.length, accurate.map(({ control }) => control.priority)]).toEqual([0, ['final']]);
});

it('moves an early final that became a partial to the fast model, under the same handle', async () => {
  const { fast, accurate, submit, heard } = scene();
  const task = await submit('early-final');
  task.update({ priority: 'partial' });
  await accurate[0].answer('too late');
  expect([accurate[0].control.cancelled, fast[0].request.quality, task.state]).toEqual([
    true,
    'partial',
    'running',
  ]);
  task.cancel();
  expect([fast[0].control.cancelled, task.state, heard]).toEqual([true, 'ended', []]);
});
