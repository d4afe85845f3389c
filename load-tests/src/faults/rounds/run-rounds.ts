import { note } from '../../command-line.js';
import type { Findings, Rig } from '../rig/rig.js';
import { FAULT_NAMES, FAULTS, type FaultName } from './faults.js';
import { judgeRounds, problemsOf } from './findings.js';
import { hearUndisturbed, runRound, type Round } from './round.js';

const WHOLE_RUN = { takes: 200, jobs: 20 };

export async function runRounds(rig: Rig, faults: readonly FaultName[]): Promise<Findings> {
  const references = await hearUndisturbed(rig);
  const rounds: Round[] = [];
  for (const fault of faults) {
    const startMs = performance.now();
    const round = await runRound(rig, fault);
    rounds.push(round);
    note(
      `  ${FAULTS[fault][0]}: ${round.takes.length} takes in ${Math.round((performance.now() - startMs) / 1000)} s`,
    );
    for (const problem of problemsOf(round, references)) note(`    ${problem}`);
  }
  const isWhole = rig.plan.isTimed && faults.length >= FAULT_NAMES.length;
  return judgeRounds(rounds, references, isWhole ? WHOLE_RUN : { takes: faults.length, jobs: faults.length });
}
