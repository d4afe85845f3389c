import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { Settings } from './settings.js';

const schema = z.strictObject({
  server: z
    .strictObject({
      host: z.string().default('local'),
      port: z.int().max(65_535).default(1),
      auth: z.boolean().default(true),
      device: z.enum(['cpu', 'cuda']).optional(),
      allowedOrigins: z.array(z.string()).default([]),
    })
    .prefault({}),
  endpoints: z
    .record(z.string(), z.strictObject({ url: z.url(), apiKeyEnv: z.string().optional() }))
    .default({}),
});

function open({ toml, secrets, env } = {}) {
  const home = tempFolder();
  if (toml !== undefined) writeFileSync(join(home, 'settings.toml'), toml);
  if (secrets !== undefined) writeFileSync(join(home, 'secrets.env'), secrets, { mode: 0o600 });
  return new Settings({ schema, fileName: 'settings.toml', env: { SAYWIRE_HOME: home, ...env } });
}
const textOf = (settings) => readFileSync(settings.file.path, 'utf8');
const set = (settings, key, value) => settings.file.edit(() => [{ path: key.split('.'), value }]);

describe('layers', () => {
  const toml = '\n[server]\nport = 2';
  const secrets = 'SAYWIRE_SERVER_PORT=3';
  const env = { SAYWIRE_SERVER_PORT: '4' };
  const path = ['server', 'port'];

  test.each([
    ['flag', { toml, secrets, env }, 5, 5, /^--port$/],
    ['environment', { toml, secrets, env }, undefined, 4, /^SAYWIRE_SERVER_PORT$/],
    ['secrets', { toml, secrets, env: { SAYWIRE_SERVER_PORT: '' } }, undefined, 3, /secrets.env, line 1$/],
    ['file', { toml }, undefined, 2, /settings.toml, line 3$/],
    ['default', {}, undefined, 1, /^$/],
  ])('%s comes before those below it', async (layer, files, value, port, place) => {
    const loaded = await open(files).load([{ flag: '--port', path, value }]);
    expect(loaded.values.server.port).toBe(port);
    expect(loaded.sourceOf(path).layer).toBe(layer);
    expect(loaded.sourceOf(path).place ?? '').toMatch(place);
  });

  test('variables hold switches, choices, lists and tables', async () => {
    const env = {
      SAYWIRE_SERVER_AUTH: 'Off',
      SAYWIRE_SERVER_DEVICE: 'CUDA',
      SAYWIRE_SERVER_ALLOWED_ORIGINS: 'a, b,',
      SAYWIRE_ENDPOINTS: '{ near = { url = "http://127.0.0.1" } }',
    };
    expect((await open({ env }).load()).values).toMatchObject({
      server: { auth: false, device: 'cuda', allowedOrigins: ['a', 'b'] },
      endpoints: { near: { url: 'http://127.0.0.1' } },
    });
  });

  test('a bad variable is named, and a misspelt one is warned of', async () => {
    await expect(open({ env: { SAYWIRE_SERVER_PORT: '80a' } }).load()).rejects.toThrow(
      /^SAYWIRE_SERVER_PORT: server.port must be/,
    );
    const { warnings } = await open({
      env: { SAYWIRE_PORT: '1', SAYWIRE_SERVER_HOTS: 'a', SAYWIRE_API_KEY: 'k' },
    }).load();
    expect(warnings).toEqual([
      expect.stringMatching(/mean SAYWIRE_SERVER_PORT/),
      expect.stringMatching(/mean SAYWIRE_SERVER_HOST/),
    ]);
  });

  test('a secret comes from the environment, else from secrets.env', async () => {
    const { secret } = await open({ secrets: 'A=file\nB=file\nC=', env: { A: 'env' } }).load();
    expect(['A', 'B', 'C', 'toString'].map(secret)).toEqual(['env', 'file', undefined, undefined]);
  });
});

