import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Ducker } from './ducker.js';

/** Speakers whose volume moves in steps of 4. */
function speakers() {
  const file = join(tempFolder(), 'ducked.json');
  const state = { levels: [76, 60], plugged: true };
  const mixer = {
    read: async () => (state.plugged ? { output: 'speakers', levels: state.levels } : undefined),
    write: async ({ levels }) => void (state.levels = levels.map((level) => level - (level % 4))),
  };
  const start = () => new Ducker(async () => mixer, file);
  return { file, state, start };
}

test("the user's own change of volume stays", async () => {
  const { state, start, file } = speakers();
  const ducker = start();
  await ducker.set(50);
  expect(state.levels).toEqual([36, 28]);
  state.levels = [12, 12];
  await ducker.set(undefined);
  expect(state.levels).toEqual([12, 12]);
  expect(existsSync(file)).toBe(false);
});

test('an output that was unplugged meanwhile is restored once it is back', async () => {
  const { state, start, file } = speakers();
  writeFileSync(file, '{"cut sho');
  const ducker = start();
  await ducker.set(0);
  state.plugged = false;
  await ducker.set(undefined);
  state.plugged = true;
  await ducker.set(undefined);
  expect(state.levels).toEqual([76, 60]);
});

test('after any takes and crashes, the volume comes back, and is never lowered twice', () => {
  const { state, start } = speakers();
  return fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom('duck', 'restore', 'wait', 'crash')), async (steps) => {
      let [ducker, done] = [start(), undefined];
      for (const step of steps) {
        if (step === 'duck' || step === 'restore') done = ducker.set(step === 'duck' ? 50 : undefined);
        else await done;
        if (step === 'crash') ducker = start();
        expect([76, 36]).toContain(state.levels[0]);
      }
      await ducker.set(undefined);
      expect(state.levels).toEqual([76, 60]);
    }),
    { numRuns: 40 },
  );
});
