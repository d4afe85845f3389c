import { afterEach, expect, it, vi } from 'vitest';
import { refusal } from './admission.js';
import { Activity, Capacity } from './capacity.js';
import { chooseNext } from './dispatch-policy.js';

afterEach(() => vi.restoreAllMocks());

it('follows what a second of speech costs', () => {
  const capacity = new Capacity(10);
  expect(capacity.speakers(2)).toBe(180);
  for (let i = 0; i < 200; i++) capacity.observe({ stageMs: { encoder: 400, decoder: 90 } }, 5);
  expect(capacity.speakers(2)).toBe(18);
  // An engine that keeps state is charged for what it encoded, and a word or two says nothing.
  for (let i = 0; i < 200; i++) capacity.observe({ stageMs: { encoder: 196 }, encodedSeconds: 4 }, 60);
  capacity.observe({ stageMs: { encoder: 9000 } }, 1);
  expect(capacity.speakers(2)).toBe(36);
});

it('refuses a new speaker at capacity, but never one of the first few, a resumed stream or a file', () => {
  const code = (count, capacity, stream = {}) =>
    refusal(
      { priority: 'live', resuming: false, ...stream },
      {
        streams: { live: 500, file: 0 },
        maxStreams: 2000,
        workers: 1,
        backlog: { streams: 0, oldestMs: 0 },
        speakers: { count, capacity },
      },
    )?.code;
  expect([code(11, 12), code(12, 12), code(3, 0), code(4, 0)]).toEqual([
    undefined,
    'overloaded',
    undefined,
    'overloaded',
  ]);
  expect(code(20, 12, { resuming: true }) ?? code(20, 12, { priority: 'file' })).toBeUndefined();
});

it('counts a stream from its first audio until it has been quiet for a while', () => {
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  let hasBegun = false;
  const activity = new Activity(() => hasBegun);
  const speakingAt = (ms) => (now.mockReturnValue(ms), activity.isSpeaking);
  expect(speakingAt(0)).toBe(false);
  hasBegun = true;
  expect([speakingAt(100), speakingAt(9000)]).toEqual([true, false]);
  activity.follow({ type: 'line.started' });
  expect(speakingAt(60_000)).toBe(true);
  activity.follow({ type: 'line.completed' });
  expect([speakingAt(61_000), speakingAt(69_000)]).toEqual([true, false]);
});

it('keeps a line with state on its worker, without holding up other lines', () => {
  const task = (id, priority, state = 'queued') => ({
    id,
    lineKey: `line${id}`,
    priority,
    state,
    crashes: 0,
  });
  const home = { tasks: new Set([task(1, 'final', 'running')]), recentLines: new Set(['line2']) };
  const stateful = { concurrency: 8, keepsState: true };
  const idle = { tasks: new Set(), recentLines: new Set() };
  expect(chooseNext([task(2, 'final')], [home, idle], { concurrency: 8 }).worker).toBe(idle);
  expect(chooseNext([task(2, 'final')], [home, idle], stateful).worker).toBe(home);
  expect(chooseNext([task(2, 'hop'), task(3, 'hop')], [home, idle], stateful)).toMatchObject({
    task: { id: 3 },
  });
  expect(chooseNext([task(2, 'final')], [idle], stateful).worker).toBe(idle);
  expect(chooseNext([task(3, 'partial'), task(4, 'hop')], [idle], stateful).task.id).toBe(4);
});