describe('reading the file', () => {
  test.each([
    ['[server]\n\nprot = 1', 'line 3: server.prot is not a setting. Did you mean server.port?'],
    [
      '[server]\nallowed_origins = []',
      'line 2: server.allowed_origins is not a setting. Did you mean server.allowedOrigins?',
    ],
    ['\n[sever]\nport = 1', 'line 2: sever is not a setting. Did you mean server?'],
    ['port = 1', 'line 1: port is not a setting. Did you mean server.port?'],
    ['[endpoints.a]\nulr = "x"', 'line 2: endpoints.a.ulr is not a setting. Did you mean endpoints.a.url?'],
    ['\n[endpoints.a]', 'line 2: endpoints.a.url is missing.'],
    ['[endpoints.a]\napiKey = "hush"', 'line 2: endpoints.a.apiKey is not a setting. Secrets are kept apart'],
    ['[server]\nport = "hush"', 'line 2: server.port must be a number'],
    ['[server]\nport = 70000', 'line 2: server.port must be at most 65535.'],
    ['[server]\ndevice = "gpu"', 'line 2: server.device must be one of cpu, cuda.'],
    ['[server]\nallowedOrigins = [\n"a",\n2]', 'line 4: server.allowedOrigins.1 must be text'],
    ['[server]\nhost = “hush”', 'line 2: It has curly quotes'],
    ['[server]\nhost = hush', 'line 2: Text needs quotes'],
    ['[server]\nhost = "C:\\Users"', 'line 2: A backslash'],
    ['[server]\nhost\u00a0= "hush"', 'line 2: It has a no-break'],
    ['[server]\nauth = False', 'line 2: Write true or false'],
    ['server:\n  port: 1', 'line 1: This file is TOML'],
    ['[server]\nport = 1\nport = 2', 'line 3: This key or section is given twice'],
    ['version = "one"', "line 1: version is the file's format"],
    [Buffer.from('\n# Büro', 'latin1'), 'line 2 is in another encoding'],
  ])('explains %j', async (toml, message) => {
    const error = await open({ toml })
      .load()
      .catch((error) => error);
    expect(error.code).toBe('bad_settings');
    expect(error.message).toContain('settings.toml');
    expect(error.message).toContain(message);
    expect(error.message).not.toContain('hush');
  });

  test('reads and edits what Notepad saves', async () => {
    const settings = open({ toml: Buffer.from('\ufeff# Büro\r\n[server]\r\nhost = "é"', 'utf16le') });
    expect((await settings.load()).values.server.host).toBe('é');
    await set(settings, 'server.port', 2);
    expect(textOf(settings)).toBe('# Büro\r\n[server]\r\nhost = "é"\r\nport = 2\r\n');
  });

  test('refuses a newer version and leaves it untouched', async () => {
    const toml = 'version = 2\nwhatever comes next';
    const settings = open({ toml });
    await expect(settings.load()).rejects.toThrow('newer Saywire');
    await expect(set(settings, 'server.port', 2)).rejects.toThrow('newer Saywire');
    await expect(settings.file.import('new', Buffer.from('[server]'))).rejects.toThrow('newer Saywire');
    expect(textOf(settings)).toBe(toml);
  });
});

describe('changing the file', () => {
  test('a new file has a version, and changes made at once are all kept', async () => {
    const settings = open();
    await Promise.all([...'abcd'].map((name) => set(settings, `endpoints.${name}.url`, 'http://127.0.0.1')));
    expect(Object.keys((await settings.load()).values.endpoints).sort()).toEqual([...'abcd']);
    expect(textOf(settings)).toMatch(/^version = 1\n/);
    expect(readdirSync(settings.folder)).toEqual(['settings.toml']);
  });

  test('a bad value changes nothing, even where the old one was as bad', async () => {
    const toml = '[server]\nport = "x"\n';
    const settings = open({ toml });
    await expect(set(settings, 'server.port', 'y')).rejects.toThrow('must be a number');
    await expect(set(settings, 'endpoints.a.apiKeyEnv', 'KEY')).rejects.toThrow('url is missing');
    await expect(set(settings, 'server.allowedOrigins', [null])).rejects.toThrow('no null');
    await expect(set(settings, 'endpoints.__proto__.url', 'http://a')).rejects.toThrow('__proto__');
    expect(textOf(settings)).toBe(toml);
  });

  test('a broken file is mended one key at a time', async () => {
    const settings = open({ toml: '[server]\nhost = “a”\nprot = 1\nauth = False\n' });
    await set(settings, 'server.host', 'b');
    expect(textOf(settings)).toBe('[server]\nhost = "b"\nprot = 1\nauth = False\n');
    await set(settings, 'server.prot', undefined);
    await set(settings, 'server.auth', undefined);
    expect((await settings.load()).values.server).toMatchObject({ host: 'b', auth: true });
  });

  test('keeps a link and its permissions', async () => {
    const settings = open();
    const target = join(tempFolder(), 'shared.toml');
    writeFileSync(target, '', { mode: 0o640 });
    symlinkSync(target, settings.file.path);
    await set(settings, 'server.port', 2);
    expect(lstatSync(settings.file.path).isSymbolicLink()).toBe(true);
    expect(statSync(target).mode & 0o777).toBe(0o640);
  });

  test('an import is checked first, and no backup replaces another', async () => {
    const { file } = open({ toml: 'broken' });
    await expect(file.import('new.toml', Buffer.from('\nport = 1'))).rejects.toThrow('new.toml, line 2');
    await expect(file.import('new.toml', Buffer.from('\n'))).rejects.toThrow('empty');
    const first = await file.import('new.toml', Buffer.from('server.port = 2'));
    const second = await file.import('new.toml', Buffer.from('server.port = 3 # hush'));
    expect([first, second].map((path) => readFileSync(path, 'utf8'))).toEqual(['broken', 'server.port = 2']);
    expect(await file.export()).toBe('version = 1\n\n[server]\nport = 3\n');
  });
});
