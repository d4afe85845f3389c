import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSecretStore } from '@saywire/settings';
import { tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { openDesktopSettings } from '../settings/open-settings.js';
import { chooseServer } from './choose-server.js';

const address = (name) => `https://${name}.example`;
const NEW_NAME = `[client]\nserver = "${address('desktop')}"\n`;
const OLD_NAME = `[server]\nurl = "${address('old')}"\n`;

function home({ desktop = '', variables = {} }) {
  const env = { SAYWIRE_HOME: tempFolder(), ...variables };
  writeFileSync(join(env.SAYWIRE_HOME, 'desktop.toml'), desktop);
  const shared = `[client]\nserver = "${address('shared')}"\n[engine]\nworkers = 1\n`;
  writeFileSync(join(env.SAYWIRE_HOME, 'settings.toml'), shared);
  return env;
}

const variables = { SAYWIRE_SERVER: address('variable') };

test.each([
  ['flag', { desktop: OLD_NAME, variables, flag: ['client', 'server'], login: true }],
  ['flag', { desktop: NEW_NAME, variables, flag: ['server', 'url'], login: true }],
  ['variable', { desktop: OLD_NAME + NEW_NAME, variables, login: true }],
  ['old', { desktop: OLD_NAME, login: true }],
  ['old', { desktop: OLD_NAME + NEW_NAME, login: true }],
  ['desktop', { desktop: NEW_NAME, login: true }],
  ['login', { login: true }],
  ['shared', {}],
])('the %s address comes before those below it', async (name, given) => {
  const env = home(given);
  if (given.login)
    await openSecretStore(env).set('latest login', JSON.stringify({ url: address('login'), isHere: false }));
  const flags = given.flag ? [{ flag: '--server', path: given.flag, value: address('flag') }] : [];
  const { values } = await openDesktopSettings(env).load(flags);
  expect(values.client.server).toBe(values.server.url);
  expect(await chooseServer(values.server, env)).toEqual({ kind: 'named', access: { url: address(name) } });
});

test('the address in settings.toml is not used in the modes that run a server here', async () => {
  await expect(chooseServer({ mode: 'local' }, home({}))).rejects.toThrow('cannot start a server');
});

test('a file with the old name stays as it is until the address is changed', async () => {
  const settings = openDesktopSettings(home({ desktop: OLD_NAME }));
  const text = () => readFileSync(settings.file.path, 'utf8');
  const { warnings, sourceOf } = await settings.load();
  expect([text(), warnings]).toEqual([OLD_NAME, []]);
  expect(sourceOf(['client', 'server']).place).toMatch(/line 2$/);

  await settings.file.edit(() => [{ path: ['server', 'url'], value: address('desktop') }]);
  expect(text()).toContain(NEW_NAME);
  expect(text()).not.toContain('url');
  await settings.file.edit(() => [{ path: ['server', 'url'], value: undefined }]);
  expect(text()).not.toContain('example');
});

test('two different addresses in one file are pointed out', async () => {
  const { warnings } = await openDesktopSettings(home({ desktop: OLD_NAME + NEW_NAME })).load();
  expect(warnings).toEqual([expect.stringMatching(/line 4: client.server is ignored .* server.url/)]);
});
