import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { withFileLock } from './file-lock.js';

function inAnotherProcess(path, body) {
  const script = `
    import { readFile, writeFile } from 'node:fs/promises';
    import { withFileLock } from '${new URL('../dist/file-lock.js', import.meta.url)}';
    const path = process.argv[1];
    ${body}`;
  const child = spawn(process.execPath, ['--input-type=module', '--eval', script, path]);
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

test('processes that wait on a killed holder take turns', async () => {
  const path = join(tempFolder(), 'count');
  writeFileSync(path, '0');
  const holder = inAnotherProcess(
    path,
    `await withFileLock(path, () => new Promise(() => { console.log('held'); process.stdin.resume(); }));`,
  );
  await once(holder.stdout, 'data');
  const count = `
    console.log('waiting');
    const add = async () => writeFile(path, String(Number(await readFile(path, 'utf8')) + 1));
    await Promise.all(Array.from({ length: 5 }, () => withFileLock(path, add)));`;
  const waiters = [1, 2, 3].map(() => inAnotherProcess(path, count));
  const exits = Promise.all(waiters.map((waiter) => once(waiter, 'exit')));
  await Promise.all(waiters.map((waiter) => once(waiter.stdout, 'data')));
  expect(readFileSync(path, 'utf8')).toBe('0');
  holder.kill('SIGKILL');
  await exits;
  expect(readFileSync(path, 'utf8')).toBe('15');
});

test('is released, leaving nothing, when the work throws', async () => {
  const folder = tempFolder();
  await expect(withFileLock(join(folder, 'a'), () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(readdirSync(folder)).toEqual([]);
});

test('a holder on another machine keeps the lock until its heartbeat stops', async () => {
  const path = join(tempFolder(), 'a');
  const owner = join(`${path}.lock`, 'elsewhere_1_token');
  mkdirSync(`${path}.lock`);
  writeFileSync(owner, '');
  await expect(withFileLock(path, () => 'mine', { signal: AbortSignal.abort() })).rejects.toThrow('aborted');
  utimesSync(owner, 0, 0);
  expect(await withFileLock(path, () => 'mine')).toBe('mine');
});
