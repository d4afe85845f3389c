import { expect, test } from 'vitest';
import { LabelWaitPolicy } from './label-wait-policy.js';

/** Half a minute of audio, at `speed` times its own pace. */
function heard(asked, speed) {
  const waitPolicy = new LabelWaitPolicy(asked, 0);
  for (let second = 1; second <= 30; second++) waitPolicy.hear(second * 16_000, (second * 1000) / speed);
  return (released, inGrace = false) => waitPolicy.waits({ start: 400_000, inGrace }, released);
}

test.for([true, false])('someone speaking never waits after a release (asked: %s)', (asked) => {
  expect(heard(asked, 1)(true, true)).toBe(false);
});

test('at a pause, a line waits for as long as it takes only if speakers were asked for', () => {
  expect([heard(false, 1)(false, true), heard(false, 1)(false), heard(true, 1)(false)]).toEqual([
    true,
    false,
    true,
  ]);
});

test('a recording that is played in waits for its labels', () => {
  expect(heard(false, 50)(true)).toBe(true);
});
