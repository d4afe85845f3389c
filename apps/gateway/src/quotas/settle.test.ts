import { BYTES_PER_SECOND as SECOND } from '@saywire/protocol';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { monthOf } from './month.js';
import { RequestWindow } from './request-window.js';
import { admit, settle } from './settle.js';
import { noCounts } from './standing.js';
import { StreamMeter } from './stream-meter.js';
import { Tally } from './tally.js';

const UNLIMITED = {
  audioSecondsPerMonth: null,
  polishCallsPerMonth: null,
  concurrentStreams: null,
  requestsPerMinute: null,
};

/** One user's books, with meters whose reports arrive only when the test says so. */
function account(limits = {}, nowMs = Date.UTC(2026, 11, 31, 23, 59, 59)) {
  const books = {
    userId: 'ada',
    plan: { ...UNLIMITED, ...limits },
    month: monthOf(nowMs),
    used: noCounts(),
    requests: new RequestWindow(),
    marks: new Map(),
    leases: new Map(),
  };
  const tally = () => new Tally(books, { own: 'here', alive: new Set() }, nowMs);
  let opened = 0;
  function open(streamId?, offset = 0) {
    const application = {
      id: `${++opened}`,
      kind: 'stream',
      streamId,
      position: offset * SECOND,
      polishes: true,
    };
    const meter = new StreamMeter(
      'ada',
      application,
      () => {},
      () => nowMs,
    );
    meter.receive(meter.report(), admit(tally(), meter.report()));
    meter.identify(`stream-${opened}`);
    function report({ isAnswerLost = false } = {}) {
      const sent = meter.report();
      const grant = settle(tally(), sent);
      if (grant && !isAnswerLost) meter.receive(sent, grant);
    }
    /** Gives the seconds that were covered, after asking once if need be. */
    function speak(seconds) {
      let bytes = meter.take(seconds * SECOND, seconds * SECOND);
      const rest = seconds * SECOND - bytes;
      if (rest > 0) bytes += (report(), meter.take(rest, rest));
      return bytes / SECOND;
    }
    return { meter, report, speak, end: () => (meter.close(), report()) };
  }
  return { books, open, seconds: () => books.used.audioBytes / SECOND };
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
      const { books, open, seconds: charged } = account({ audioSecondsPerMonth: limit });
      let [settled, spoken, late] = [0, 0, undefined];
      for (const { seconds, unsettled, failed, reportsMidway, lastReport } of [...legs, last]) {
        const { meter, report, speak } = open('a', settled);
        spoken += seconds;
        expect(speak(spoken - settled)).toBe(spoken - settled);
        if (reportsMidway) report({ isAnswerLost: true });
        late?.();
        settled = Math.max(settled, spoken - unsettled);
        if (failed) meter.refund(settled);
        meter.close();
        late = lastReport === 'late' ? report : undefined;
        if (lastReport === 'twice') report();
        if (lastReport === 'twice' || lastReport === 'at once') report();
      }
      expect(charged()).toBe(spoken);
      expect([...books.leases.values()].filter(({ kind }) => kind === 'stream')).toEqual([]);
    }),
    { numRuns: 500 },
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
        const taken = stream.meter.take(stream.waiting, stream.waiting);
        stream.waiting -= taken;
        served += taken / SECOND;
        expect(served).toBeLessThanOrEqual(limit);
        if (stream.waiting > 0 && stream.meter.refusal) expect(served).toBe(limit);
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
      for (const { meter } of streams) expect(meter.refusal?.code).toBe('quota_exceeded');
    }),
    { numRuns: 300 },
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
  expect([second.meter.polishCalls.take(), second.meter.polishCalls.refusal?.code]).toEqual([
    false,
    'quota_exceeded',
  ]);
  first.end();
  second.report();
  expect([second.meter.polishCalls.take(), second.meter.polishCalls.take()]).toEqual([true, false]);
});

it('warns once of each quota, and starts again when the month turns in mid-stream', () => {
  const { books, open } = account({ audioSecondsPerMonth: 2, polishCallsPerMonth: 1 });
  const { meter, speak, report, end } = open();
  expect([speak(3), meter.polishCalls.take()]).toEqual([2, true]);
  expect(meter.takeWarnings()).toEqual([
    expect.stringContaining('2 seconds of audio'),
    expect.stringContaining('polish'),
  ]);
  expect([meter.takeWarnings(), meter.refusal.retryAfterMs]).toEqual([[], 1000]);
  report();
  Object.assign(books, { used: noCounts(), month: monthOf(Date.UTC(2027, 0, 1)) });
  expect([speak(1), meter.polishCalls.refusal]).toEqual([1, undefined]);
  meter.refund(0);
  end();
  expect(books.used.audioBytes).toBe(0);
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
  );
});
