import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireClient } from '@saywire/client';
import { homeFolders } from '@saywire/system';
import { runningGateways } from '@saywire/system/owner-files';
import { eventually, SAYWIRE_MAIN } from '@saywire/testkit';
import { afterEach, expect, onTestFinished, test } from 'vitest';
import { startCloudMock } from '../../../gateway/test/cloud/mocks.js';
import { say } from '../../../gateway/test/cloud/tones.js';
import { findServer, stopOwnServer } from '../../src/server/find-server.js';
import { provideServer } from '../../src/server/server-program.js';
import { newMachine } from './machine.js';

afterEach(stopOwnServer);

test("a newcomer's dictate starts a server, which does not outlive a killed client", async () => {
  const variables = {
    SAYWIRE_ENGINE_MODEL: 'whisper-tiny',
    SAYWIRE_ENGINE_WORKERS: '1',
    SAYWIRE_MODELS: homeFolders().models,
  };
  const { spawn, home } = newMachine(undefined, variables);
  const dictate = await spawn('dictate');
  await eventually(() => expect(dictate.output.stderr).toMatch(/one starts on this machine[^]*Ready/));
  const [url] = await runningGateways(home);
  expect((await fetch(new URL('/readyz', url))).status).toBe(200);
  await dictate.stop('SIGKILL');
  await eventually(async () => expect(await runningGateways(home)).toEqual([]));
});

test('byo-key starts one gateway to the cloud, restarts it after a crash, and stops it for a named server', async () => {
  const cloud = await startCloudMock('groq');
  onTestFinished(cloud.close);
  const { baseUrl } = cloud.settings.groq;
  const { run, home, env } = newMachine();
  provideServer({ mainFile: SAYWIRE_MAIN });
  await expect(findServer({ mode: 'byo-key' }, env)).rejects.toThrow(/did not start.*provider/s);

  writeFileSync(join(home, 'settings.toml'), `[cloud.groq]\nbaseUrl = "${baseUrl}"\n`);
  expect(await run('switch-mode byo-key --cloud groq --with-key --json', cloud.key)).toMatchObject({
    code: 0,
    stdout: '{"mode":"byo-key","url":null}\n',
  });
  const [access, again] = await Promise.all([1, 2].map(() => findServer({ mode: 'byo-key' }, env)));
  expect(again).toEqual(access);
  const stream = new SaywireClient({ ...access, reconnectForMs: 120_000 }).stream();
  const connections = [];
  stream.addListener({ onConnectionChanged: (state) => connections.push(state) });
  await stream.write(say(1));
  await eventually(() => expect(connections).toContain('connected'));
  const [note] = readdirSync(join(home, 'running'));
  process.kill(JSON.parse(readFileSync(join(home, 'running', note), 'utf8')).pid, 'SIGKILL');
  await stream.write(say(2));
  expect((await stream.stop()).text).toBe('w1 w2');

  await findServer({ mode: 'byo-key', url: baseUrl }, env);
  expect(await runningGateways(home)).toEqual([]);
});
