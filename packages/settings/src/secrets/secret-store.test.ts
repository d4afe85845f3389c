import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { systemKeyring } from './keyring.js';
import { openSecretStore, secretStoreAt } from './secret-store.js';

const newFile = () => join(tempFolder(), 'credentials.json');

test('with SAYWIRE_HOME, secrets stay in a file there that only its owner reads', async () => {
  const home = join(tempFolder(), 'new');
  const store = openSecretStore({ SAYWIRE_HOME: home });
  expect(await store.get('a')).toBeUndefined();
  expect(await Promise.all([store.set('a', '1'), store.set('b', '2')])).toEqual(['file', 'file']);
  expect(store.filePath).toBe(join(home, 'credentials.json'));
  expect(statSync(store.filePath).mode & 0o777).toBe(0o600);
  expect([await store.delete('a'), await store.delete('a'), await store.get('b')]).toEqual([
    true,
    false,
    '2',
  ]);
});

test('a keyring takes the secret out of the file, and says so when it is locked', async () => {
  const file = newFile();
  await secretStoreAt(file, undefined).set('a', 'hush');
  const held = new Map();
  const store = secretStoreAt(file, async ({ action, name, value }) => {
    if (action !== 'get') held.set(name, value);
    return held.get(name);
  });
  expect([await store.set('a', 'hush'), await store.get('a')]).toEqual(['keyring', 'hush']);
  expect(readFileSync(file, 'utf8')).not.toContain('hush');
  await expect(secretStoreAt(file, () => Promise.reject(new Error())).get('a')).rejects.toThrow('locked');
  await store.delete('a');
  expect(held.get('a')).toBeUndefined();
});

test.runIf(process.platform === 'linux')('a missing or silent keyring gives way to the file', async () => {
  const socket = join(tempFolder(), 'bus');
  const silent = createServer((connection) => connection.resume()).listen(socket);
  onTestFinished(() => void silent.close());
  await once(silent, 'listening');
  for (const env of [{}, { DBUS_SESSION_BUS_ADDRESS: `unix:path=${socket}` }]) {
    const store = secretStoreAt(newFile(), systemKeyring(env, 1000));
    expect([await store.set('a', '1'), await store.get('a')]).toEqual(['file', '1']);
  }
});

test.each([
  ['{"version":2,"vault":{}}', 'newer Saywire'],
  ['{"version":1,"secr', 'damaged'],
])('leaves %s untouched', async (text, message) => {
  const file = newFile();
  writeFileSync(file, text);
  await expect(secretStoreAt(file, undefined).set('a', '1')).rejects.toThrow(message);
  expect(readFileSync(file, 'utf8')).toBe(text);
});
