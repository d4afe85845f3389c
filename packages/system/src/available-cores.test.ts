import { expect, test } from 'vitest';
import { cgroupCoreLimit } from './available-cores.js';

const v1 = (quota) => ({ 'cpu/cpu.cfs_quota_us': `${quota}\n`, 'cpu/cpu.cfs_period_us': '100000\n' });

test.each([
  ['no cgroups', '', {}, Infinity],
  ['v2 without a limit', '0::/\n', { 'cpu.max': 'max 100000\n' }, Infinity],
  ['v2 in a container', '0::/\n', { 'cpu.max': '250000 100000\n' }, 2.5],
  [
    'v2 limited by a parent',
    '0::/a/b\n',
    { 'a/cpu.max': '100000 100000\n', 'a/b/cpu.max': '400000 100000\n' },
    1,
  ],
  ['v1 in a container', '5:memory:/docker/1\n4:cpu,cpuacct:/docker/1\n', v1(300000), 3],
  ['v1 without a limit', '4:cpu,cpuacct:/\n', v1(-1), Infinity],
])('%s', (_, groups, files, cores) => {
  const read = (path) =>
    path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? '');
  expect(cgroupCoreLimit(read)).toBe(cores);
});
