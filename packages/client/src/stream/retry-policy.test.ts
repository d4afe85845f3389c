import { SaywireError } from '@saywire/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RetryPolicy } from './retry-policy.js';

const failure = (options, answered = true) => ({
  error: new SaywireError('overloaded', '', options),
  answered,
});

function delays(policy, details, random = 1) {
  const waits = [];
  for (let now = 0, wait; (wait = policy.nextDelayMs(details, now, random)) !== undefined; now += wait) {
    waits.push(wait);
  }
  return waits;
}
const sum = (values) => values.reduce((a, b) => a + b, 0);

test('retries at once, then backs off, until the time is up', () => {
  expect(delays(new RetryPolicy(8000), failure())).toEqual([0, 100, 200, 400, 800, 1600, 2000, 2000, 900]);
});

test('never comes sooner than the server asked, nor later than the limit', () => {
  const dice = fc.double({ min: 0, max: 1, noNaN: true });
  fc.assert(
    fc.property(fc.nat(100_000), fc.nat(20_000), dice, (limitMs, retryAfterMs, random) => {
      const waits = delays(new RetryPolicy(limitMs), failure({ retryAfterMs }), random);
      expect(Math.min(...waits)).toBeGreaterThanOrEqual(retryAfterMs);
      expect(sum(waits)).toBeLessThanOrEqual(limitMs + 1e-6);
    }),
  );
});

test('gives an address that never answered one second, and a final error nothing', () => {
  expect(sum(delays(new RetryPolicy(60_000), failure({}, false)))).toBe(1000);
  expect(delays(new RetryPolicy(60_000), failure({ retryable: false }))).toEqual([]);
});

test('each outage gets the full time', () => {
  const policy = new RetryPolicy(1000);
  policy.nextDelayMs(failure(), 0);
  policy.recovered();
  expect(policy.nextDelayMs(failure({}, false), 5000)).toBe(0);
});
