import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, tempFolder } from '@saywire/testkit';
import { expect, it, onTestFinished } from 'vitest';
import { ChildLostError, retryIfChildLost, SupervisedChild } from './index.js';

const entry = new URL('../../test/scripted-child.js', import.meta.url);

function start(script = '', options = {}) {
  const setup = join(tempFolder(), 'script');
  writeFileSync(setup, script);
  const states = [];
  const child = new SupervisedChild({
    name: 'child',
    entry,
    setup,
    onState: (state) => states.push(state),
    ...options,
  });
  onTestFinished(() => child.close());
  return { child, states, setup };
}

it('passes typed arrays, notices and errors both ways', async () => {
  const { child } = start();
  expect(await child.started).toEqual({ pid: child.pid });
  expect(await child.call(Int16Array.of(1, -2, 3).subarray(1))).toEqual(Int16Array.of(-2, 3));
  child.notify('hurry');
  expect(await child.call('notices')).toEqual(['hurry']);
  await expect(child.call('throw')).rejects.toMatchObject({ code: 'internal', message: 'No good.' });
  expect(child.state).toBe('ready');
});

it.each([
  ['exits', 'exit', /exited with code 3/],
  ['blocks its thread', 'block', /did not answer/],
  ['never ends a call', 'forget', /no progress|did not answer/],
])('replaces a child that %s', async (_name, request, reason) => {
  const { child, states } = start('', { hangTimeoutMs: request === 'exit' ? undefined : 300 });
  const { pid } = await child.started;
  const error = await child.call(request).catch((caught) => caught);
  expect(error).toBeInstanceOf(ChildLostError);
  expect(error.message).toMatch(reason);
  await eventually(() => expect(states).toEqual(['ready', 'restarting', 'ready']));
  expect(child.pid).not.toBe(pid);
});

it.runIf(process.platform === 'linux')('finds a stopped child without waiting out the timeout', async () => {
  const { child } = start('', { hangTimeoutMs: 3_600_000 });
  process.kill((await child.started).pid, 'SIGSTOP');
  await expect(child.call('hello')).rejects.toThrow(/stopped/);
});

it.each([
  ['throw', /weights are cut short/],
  ['exit', /exited with code 255 while loading.*missing metadata/],
  ['stall', /took too long/],
])('reports a first load that ends in %s, and does not try again', async (script, message) => {
  const { child, states } = start(script, script === 'stall' ? { loadTimeoutMs: 200 } : {});
  await expect(child.started).rejects.toMatchObject({
    code: 'bad_model',
    message: expect.stringMatching(message),
  });
  expect(states).toEqual(['failed']);
});

it('gives up on a child that no longer loads', async () => {
  const { child, states, setup } = start();
  await child.started;
  writeFileSync(setup, 'throw');
  await expect(child.call('exit')).rejects.toThrow(ChildLostError);
  await eventually(() => expect(child.state).toBe('failed'));
  expect(states.filter((state) => state === 'restarting')).toHaveLength(5);
});

it.each([
  ['until it is answered', ['exit', 'hello', 'exit'], [0, 1], 'hello'],
  ['no more often than allowed', ['exit', 'exit', 'exit', 'hello'], [0, 1, 2], 'worker_failed'],
  ['but not one that the child refused', ['throw', 'hello'], [0], 'internal'],
])('repeats a call whose child was lost %s', async (_name, requests, expectedLosses, expected) => {
  const { child } = start();
  await child.started;
  const seen = [];
  const outcome = await retryIfChildLost(3, async (losses) => {
    seen.push(losses);
    await child.restarted();
    return child.call(requests[losses]);
  }).catch(({ code }) => code);
  expect([seen, outcome]).toEqual([expectedLosses, expected]);
});

it.each(['failed', 'closed'])('stops waiting for a restart once the child has %s', async (state) => {
  const { child, setup } = start();
  await child.started;
  writeFileSync(setup, 'throw');
  await expect(child.call('exit')).rejects.toThrow(ChildLostError);
  await Promise.all([child.restarted(), state === 'closed' && child.close()]);
  expect(child.state).toBe(state);
});

it.skipIf(process.platform === 'win32')('outlives Ctrl-C', async () => {
  const { child, states } = start();
  process.kill((await child.started).pid, 'SIGINT');
  expect(await child.call('hello')).toBe('hello');
  expect(states).toEqual(['ready']);
});

it('dies with a parent that is killed', async () => {
  const setup = join(tempFolder(), 'script');
  writeFileSync(setup, '');
  // The child inherits the pipe, which therefore closes only when both are gone.
  const program = `
    const child = require('node:child_process').fork(new URL(${JSON.stringify(entry)}), [], { execArgv: [] });
    child.send({ type: 'setup', setup: ${JSON.stringify(setup)} });
    child.on('message', ({ type }) => console.log(type));`;
  const parent = spawn(process.execPath, ['-e', program], { stdio: ['ignore', 'pipe', 'inherit'] });
  expect(String(await once(parent.stdout, 'data'))).toContain('loaded');
  parent.kill('SIGKILL');
  expect(await once(parent, 'close')).toEqual([null, 'SIGKILL']);
});
