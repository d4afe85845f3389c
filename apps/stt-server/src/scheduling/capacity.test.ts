import { afterEach, expect, it, vi } from 'vitest';
import { Activity } from './activity.js';
import { refusal } from './admission.js';
import { Capacity } from './capacity.js';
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
  const code = (count, capacity, applicant = {}) =>
    refusal(
      { priority: 'live', resuming: false, ...applicant },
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
  const job = (id, priority, state = 'queued') => ({ id, lineKey: `line${id}`, priority, state, crashes: 0 });
  const home = { jobs: new Set([job(1, 'final', 'running')]), recentLines: new Set(['line2']) };
  const idle = { jobs: new Set(), recentLines: new Set() };
  expect(chooseNext([job(2, 'final')], [home, idle], 8).worker).toBe(idle);
  expect(chooseNext([job(2, 'final')], [home, idle], 8, true).worker).toBe(home);
  expect(chooseNext([job(2, 'hop'), job(3, 'hop')], [home, idle], 8, true)).toMatchObject({ job: { id: 3 } });
  expect(chooseNext([job(2, 'final')], [idle], 8, true).worker).toBe(idle);
  expect(chooseNext([job(3, 'partial'), job(4, 'hop')], [idle], 8, true).job.id).toBe(4);
});
