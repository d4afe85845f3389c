import { once } from 'node:events';
import { request } from 'node:http';
import { storedKey } from '@saywire/terminal/account';
import { eventually, runSaywire, spawnSaywire } from '@saywire/testkit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { NODE_HOST } from '../../src/shell/node-host.js';
import { createPageApi } from '../../src/shell/page-api.js';
import { LINK_LIFETIME_MS, startPageServer } from '../../src/shell/page-server.js';
import { startTestCore } from '../core-harness.js';

const bearer = (secret) => ({ authorization: `Bearer ${secret}` });
const follow = (link, headers = {}) =>
  fetch(new URL('/shell/session', link), {
    method: 'POST',
    headers: { ...bearer(link.split('=')[1]), ...headers },
  });

/** Unlike fetch, sends the path and the Host as they are given. */
async function statusOf(link, path, headers) {
  const [reply] = await once(
    request(new URL(link).origin, { path, headers, agent: false }).end(),
    'response',
  );
  return reply.resume().statusCode;
}

test('saywire settings lets in the holder of its link, once, and no other site', async () => {
  const { env } = await startTestCore();
  const command = await spawnSaywire(['settings', '--no-open'], { env });
  const link = await eventually(
    () => /^(http:\/\/127\.0\.0\.1:\d+\/#token=\S+)\n/.exec(command.output.stdout)[1],
  );
  const policy = (await fetch(link)).headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
  expect(await statusOf(link, '/v1/history')).toBe(401);
  expect(await statusOf(link, '/v1/history', bearer(link.split('=')[1]))).toBe(401);
  expect((await follow(link, { origin: 'https://other.example' })).status).toBe(403);

  const key = bearer((await (await follow(link)).json()).secret);
  expect((await follow(link)).status).toBe(401);
  expect(await statusOf(link, '/v1/history', key)).toBe(200);
  expect((await fetch(new URL('/v1/history', link), { method: 'DELETE', headers: key })).status).toBe(204);
  expect(await statusOf(link, '/v1/history', { ...key, 'content-length': 2 ** 30 })).toBe(413);
  for (const origin of ['https://other.example', 'http://127.0.0.1:1', 'null']) {
    expect(await statusOf(link, '/v1/history', { ...key, origin })).toBe(403);
  }
  expect(await statusOf(link, '/v1/history', { ...key, host: `other.example:${new URL(link).port}` })).toBe(
    403,
  );
  for (const path of ['/.inputs', '/assets/..%2f..%2findex.js', '/../index.js']) {
    expect(await statusOf(link, path)).toBe(404);
  }
  expect((await command.stop('SIGINT')).code).toBe(0);
});

test('saywire settings says so when the client is not running', async () => {
  const { code, stderr } = await runSaywire(['settings', '--no-open']);
  expect(code).not.toBe(0);
  expect(stderr).toContain('saywire dictate');
});

test('a link expires', async () => {
  let nowMs = 0;
  const server = await startPageServer(async () => new Response(), { now: () => nowMs });
  onTestFinished(() => server.close());
  const link = server.newLink();
  nowMs = LINK_LIFETIME_MS;
  expect((await follow(link)).status).toBe(401);
});

test('a key is stored only once the server that the user was shown has accepted it', async () => {
  const core = await startTestCore();
  const { url, apiKey } = core.access;
  vi.stubEnv('SAYWIRE_HOME', core.env.SAYWIRE_HOME);
  // Keeps the test away from the real keyring.
  for (const name of ['DBUS_SESSION_BUS_ADDRESS', 'XDG_RUNTIME_DIR']) vi.stubEnv(name, '');
  onTestFinished(() => vi.unstubAllEnvs());
  await eventually(async () => expect((await core.client.status()).server).toBe(url));
  const api = createPageApi(core.send, NODE_HOST);
  const signIn = async (body) =>
    (await api(new Request('http://localhost/shell/sign-in', { method: 'POST', body: JSON.stringify(body) })))
      .status;

  expect(await signIn({ url, key: 'two words' })).toBe(400);
  expect(await signIn({ url, key: 'wrong' })).toBe(401);
  expect(await signIn({ url: 'https://other.example', key: apiKey })).toBe(409);
  expect(await storedKey(url)).toBeUndefined();
  expect(await signIn({ url, key: ` ${apiKey}\n` })).toBe(204);
  expect(await storedKey(url)).toBe(apiKey);
});
