import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { startMockLlm } from '../../../gateway/test/polish/mock-llm.js';
import { checkKeyring } from '../../src/doctor/check-keyring.js';
import { findServer } from '../../src/server/find-server.js';
import { openDesktopSettings } from '../../src/settings/open-settings.js';
import { startTestServer } from '../core-harness.js';
import { newMachine } from './machine.js';
import { inTmux } from './tmux.js';

let llm, server;
beforeAll(async () => {
  llm = await startMockLlm();
  llm.models = [{ name: 'small:3b', size: 2e9 }];
  server = await startTestServer({ polish: { endpoints: { mock: llm.endpoint() } } });
});

const settingsOf = async ({ env }) => (await openDesktopSettings(env).load()).values;
const fails = (code, text) => ({ code, stderr: expect.stringContaining(text) });

test("the client alone says what to do, and joins a team's server by invitation", async () => {
  const machine = newMachine();
  expect(await machine.alone('dictate')).toMatchObject(fails(2, 'Run "saywire setup"'));
  expect(await machine.alone('switch-mode local')).toMatchObject(fails(2, 'install the full'));
  expect(await machine.alone(`switch-mode hosted ${server.url} --provider github`)).toMatchObject(
    fails(2, 'invitation'),
  );
  expect((await settingsOf(machine)).server).toEqual({ mode: 'hosted' });

  const { body } = await server.user.call('POST', '/v1/me/links');
  const setUp = `setup --json --server ${server.url}/${body.fragment} --gesture toggle --no-history --key`;
  expect(await machine.alone(`${setUp} Nonsense`)).toMatchObject(fails(2, '--key'));
  const { settings } = JSON.parse((await machine.alone(`${setUp} F9`)).stdout);
  expect(settings).toMatchObject({
    server: { url: server.url },
    hotkey: { key: 'F9' },
    dictation: { gesture: 'toggle' },
    history: { enabled: false },
  });

  const { stdout } = await machine.alone('doctor server polish keyring');
  expect(stdout).toMatch(/^ok +server .* from user1\.\nok +polish .*\nok +keyring .*\n$/);

  const { apiKey } = await findServer({ mode: 'hosted' }, machine.env);
  expect(apiKey).toEqual(expect.any(String));
  expect(await findServer({ mode: 'hosted', url: llm.url }, machine.env)).toEqual({ url: llm.url });
});

test.runIf(process.platform === 'linux')('doctor gives a fix for each part that fails', async () => {
  const { run, home } = newMachine(undefined, { SAYWIRE_SERVER: server.url, SAYWIRE_API_KEY: 'wrong' });
  writeFileSync(join(home, 'desktop.toml'), '[microphone]\ndevice = "no such microphone"\n');
  const { code, stdout } = await run('doctor --json');
  const failed = JSON.parse(stdout).checks.filter(({ ok }) => !ok);
  expect(code).toBe(5);
  expect([...new Set(failed.map(({ part }) => part))]).toEqual([
    'microphone',
    'hotkey',
    'paste',
    'server',
    'polish',
  ]);
  expect(failed.filter(({ fix }) => !fix)).toEqual([]);
  expect(failed.find(({ part }) => part === 'server').fix).toContain('unset SAYWIRE_API_KEY');
});

test.runIf(!process.env.SAYWIRE_HOME)('a missing keyring is a warning', async () => {
  const store = { filePath: 'credentials.json', set: async () => 'file', delete: async () => true };
  expect(await checkKeyring(store)).toMatchObject({
    ok: false,
    required: false,
    fix: expect.stringContaining('sign in'),
  });
});

test('the wizard asks on a terminal, and offers Ollama', async (context) => {
  const machine = newMachine(undefined, { OLLAMA_HOST: llm.url });
  expect(await machine.run('setup')).toMatchObject(fails(2, '--yes'));
  const { keys, shows } = await inTmux(context, machine, 'setup', '--device', 'default', '--no-service');
  for (const [question, ...answer] of [
    ['Where should speech'],
    ['Ollama runs here'],
    ['The key to dictate', 'F8'],
    ['How do you want', 'Down'],
    ['Your language', 'de'],
    ['Keep the text'],
  ]) {
    await shows(question);
    for (const key of answer) await keys(...(key === 'Down' ? [key] : ['-l', key]));
    await keys('Enter');
  }
  await shows('exit 0');
  expect(await settingsOf(machine)).toMatchObject({
    server: { mode: 'local' },
    hotkey: { key: 'F8' },
    dictation: { gesture: 'toggle', language: 'de' },
  });
  expect(readFileSync(join(machine.home, 'settings.toml'), 'utf8')).toContain('small:3b');
});
