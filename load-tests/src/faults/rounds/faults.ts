import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from '../rig/cluster.js';
import type { Server } from '../rig/server.js';
import { until } from '../rig/until.js';

export interface Scene {
  cluster: Cluster;
  outageMs: number;
  /** Call it at the moment of the fault. */
  struck(): { takesEnded(): Promise<unknown> };
}

/** Breaks something, and resolves when it is time to mend it, to the way to do so. */
type Fault = (scene: Scene) => Promise<() => Promise<void> | void>;

async function busy(servers: readonly Server[], series: string): Promise<Server> {
  let found: Server | undefined;
  await until('a server has a live stream', async () => {
    for (const server of servers) if ((await server.metric(series)) > 0) found = server;
    return found !== undefined;
  });
  return found!;
}

const VICTIMS = {
  stt: ({ sttServers }: Cluster) => busy(sttServers, 'stt_streams{priority="live"}'),
  gateway: ({ gateways }: Cluster) => busy(gateways, 'gateway_streams{priority="live"}'),
};

/** The STT server must replace its child by itself. */
const child =
  (file: string, signal: NodeJS.Signals): Fault =>
  async ({ cluster, struck }) => {
    const server = await VICTIMS.stt(cluster);
    const pid = await server.childPid(file);
    if (!pid) throw new Error(`The STT server has no ${file}.`);
    process.kill(pid, signal);
    struck();
    return () =>
      until(`${file} is replaced`, async () => {
        const isReplaced = ((await server.childPid(file)) ?? pid) !== pid;
        return isReplaced && (await server.metric('stt_workers')) > 0;
      });
  };

/** It stays down until its takes have ended, so they can only have done so on its twin. */
const server =
  (role: keyof typeof VICTIMS, signal: 'SIGKILL' | 'SIGSTOP' | 'SIGTERM'): Fault =>
  async ({ cluster, struck }) => {
    const victim = await VICTIMS[role](cluster);
    if (signal === 'SIGSTOP') {
      victim.signal(signal);
      await struck().takesEnded();
      return () => victim.signal('SIGCONT');
    }
    const [code] = await Promise.all([victim.end(signal), struck().takesEnded()]);
    if (signal === 'SIGTERM' && code !== 0)
      throw new Error(`A drain ended with code ${code}:\n${victim.output}`);
    return () => victim.start();
  };

const store =
  (name: 'redis' | 'postgres', how: 'kill' | 'stall'): Fault =>
  async ({ cluster, outageMs, struck }) => {
    const service = cluster[name];
    struck();
    await service[how]();
    await sleep(outageMs);
    return async () => void (await (how === 'kill' ? service.start() : service.wake()));
  };

const sockets =
  (how: 'cut' | 'silence'): Fault =>
  async ({ cluster, struck }) => {
    const mend = cluster.balancer[how]();
    await struck().takesEnded();
    return () => mend?.();
  };

export const FAULTS = {
  none: ['None', async ({ struck }) => (struck(), () => {})],
  'worker-kill': ['Worker killed', child('worker-child', 'SIGKILL')],
  'worker-stall': ['Worker stalled', child('worker-child', 'SIGSTOP')],
  'stt-kill': ['STT server killed', server('stt', 'SIGKILL')],
  'stt-stall': ['STT server stalled', server('stt', 'SIGSTOP')],
  'stt-drain': ['STT server drained', server('stt', 'SIGTERM')],
  'gateway-kill': ['Gateway killed', server('gateway', 'SIGKILL')],
  'gateway-stall': ['Gateway stalled', server('gateway', 'SIGSTOP')],
  'gateway-drain': ['Gateway drained', server('gateway', 'SIGTERM')],
  'redis-kill': ['Redis killed, and back empty', store('redis', 'kill')],
  'redis-stall': ['Redis stalled', store('redis', 'stall')],
  'postgres-kill': ['PostgreSQL killed', store('postgres', 'kill')],
  'postgres-stall': ['PostgreSQL stalled', store('postgres', 'stall')],
  'socket-kill': ['Sockets cut', sockets('cut')],
  'socket-stall': ['Sockets stalled', sockets('silence')],
} satisfies Record<string, [title: string, fault: Fault]>;

export type FaultName = keyof typeof FAULTS;
export const FAULT_NAMES = Object.keys(FAULTS) as FaultName[];
