import { setImmediate as tick } from 'node:timers/promises';
import { ChildLostError } from '@saywire/system';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { manualWorkers } from '../../test/manual-workers.js';
import { refusal } from './admission.js';

function rig(workerCount, concurrency) {
  const { scheduler, workers, calls } = manualWorkers(workerCount, concurrency);
  const outcomes = [];
  const submit = (priority, name, fields = {}) =>
    scheduler.submit({
      priority,
      streamId: name,
      lineKey: name,
      request: () => ({ name }),
      onResult: () => outcomes.push([name, 'done']),
      onError: (error) => outcomes.push([name, error.code]),
      ...fields,
    });
  const pending = () => calls.filter((call) => call.pending);
  async function running() {
    await tick();
    return pending().map(({ request }) => request.name);
  }
  async function kill(worker) {
    const lost = pending().filter((call) => call.worker === worker);
    await Promise.all(lost.map((call) => call.fail(new ChildLostError('Gone.'))));
  }
  async function drain() {
    while ((await running()).length > 0) await pending()[0].answer();
    return calls.map(({ request }) => request.name);
  }
  return { scheduler, workers, calls, outcomes, submit, pending, running, kill, drain };
}

it('owes the audio of finals and files until they end, whether queued or running', async () => {
  const { scheduler, submit, running, drain } = rig(1, 1);
  const lasting = (seconds) => ({ audioSeconds: () => seconds });
  submit('final', 'running', lasting(1));
  await running();
  submit('final', 'queued', lasting(2));
  submit('file', 'file', lasting(4));
  submit('partial', 'partial', lasting(8));
  submit('final', 'cancelled', lasting(16)).cancel();
  expect(scheduler.unfinishedAudio).toEqual({ liveSeconds: 3, fileSeconds: 4 });
  await drain();
  expect(scheduler.unfinishedAudio).toEqual({ liveSeconds: 0, fileSeconds: 0 });
});

describe('order', () => {
  it('is finals, early finals, partials from the stalest, then files', async () => {
    const { submit, drain } = rig(1, 1);
    submit('file', 'file');
    submit('partial', 'fresh', { staleSinceMs: 20 });
    submit('partial', 'stale', { staleSinceMs: 10 });
    submit('early-final', 'early');
    submit('final', 'final');
    expect(await drain()).toEqual(['final', 'early', 'stale', 'fresh', 'file']);
  });

  it('sends a final at once past any number of partials, and holds the rest back until it is done', async () => {
    const { submit, running, pending } = rig(1, 8);
    for (let i = 0; i < 48; i++) submit('partial', `p${i}`);
    expect(await running()).toHaveLength(2);
    submit('final', 'final');
    expect(await running()).toContain('final');
    for (const call of pending().slice(0, 2)) await call.answer();
    expect(await running()).toEqual(['final']);
  });

  it("takes a partial's audio when it is dispatched", async () => {
    const { submit, running, calls } = rig(1, 1);
    let audio = 'old';
    submit('final', 'final');
    submit('partial', 'partial', { request: () => ({ name: audio }) });
    await running();
    audio = 'new';
    await calls[0].answer();
    expect(await running()).toEqual(['new']);
  });

  it('makes an early final wait for a longer pause while the workers have finals', async () => {
    const { submit, running } = rig(1, 8);
    submit('final', 'final');
    const early = submit('early-final', 'early', { pauseMs: 160 });
    expect(await running()).toEqual(['final']);
    early.update({ pauseMs: 400 });
    expect(await running()).toEqual(['final', 'early']);
  });

  it("does not bet on a gap between words at the cost of another's partial", async () => {
    const { submit, running } = rig(1, 8);
    submit('partial', 'other');
    await running();
    const early = submit('early-final', 'early', { pauseMs: 64 });
    expect(await running()).toEqual(['other']);
    early.update({ pauseMs: 160 });
    expect(await running()).toEqual(['other', 'early']);
  });

  it('shares the batch fairly between files', async () => {
    const { submit, running } = rig(2, 2);
    for (const name of [...'aaaaaabbbbbb']) submit('file', name);
    expect(await running()).toEqual([...'abab']);
  });
});

