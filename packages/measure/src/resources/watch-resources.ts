import { setTimeout as sleep } from 'node:timers/promises';
import { treeUse, type TreeUse } from './process-tree.js';

/** Reading a memory map takes milliseconds of the cores that are being measured. */
const SAMPLE_INTERVAL_MS = 1000;

export interface ResourceUse {
  cpuSeconds: number;
  peakRssMb: number;
  peakPssMb: number | null;
}

export async function watchResources(pid: number): Promise<{ stop(): Promise<ResourceUse> }> {
  const first = await treeUse(pid);
  const samples: Promise<TreeUse>[] = [];
  const timer = setInterval(() => samples.push(treeUse(pid)), SAMPLE_INTERVAL_MS).unref();
  return {
    async stop() {
      clearInterval(timer);
      const all = await Promise.all([...samples, treeUse(pid)]);
      const peak = (read: (use: TreeUse) => number): number =>
        all.reduce((most, use) => Math.max(most, read(use)), read(first));
      return {
        cpuSeconds: peak(({ cpuSeconds }) => cpuSeconds) - first.cpuSeconds,
        peakRssMb: peak(({ rssMb }) => rssMb),
        peakPssMb: first.pssMb === null ? null : peak(({ pssMb }) => pssMb!),
      };
    },
  };
}

/** As a percentage of one core. */
export async function idleCpuPercent(pid: number, seconds: number): Promise<number> {
  const before = await treeUse(pid);
  await sleep(1000 * seconds);
  return (100 * ((await treeUse(pid)).cpuSeconds - before.cpuSeconds)) / seconds;
}
