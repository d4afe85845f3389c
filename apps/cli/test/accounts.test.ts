import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { SaywireClient } from '@saywire/client';
import { runSaywire, SAMPLE_PATH, spawnSaywire, tempFolder } from '@saywire/testkit';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { startGithub } from '../../gateway/test/accounts/identity-mocks.js';

/** One person's computer. */
function newMachine(variables = {}) {
  const env = { SAYWIRE_HOME: tempFolder(), ...variables };
  const run = (line, options = {}) =>
    runSaywire(Array.isArray(line) ? line : line.split(' '), { env, ...options });
  async function print(line, options?) {
    const { code, stdout, stderr } = await run(line, options);
    expect(code, stderr).toBe(0);
    return stdout;
  }
  async function serve(...flags) {
    const server = await spawnSaywire(['serve', '--port', '0', '--json', ...flags], { env });
    const ended = server.ended.then(({ stderr }) => Promise.reject(new Error(stderr)));
    while (!server.output.stdout.includes('\n'))
      await Promise.race([once(server.child.stdout, 'data'), ended]);
    return { ...server, ...JSON.parse(server.output.stdout) };
  }
  return {
    home: env.SAYWIRE_HOME,
    run,
    print,
    serve,
    json: async (line) => JSON.parse(await print(`${line} --json`)),
  };
}

const owner = newMachine();
let server, adaKey;

beforeAll(async () => {
  await owner.print('users add ada');
  adaKey = await owner.json('keys create --user ada');
  server = await owner.serve('--model', 'whisper-tiny', '--workers', '1');
});

test("commands on the server's machine need no sign-in, and strangers' do", async () => {
  const transcribe = ['transcribe', SAMPLE_PATH, '--server', server.url.replace('127.0.0.1', 'localhost')];
  expect(await owner.print(transcribe)).toMatch(/welcome/i);
  expect(await newMachine().run(transcribe)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('saywire login'),
  });
  expect(await newMachine().run('whoami')).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('not signed in'),
  });
});

test('a key made before the first start works, until a command revokes it under an open stream', async () => {
  const stream = new SaywireClient({ url: server.url, apiKey: adaKey.key }).stream();
  const failed = new Promise((resolve) => stream.addListener({ onError: resolve }));
  await new Promise((resolve) =>
    stream.addListener({ onMessage: ({ type }) => type === 'ready' && resolve() }),
  );
  await owner.print(`keys revoke ${adaKey.id}`);
  expect(await failed).toMatchObject({ code: 'unauthorized', message: expect.stringContaining('revoked') });
});

test('an invited member signs in, stays a member, and signs out', async () => {
  await owner.print('plans set free --audio 10h --streams 2 --no-cloud');
  const link = (await owner.print('users invite bob --plan free')).trim();
  expect(link).toContain(`${server.url}/#invite=`);
  const bob = newMachine();
  expect(await bob.print(['login', `<${link}>`])).toContain('as bob');
  expect(await bob.json('whoami')).toMatchObject({
    server: server.url,
    plan: { name: 'free', audioSecondsPerMonth: 36_000, concurrentStreams: 2, cloudAllowed: false },
  });
  expect(await bob.run('users add eve')).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('Only an admin'),
  });
  expect((await bob.json('keys')).keys).toMatchObject([{ user: 'bob', kind: 'login' }]);

  const file = join(bob.home, 'credentials.json');
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);
  const [apiKey] = /sw_\w+/.exec(readFileSync(file, 'utf8'));

  // Neither a login nor the owner's key goes to another port of the same host.
  const heard = [];
  const other = createServer(
    (request, response) => (heard.push(request.headers.authorization), response.writeHead(404).end()),
  );
  await once(other.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void other.close());
  for (const machine of [bob, owner]) await machine.run(`whoami --server 127.0.0.1:${other.address().port}`);
  expect(heard).toEqual([undefined, undefined]);

  await bob.print('logout');
  expect(readFileSync(file, 'utf8')).not.toContain(apiKey);
  await expect(new SaywireClient({ url: server.url, apiKey }).request('GET', '/v1/me')).rejects.toThrow(
    'revoked',
  );
});

test('an admin key manages the team from another machine', async () => {
  const { key } = await owner.json('keys create --scopes admin,speech --expires 1d');
  const remote = newMachine();
  await remote.print(`login ${server.url} --with-key`, { input: `${key}\r\n` });
  await remote.print(['users', 'add', '李 明']);
  const made = JSON.parse(await remote.print(['keys', 'create', '--user', '李 明', '--json']));
  expect(made).toMatchObject({ user: '李 明', scopes: ['speech'], expiresAt: expect.any(String) });
  expect(await remote.print(['users', 'set', '李 明', '--disable', '--no-cloud'])).toContain(
    'disabled, no cloud',
  );
  await remote.print(['users', 'remove', '李 明']);
  expect(await remote.print('audit --limit 1')).toMatch(/owner +user\.remove +李 明/);
});

test('login runs the device flow, and the owner still manages a stopped server', async () => {
  const github = await startGithub({ errors: ['authorization_pending'] });
  const host = newMachine({
    SAYWIRE_SIGN_IN_GITHUB_CLIENT_ID: 'app',
    SAYWIRE_SIGN_IN_GITHUB_URL: github.url,
  });
  const gateway = await host.serve('--role', 'gateway', '--stt-servers', github.url);
  expect(await host.run(`login ${gateway.url}`)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('WDJB-MJHT'),
    stdout: expect.stringContaining('as octo'),
  });
  await gateway.stop();
  expect(await host.print('users')).toMatch(/octo +member/);
  expect((await host.json('whoami')).user.name).toBe('octo');
});
