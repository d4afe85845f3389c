import { formatNumber, formatSpread, spread } from '@saywire/measure';
import { markdownTable } from 'markdown-table';
import { keptLatency, type Crowd } from '../../crowd.js';
import type { Findings, Rig } from '../rig/rig.js';
import { runCrowd } from './crowd.js';

const QUICK_MS = 250;

const refusalMs = ({ refusals }: Crowd) => spread(refusals.map(({ ms }) => ms));

const row = (name: string, crowd: Crowd): string[] => [
  name,
  ...[crowd.speakers, crowd.done, crowd.failed, crowd.refusals.length].map((count) => formatNumber(count)),
  formatSpread(crowd.waitMs),
  formatSpread(refusalMs(crowd)),
];

/** Leaves the STT servers limited to `perServer` streams, so it is the last case of a run. */
export async function overload(rig: Rig, perServer: number): Promise<Findings> {
  const { cluster, plan } = rig;
  const capacity = perServer * cluster.sttServers.length;
  const unlimited = plan.isTimed ? await runCrowd(rig, 3 * capacity) : undefined;
  await cluster.restartSttServers(['--max-streams', String(perServer)]);
  // The first takes of a new server are slower.
  if (plan.isTimed) await runCrowd({ ...rig, plan: { ...plan, crowdSeconds: 1 } }, capacity);
  const full = plan.isTimed ? await runCrowd(rig, capacity) : undefined;
  const over = await runCrowd(rig, 3 * capacity);

  const name = 'Three times capacity';
  const hinted = over.refusals.filter(({ hasHint }) => hasHint).length;
  const refusals = {
    name,
    target: 'some are served, and the rest told when to retry',
    measured: `${over.done} takes done; ${hinted} of ${over.refusals.length} refusals had a hint`,
    met: over.done > 0 && hinted > 0 && hinted === over.refusals.length,
  };
  if (!full || !unlimited) return { verdicts: [refusals] };
  const speed = {
    name: `${name}: refusals`,
    target: `p95 under ${QUICK_MS} ms`,
    measured: `p50 / p95 ${formatSpread(refusalMs(over))} ms`,
    met: (refusalMs(over)?.p95 ?? Infinity) < QUICK_MS,
  };
  const table = markdownTable([
    ['Load', 'Speakers', 'Takes', 'Failed', 'Refused', 'Wait p50 / p95, ms', 'Refusal p50 / p95, ms'],
    row(`At capacity, \`--max-streams ${perServer}\``, full),
    row('Three times that', over),
    row('The same, without `--max-streams`', unlimited),
  ]);
  return { verdicts: [refusals, speed, keptLatency(`${name}: latency`, full, over)], tables: [table] };
}
