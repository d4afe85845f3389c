import { readdir, readFile } from 'node:fs/promises';
import { sum } from '../statistics.js';

export interface TreeUse {
  cpuSeconds: number;
  rssMb: number;
  /** Counts a page that several processes share only once. Linux alone has it. */
  pssMb: number | null;
}

/** USER_HZ, the unit of times in /proc, whatever the kernel's own tick. */
const TICKS_PER_SECOND = 100;
const BYTES_PER_MB = 1e6;

/** A process may end between being listed and being read. */
const readProc = (pid: number, file: string): Promise<string> =>
  readFile(`/proc/${pid}/${file}`, 'utf8').catch(() => '');

async function readStat(pid: number): Promise<{ pid: number; parent: number; ticks: number }> {
  const stat = await readProc(pid, 'stat');
  // The fields after the name, which may itself hold spaces and brackets.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  // User and system time, its own and that of the children it has waited for.
  return { pid, parent: Number(fields[1]), ticks: sum(fields.slice(11, 15).map(Number)) };
}

async function linuxTreeUse(root: number): Promise<TreeUse> {
  const all = await Promise.all((await readdir('/proc')).map(Number).filter(Number.isInteger).map(readStat));
  const tree = all.filter(({ pid }) => pid === root);
  for (const { pid } of tree) tree.push(...all.filter(({ parent }) => parent === pid));
  const maps = await Promise.all(tree.map(({ pid }) => readProc(pid, 'smaps_rollup')));
  const totalMb = (field: RegExp): number =>
    (sum(maps.map((text) => Number(field.exec(text)?.[1] ?? 0))) * 1024) / BYTES_PER_MB;
  return {
    cpuSeconds: sum(tree.map(({ ticks }) => ticks)) / TICKS_PER_SECOND,
    rssMb: totalMb(/^Rss: +(\d+)/m),
    pssMb: totalMb(/^Pss: +(\d+)/m),
  };
}

export async function portableTreeUse(root: number): Promise<TreeUse> {
  const [{ default: pidtree }, { default: pidusage }] = await Promise.all([
    import('pidtree'),
    import('pidusage'),
  ]);
  const pids = await pidtree(root, { root: true }).catch(() => []);
  const stats = (await Promise.all(pids.map((pid) => pidusage(pid).catch(() => [])))).flat();
  pidusage.clear();
  return {
    cpuSeconds: sum(stats.map(({ ctime }) => ctime)) / 1000,
    rssMb: sum(stats.map(({ memory }) => memory)) / BYTES_PER_MB,
    pssMb: null,
  };
}

/** The CPU time so far, and the memory now, of a process and all its descendants. */
export const treeUse = process.platform === 'linux' ? linuxTreeUse : portableTreeUse;
