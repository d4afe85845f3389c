import { note } from '../command-line.js';
import { measureBaseline, type Baseline } from './loads/cost.js';
import { idleSockets } from './loads/idle-sockets.js';
import { churn, longStream } from './loads/memory.js';
import { overload } from './loads/overload.js';
import { sizingTables, streamsPerCore } from './loads/sizing.js';
import { slowClients } from './loads/slow-clients.js';
import type { Plan } from './plan.js';
import { Cluster } from './rig/cluster.js';
import type { Findings, Rig } from './rig/rig.js';
import { readSpeech } from './rig/speech.js';
import type { FaultName } from './rounds/faults.js';
import { runRounds } from './rounds/run-rounds.js';

/** In the order in which they run: costs are measured on fresh servers, and `overload` leaves them limited. */
export const CASES = ['idle', 'slow', 'churn', 'long-stream', 'faults', 'overload'] as const;
type CaseName = (typeof CASES)[number];

export interface RunOptions {
  plan: Plan;
  model: string;
  cases: readonly CaseName[];
  faults: readonly FaultName[];
  /** Streams on each STT server. */
  capacity?: number;
}

function casesOf(rig: Rig, { faults, capacity }: RunOptions): Record<CaseName, () => Promise<Findings>> {
  let measured: Promise<Baseline> | undefined;
  const baseline = (): Promise<Baseline> => (measured ??= measureBaseline(rig));
  return {
    async idle() {
      const usual = await baseline();
      const { verdicts, cost } = await idleSockets(rig, usual.crowd);
      return { verdicts, tables: rig.plan.isTimed ? sizingTables(usual, cost) : [] };
    },
    slow: async () => slowClients(rig, (await baseline()).crowd),
    churn: () => churn(rig),
    'long-stream': () => longStream(rig),
    faults: () => runRounds(rig, faults),
    overload: async () =>
      overload(rig, capacity ?? (rig.plan.isTimed ? streamsPerCore(await baseline()) : 1)),
  };
}

/** A case that breaks down is a miss, and the others still run. */
export async function runCases(options: RunOptions): Promise<Required<Findings>> {
  const { plan, model } = options;
  const cluster = new Cluster();
  const found: Required<Findings> = { verdicts: [], tables: [] };
  try {
    await cluster.start(model, plan.settings);
    const cases = casesOf({ cluster, plan, speech: await readSpeech() }, options);
    for (const name of CASES.filter((each) => options.cases.includes(each))) {
      const startMs = performance.now();
      note(`Running ${name}`);
      try {
        const { verdicts, tables = [] } = await cases[name]();
        found.verdicts.push(...verdicts);
        found.tables.push(...tables);
        for (const { name, met } of verdicts) note(`  ${name}: ${met ? 'met' : 'MISSED'}`);
        note(`  ${Math.round((performance.now() - startMs) / 1000)} s`);
      } catch (error) {
        console.error(error);
        found.verdicts.push({
          name,
          target: 'runs to its end',
          measured: String(error).split('\n')[0]!,
          met: false,
        });
      }
    }
    return found;
  } finally {
    await cluster.stop();
  }
}
