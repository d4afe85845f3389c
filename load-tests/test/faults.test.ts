import { needsPostgres, needsProgram } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { SHORT } from '../src/faults/plan.js';
import { FAULT_NAMES } from '../src/faults/rounds/faults.js';
import { CASES, runCases } from '../src/faults/run.js';

test('a real cluster loses nothing to any fault or load', { timeout: 900_000 }, async (context) => {
  for (const program of ['redis-server', 'pgrep']) needsProgram(context, program);
  needsPostgres(context);
  const faults = FAULT_NAMES.filter((name) => name !== 'none');
  const { verdicts } = await runCases({ plan: SHORT, model: 'whisper-tiny', cases: CASES, faults });
  expect(verdicts.filter(({ met }) => !met)).toEqual([]);
  expect(verdicts).toHaveLength(11);
});
