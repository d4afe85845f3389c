import { formatNumber } from '@saywire/measure';
import { secondsOf } from '../../benchmark/material.js';
import { churnCell, flatMemory, longStreamCell, type Weighed } from '../../benchmark/memory-cases.js';
import type { MemoryCell } from '../../benchmark/results.js';
import { useOf } from '../rig/cluster.js';
import { timed, type Findings, type Rig } from '../rig/rig.js';

/** The gateways are judged apart, since a leak of theirs would hide in the size of the models. */
async function weigh(
  { cluster, plan }: Rig,
  name: string,
  load: (cluster: Weighed) => Promise<MemoryCell>,
): Promise<Findings> {
  const gatewaysMb: number[] = [];
  const startMs = performance.now();
  const cell = await load({
    url: cluster.balancer.url,
    apiKey: await cluster.addUser(),
    async memoryMb() {
      const [gateways, stt] = await Promise.all([useOf(cluster.gateways), useOf(cluster.sttServers)]);
      gatewaysMb.push(gateways.memoryMb);
      return stt.memoryMb;
    },
  });
  const seconds = formatNumber((performance.now() - startMs) / 1000);
  const left = await cluster.quiet();
  const target = 'grows under 10%';
  const verdicts = [
    {
      name,
      target: 'none fails, and none is left open',
      measured: `${cell.load} in ${seconds} s: ${cell.failed} failed, ${left} left`,
      met: cell.failed === 0 && left === 0,
    },
    ...timed(plan, {
      name: `${name}: gateways' memory`,
      target,
      ...flatMemory({ ...cell, samplesMb: gatewaysMb }),
    }),
    ...timed(plan, { name: `${name}: STT servers' memory`, target, ...flatMemory(cell) }),
  ];
  return { verdicts };
}

export function longStream(rig: Rig): Promise<Findings> {
  const { passage } = rig.speech;
  const times = Math.ceil((60 * rig.plan.longStreamMinutes) / secondsOf(passage));
  return weigh(rig, 'A long stream', (cluster) => longStreamCell(cluster, passage, times));
}

export const churn = (rig: Rig): Promise<Findings> =>
  weigh(rig, 'Connect and drop', (cluster) => churnCell(cluster, rig.speech.takes, rig.plan.churnCycles));
