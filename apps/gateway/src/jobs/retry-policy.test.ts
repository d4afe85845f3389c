import { SaywireError } from '@saywire/protocol';
import { expect, it } from 'vitest';
import { nextRetry } from './retry-policy.js';

const retry = (code, step) =>
  nextRetry({ type: 'part', failures: 0, claims: 1, ...step }, new SaywireError(code, ''), {
    retryMs: 10,
    maxAttempts: 3,
  });

it('doubles the wait up to a ceiling, and spends no attempt on a server that is loading', () => {
  const waits = [1, 2, 3, 7, 5000].map((claims) => retry('not_ready', { claims, failures: 2 }));
  expect(waits).toEqual([10, 20, 40, 600, 600].map((waitMs) => ({ failures: 2, waitMs })));
});

it('gives up on what cannot pass and after the last attempt, except for what is owed', () => {
  expect(retry('unknown_model')).toBeUndefined();
  expect(retry('internal', { failures: 1 })).toMatchObject({ failures: 2 });
  expect(retry('internal', { failures: 2 })).toBeUndefined();
  expect(retry('conflict', { type: 'deliver', failures: 99 })).toBeDefined();
});
