import type { Crowd } from '../../crowd.js';
import { useOf } from '../rig/cluster.js';
import type { Rig } from '../rig/rig.js';
import { runCrowd, warmUp } from './crowd.js';

/** Few enough that no partial is shed, which would make a stream look cheaper than it is. */
const SPEAKERS = 4;

export interface PartCost {
  /** CPU seconds for each second of speech, which is cores for each speaker. */
  coresPerStream: number;
  /** Of one process, with its children. */
  memoryMb: number;
}

export interface Baseline {
  crowd: Crowd;
  stt: PartCost;
  gateway: PartCost;
  /** PostgreSQL and Redis. */
  stores: PartCost;
}

/** The waits and the cost of a light load, with nothing wrong. */
export async function measureBaseline(rig: Rig): Promise<Baseline> {
  const { cluster } = rig;
  await warmUp(rig, SPEAKERS);
  const groups = [cluster.sttServers, cluster.gateways, [cluster.postgres, cluster.redis]];
  const before = await Promise.all(groups.map(useOf));
  const crowd = await runCrowd(rig, SPEAKERS);
  const after = await Promise.all(groups.map(useOf));
  const [stt, gateway, stores] = after.map(({ cpuSeconds, memoryMb }, index) => ({
    coresPerStream: (cpuSeconds - before[index]!.cpuSeconds) / crowd.audioSeconds,
    memoryMb: memoryMb / groups[index]!.length,
  })) as [PartCost, PartCost, PartCost];
  return { crowd, stt, gateway, stores };
}