describe('placement', () => {
  it('returns a line to the worker that saw it, unless that one is busy', async () => {
    const { submit, drain, running, calls } = rig(2, 8);
    for (const name of 'ab') submit('partial', name);
    await drain();
    submit('final', 'b');
    await running();
    submit('final', 'b');
    await running();
    expect(calls.map(({ worker }) => worker)).toEqual([0, 1, 1, 0]);
  });

  it('lends the idle cores to a lone task, and takes them back', async () => {
    const { submit, running, calls } = rig(2, 8);
    submit('final', 'a');
    await running();
    expect(calls[0].control.wide).toBe(true);
    submit('final', 'b');
    await running();
    expect(calls.map(({ control }) => control.wide)).toEqual([false, false]);
    await calls[0].answer();
    expect(calls[1].control.wide).toBe(true);
  });
});

describe('faults', () => {
  it('fails a task that keeps killing workers, and none of its neighbours', async () => {
    const { submit, running, pending, kill, outcomes } = rig(1, 8);
    for (const name of ['a', 'poison', 'b']) submit('final', name);
    while ((await running()).length > 0)
      await ((await running()).includes('poison') ? kill(0) : pending()[0].answer());
    expect(Object.fromEntries(outcomes)).toEqual({ a: 'done', poison: 'recognition_failed', b: 'done' });
  });

  it('keeps tasks while workers restart, and fails them when none is left', async () => {
    const { scheduler, workers, submit, running, outcomes } = rig(1, 8);
    workers[0].state = 'restarting';
    submit('final', 'a');
    expect([await running(), outcomes]).toEqual([[], []]);
    workers[0].state = 'failed';
    scheduler.wake();
    await tick();
    expect(outcomes).toEqual([['a', 'worker_failed']]);
  });

  it('ends every task that was not cancelled exactly once, whatever happens', async () => {
    const action = fc.constantFrom(
      'final',
      'early-final',
      'partial',
      'file',
      'cancel',
      'promote',
      'answer',
      'kill',
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(action, fc.nat()), { maxLength: 50, size: 'max' }),
        async (steps) => {
          const { submit, pending, kill, drain, outcomes } = rig(2, 2);
          const [tasks, cancelled] = [[], new Set()];
          for (const [name, pick] of steps) {
            const task = tasks[pick % tasks.length];
            if (name === 'answer') await pending()[pick % pending().length]?.answer();
            else if (name === 'kill') await kill(pick % 2);
            else if (name !== 'cancel' && name !== 'promote')
              tasks.push(submit(name, `task ${tasks.length}`));
            else if (task && name === 'promote') task.update({ priority: 'final' });
            else if (task && task.state !== 'ended') (cancelled.add(task), task).cancel();
            await Promise.resolve();
          }
          await drain();
          const owed = tasks.filter((task) => !cancelled.has(task)).map((task) => task.lineKey);
          expect(outcomes.map(([name]) => name).sort()).toEqual(owed.sort());
        },
      ),
    );
  });
});

describe('admission', () => {
  const newcomer = { priority: 'live', resuming: false };
  const occupancy = (backlog) => ({
    streams: { live: 1048, file: 0 },
    maxStreams: 2000,
    workers: 2,
    backlog,
  });
  const behind = occupancy({ streams: 20, oldestMs: 4000 });

  it('refuses a new live stream while many finals are late', () => {
    expect(refusal(newcomer, behind)).toMatchObject({ code: 'overloaded', retryAfterMs: 4000 });
  });

  it('admits through a burst of releases, beside one slow final, on resume, and for a file', () => {
    expect(refusal(newcomer, occupancy({ streams: 48, oldestMs: 500 }))).toBeUndefined();
    expect(refusal(newcomer, occupancy({ streams: 1, oldestMs: 9000 }))).toBeUndefined();
    expect(refusal({ ...newcomer, resuming: true }, behind)).toBeUndefined();
    expect(refusal({ ...newcomer, priority: 'file' }, behind)).toBeUndefined();
  });
});
