import { BYTES_PER_SECOND as SECOND } from '@saywire/protocol';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Reservation } from './reservation.js';
import { reserve, settle } from './rules.js';
import { monthOf, noCounts, RequestWindow, UserUsage } from './usage.js';

const UNLIMITED = {
  audioSecondsPerMonth: null,
  polishCallsPerMonth: null,
  concurrentStreams: null,
  requestsPerMinute: null,
};

/** One user's usage, with reservations whose reports arrive only when the test says so. */
function account(limits = {}, nowMs = Date.UTC(2026, 11, 31, 23, 59, 59)) {
  const usage = new UserUsage({ ...UNLIMITED, ...limits }, nowMs);
  let opened = 0;
  function open(streamId?, offset = 0, now = () => nowMs) {
    const opening = {
      id: `${++opened}`,
      kind: 'stream',
      streamId,
      offsetBytes: offset * SECOND,
      wantsPolish: true,
    };
    const reservation = new Reservation('ada', opening, { schedule() {} }, now);
    reservation.receive(reserve(usage, reservation.report()), reservation.report());
    reservation.identify(`stream-${opened}`);
    function report({ isAnswerLost = false } = {}) {
      const sent = reservation.report();
      const allowance = settle(usage, sent);
      if (allowance && !isAnswerLost) reservation.receive(allowance, sent);
    }
    /** Gives the seconds that were allowed, after asking once if need be. */
    function speak(seconds) {
      let bytes = reservation.useAudio(seconds * SECOND, seconds * SECOND);
      const rest = seconds * SECOND - bytes;
      if (rest > 0) bytes += (report(), reservation.useAudio(rest, rest));
      return bytes / SECOND;
    }
    return { reservation, report, speak, end: (refund?) => (reservation.settle(refund), report()) };
  }
  return { usage, open, seconds: () => usage.used.audioBytes / SECOND };
}

