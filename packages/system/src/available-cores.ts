import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

/** A file's text, or '' if it cannot be read. */
type ReadText = (path: string) => string;

function readIfPresent(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** `/a/b` gives '', '/a' and '/a/b': a limit on any ancestor binds, and a container sees its own at the root. */
function withAncestors(group: string): string[] {
  const names = group.split('/').filter(Boolean);
  return ['', ...names.map((_, index) => `/${names.slice(0, index + 1).join('/')}`)];
}

function quotaInCores(quota: string | undefined, period: string | undefined): number {
  const cores = Number(quota) / Number(period);
  return cores > 0 ? cores : Infinity;
}

/** The tightest CPU quota of this process's cgroups (v1 or v2) in cores, or Infinity. */
export function cgroupCoreLimit(read: ReadText): number {
  const limits = read('/proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, group] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      if (controllers === undefined || group === undefined) return [];
      return withAncestors(group).map((path) => {
        if (controllers === '') {
          const [quota, period] = read(`/sys/fs/cgroup${path}/cpu.max`).split(' ');
          return quotaInCores(quota, period);
        }
        if (!controllers.split(',').includes('cpu')) return Infinity;
        const folder = `/sys/fs/cgroup/cpu${path}`;
        return quotaInCores(read(`${folder}/cpu.cfs_quota_us`), read(`${folder}/cpu.cfs_period_us`));
      });
    });
  return Math.min(...limits);
}

/** The cores this process can keep busy. A fractional quota rounds down, as threads beyond it get throttled. */
export function availableCores(): number {
  return Math.max(1, Math.floor(Math.min(availableParallelism(), cgroupCoreLimit(readIfPresent))));
}
