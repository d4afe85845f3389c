import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatNumber } from '@saywire/measure';
import pLimit from 'p-limit';
import { keptLatency, type Crowd } from '../../crowd.js';
import { useOf, type Use } from '../rig/cluster.js';
import { timed, type Findings, type Rig } from '../rig/rig.js';
import { runCrowd } from './crowd.js';

const OPENING_AT_ONCE = 25;

/** Of one stream that has started and sends nothing. */
export interface SocketCost {
  gatewayMb: number;
  gatewayCores: number;
  sttMb: number;
  sttCores: number;
}

export async function idleSockets(rig: Rig, usual: Crowd): Promise<Findings & { cost: SocketCost }> {
  const { cluster, plan } = rig;
  const count = plan.idleSockets;
  const read = (): Promise<[Use, Use]> => Promise.all([useOf(cluster.gateways), useOf(cluster.sttServers)]);
  const contender = await cluster.contender();
  const leave = new AbortController();
  setMaxListeners(0, leave.signal);
  try {
    const without = await read();
    const open = (): Promise<unknown> => contender.connect({ onText() {}, signal: leave.signal });
    await pLimit(OPENING_AT_ONCE).map(Array.from({ length: count }), open);
    const crowd = await runCrowd(rig, usual.speakers);
    const from = await read();
    await sleep(500 * plan.crowdSeconds);
    const to = await read();
    const held = await cluster.openStreams('gateway');
    const mb = (part: 0 | 1): number => Math.max(0, to[part].memoryMb - without[part].memoryMb) / count;
    const cores = (part: 0 | 1): number =>
      (to[part].cpuSeconds - from[part].cpuSeconds) / (plan.crowdSeconds / 2) / count;
    const name = `${formatNumber(count)} idle sockets`;
    const verdicts = [
      {
        name,
        target: 'all stay open, and others dictate',
        measured: `${formatNumber(held)} open; ${crowd.done} takes done, ${crowd.failed + crowd.refusals.length} not`,
        met: held >= count && crowd.failed + crowd.refusals.length === 0,
      },
      ...timed(plan, keptLatency(`${name}: latency`, usual, crowd)),
    ];
    return { verdicts, cost: { gatewayMb: mb(0), gatewayCores: cores(0), sttMb: mb(1), sttCores: cores(1) } };
  } finally {
    leave.abort();
    await cluster.quiet();
  }
}