it('charges an honest stream for its length, however its connections and gateways end', () => {
  const leg = fc.record({
    seconds: fc.integer({ min: 10, max: 100 }),
    unsettled: fc.nat(3),
    failed: fc.boolean(),
    reportsMidway: fc.boolean(),
    lastReport: fc.constantFrom('at once', 'twice', 'late', 'never'),
  });
  const last = { seconds: 1, unsettled: 0, failed: false, reportsMidway: false, lastReport: 'at once' };
  fc.assert(
    fc.property(fc.array(leg, { maxLength: 12 }), fc.constantFrom(null, 100_000), (legs, limit) => {
      const { usage, open, seconds: charged } = account({ audioSecondsPerMonth: limit });
      let [settled, spoken, late] = [0, 0, undefined];
      for (const { seconds, unsettled, failed, reportsMidway, lastReport } of [...legs, last]) {
        const { reservation, report, speak } = open('a', settled);
        spoken += seconds;
        expect(speak(spoken - settled)).toBe(spoken - settled);
        if (reportsMidway) report({ isAnswerLost: true });
        late?.();
        settled = Math.max(settled, spoken - unsettled);
        reservation.settle(failed ? { refundFromSeconds: settled } : {});
        late = lastReport === 'late' ? report : undefined;
        if (lastReport === 'twice') report();
        if (lastReport === 'twice' || lastReport === 'at once') report();
      }
      expect(charged()).toBe(spoken);
      expect([...usage.reservations.values()].filter(({ kind }) => kind === 'stream')).toEqual([]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it.for([true, false])(
  'charges a stream whose gateway stopped before it reported the id (wakes: %s)',
  (wakes) => {
    const { open, seconds } = account();
    const first = open();
    first.speak(2);
    const second = open('stream-1', 1.5);
    second.speak(1);
    second.end();
    if (wakes) first.end();
    expect(seconds()).toBe(2.5);
  },
);

it('shares out exactly the quota, in whatever order streams speak and report', () => {
  const step = fc.tuple(
    fc.nat(3),
    fc.oneof(fc.integer({ min: 1, max: 90 }), fc.constantFrom('report', 'lost')),
  );
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 900 }), fc.array(step, { maxLength: 60 }), (limit, steps) => {
      const { open, seconds } = account({ audioSecondsPerMonth: limit });
      const streams = [0, 1, 2, 3].map(() => ({ ...open(), waiting: 0 }));
      let served = 0;
      function pass(stream, more = 0) {
        stream.waiting += more * SECOND;
        const taken = stream.reservation.useAudio(stream.waiting, stream.waiting);
        stream.waiting -= taken;
        served += taken / SECOND;
        expect(served).toBeLessThanOrEqual(limit);
        if (stream.waiting > 0 && stream.reservation.audioRefusal) expect(served).toBe(limit);
      }
      for (const [index, action] of steps) {
        if (typeof action === 'string') streams[index].report({ isAnswerLost: action === 'lost' });
        pass(streams[index], typeof action === 'number' ? action : 0);
      }
      for (const stream of streams) pass(stream, limit + 1);
      for (let round = 0; round < 4; round++)
        for (const stream of streams) {
          stream.report();
          pass(stream);
        }
      expect([served, seconds()]).toEqual([limit, limit]);
      for (const { reservation } of streams) expect(reservation.audioRefusal?.code).toBe('quota_exceeded');
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('bounds what any run of forged resumes gets beyond the quota', () => {
  const forged = fc.tuple(fc.constantFrom('a', 'b'), fc.nat(400), fc.nat(400));
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 2000 }),
      fc.array(forged, { minLength: 30, maxLength: 80 }),
      (limit, tries) => {
        const { open, seconds: paid } = account({ audioSecondsPerMonth: limit });
        let served = 0;
        for (const [id, offset, seconds] of tries) {
          try {
            const { speak, end } = open(id, offset);
            served += speak(seconds);
            end();
          } catch (error) {
            expect(error.code).toBe('quota_exceeded');
          }
        }
        expect(paid()).toBeLessThanOrEqual(limit);
        expect(served - paid()).toBeLessThanOrEqual(Math.min(600, 3 * paid()) + paid() / 10 + 1e-6);
      },
    ),
    { seed: 1 },
  );
});

it('lets a stream that used the last of the quota replay its words, and nothing more', () => {
  const { open } = account({ audioSecondsPerMonth: 5 });
  const first = open('a');
  first.speak(5);
  first.end();
  const second = open('a', 2);
  expect(second.speak(9)).toBe(3);
  second.end();
  expect(() => open('a', 5)).toThrow('2027-01-01');
});

it('gives the last polish call to one stream, and to another once that has left it unused', () => {
  const { open } = account({ polishCallsPerMonth: 1 });
  const [first, second] = [open(), open()];
  expect([second.reservation.usePolishCall(), second.reservation.polishRefusal?.code]).toEqual([
    false,
    'quota_exceeded',
  ]);
  first.end();
  second.report();
  expect([second.reservation.usePolishCall(), second.reservation.usePolishCall()]).toEqual([true, false]);
});

it('counts each call of a run that outruns its allowance, and none beyond the quota', async () => {
  const { usage, open } = account({ polishCallsPerMonth: 20 });
  const { reservation, report } = open();
  let used = 0;
  const run = (async () => {
    for (; ; used++) await reservation.usePolishCallOrWait(new AbortController().signal);
  })().catch((error) => error);
  await new Promise(setImmediate);
  expect(used).toBe(8);
  for (let reports = 0; reports < 20; reports++) await (report(), new Promise(setImmediate));
  expect([(await run).code, used, usage.used.polishCalls]).toEqual(['quota_exceeded', 20, 20]);
});

it('refuses a waiting call when no allowance comes, or its caller gives up', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { reservation } = account({ polishCallsPerMonth: 2 }).open();
  expect(reservation.usePolishCall()).toBe(true);
  const abort = new AbortController();
  const waits = [abort, new AbortController()].map(({ signal }) =>
    reservation.usePolishCallOrWait(signal).catch(({ code }) => code),
  );
  abort.abort();
  await vi.runAllTimersAsync();
  expect(await Promise.all(waits)).toEqual(['ABORT_ERR', 'not_ready']);
  expect(reservation.report().used.polishCalls).toBe(1);
});

it('fails a stream whose audio has waited 15 s for an allowance', () => {
  let nowMs = 0;
  const { reservation } = account({ audioSecondsPerMonth: 10 }).open(undefined, 0, () => nowMs);
  expect(reservation.useAudio(SECOND, SECOND)).toBe(0);
  const failures = [0, 15_000, 15_001].map((atMs) => {
    nowMs = atMs;
    reservation.checkWait();
    return reservation.failure?.code;
  });
  expect(failures).toEqual([undefined, undefined, 'not_ready']);
});

it('follows a change of plan from its next report', () => {
  const { usage, open } = account();
  const { reservation, speak, report } = open();
  expect(speak(3)).toBe(3);
  usage.plan.audioSecondsPerMonth = 5;
  report();
  expect([speak(3), reservation.audioRefusal?.code]).toEqual([2, 'quota_exceeded']);
  usage.plan.audioSecondsPerMonth = null;
  report();
  expect([reservation.audioRefusal, speak(1000)]).toEqual([undefined, 1000]);
});

it('warns once of each quota, and starts again when the month turns in mid-stream', () => {
  const { usage, open } = account({ audioSecondsPerMonth: 2, polishCallsPerMonth: 1 });
  const { reservation, speak, report, end } = open();
  expect([speak(3), reservation.usePolishCall()]).toEqual([2, true]);
  expect(reservation.takeWarnings()).toEqual([
    expect.stringContaining('2 seconds of audio'),
    expect.stringContaining('polish'),
  ]);
  expect([reservation.takeWarnings(), reservation.audioRefusal.retryAfterMs]).toEqual([[], 1000]);
  report();
  Object.assign(usage, { used: noCounts(), month: monthOf(Date.UTC(2027, 0, 1)) });
  expect([speak(1), reservation.polishRefusal]).toEqual([1, undefined]);
  end({ refundFromSeconds: 0 });
  expect(usage.used.audioBytes).toBe(0);
});

it('never admits more than the limit in any minute, and names a wait that is enough', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), fc.array(fc.nat(9000), { minLength: 40 }), (limit, gaps) => {
      const window = new RequestWindow();
      const admitted = [];
      let now = 0;
      for (const gap of gaps) {
        now += gap;
        now += window.waitMs(limit, now);
        expect(window.waitMs(limit, now)).toBe(0);
        window.add(now);
        admitted.push(now);
        expect(admitted.filter((time) => time > now - 60_000).length).toBeLessThanOrEqual(limit);
      }
    }),
    { seed: 1 },
  );
});
