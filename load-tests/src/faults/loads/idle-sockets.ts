import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatNumber, sum } from '@saywire/measure';
import pLimit from 'p-limit';
import { keptLatency, type Crowd } from '../../crowd.js';
import { useOf, type Use } from '../rig/cluster.js';
import { timed, type Findings, type Rig } from '../rig/rig.js';
import type { Server } from '../rig/server.js';
import { runCrowd, warmUp } from './crowd.js';
import { slopeOf, type Slope } from './slope.js';

const OPENING_AT_ONCE = 25;
const STEPS = 10;

/** Of one stream that has started and sends nothing. */
export interface SocketCost {
  gatewayMb: Slope;
  gatewayCores: number;
  sttMb: Slope;
  sttCores: number;
}

const settledMb = async (servers: readonly Server[]): Promise<number> =>
  sum(await Promise.all(servers.map((server) => server.settledMemoryMb())));

/**
 * Opens the sockets in steps, and takes a socket's memory from the slope. The difference of two readings will not do:
 * servers that have just been busy give back more memory than a thousand sockets take.
 */
async function openInSteps(
  { cluster, plan }: Rig,
  open: () => Promise<unknown>,
): Promise<Pick<SocketCost, 'gatewayMb' | 'sttMb'>> {
  const gateways: [number, number][] = [];
  const sttServers: [number, number][] = [];
  const steps = plan.isTimed ? STEPS : 3;
  for (let step = 1, opened = 0; step <= steps; step++) {
    const count = Math.round((plan.idleSockets * step) / steps);
    await pLimit(OPENING_AT_ONCE).map(Array.from({ length: count - opened }), open);
    opened = count;
    const [gatewaysMb, sttMb] = await Promise.all([
      settledMb(cluster.gateways),
      settledMb(cluster.sttServers),
    ]);
    gateways.push([count, gatewaysMb]);
    sttServers.push([count, sttMb]);
  }
  return { gatewayMb: slopeOf(gateways), sttMb: slopeOf(sttServers) };
}

export async function idleSockets(rig: Rig, usual: Crowd): Promise<Findings & { cost: SocketCost }> {
  const { cluster, plan } = rig;
  const count = plan.idleSockets;
  const read = (): Promise<[Use, Use]> => Promise.all([useOf(cluster.gateways), useOf(cluster.sttServers)]);
  const contender = await cluster.contender();
  const leave = new AbortController();
  setMaxListeners(0, leave.signal);
  try {
    const open = (): Promise<unknown> => contender.connect({ onText() {}, signal: leave.signal });
    const memory = await openInSteps(rig, open);
    await warmUp(rig, usual.speakers);
    const crowd = await runCrowd(rig, usual.speakers);
    const from = await read();
    await sleep(500 * plan.crowdSeconds);
    const to = await read();
    const held = await cluster.openStreams('gateway');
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
    return { verdicts, cost: { ...memory, gatewayCores: cores(0), sttCores: cores(1) } };
  } finally {
    leave.abort();
    await cluster.quiet();
  }
}
