import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { readHubSettings } from '../src/hub-settings.js';
import { listen } from './mock-hub.js';
import { scene, WEIGHTS } from './scene.js';

const answer = (status, headers) => (response) => response.writeHead(status, headers).end();

/** Forwards plain HTTP to loopback, and records but refuses tunnels. */
async function startProxy() {
  const seen = [];
  const proxy = await listen((incoming, response) => {
    seen.push({ url: incoming.url, login: incoming.headers['proxy-authorization'] });
    request(incoming.url, { method: incoming.method, headers: incoming.headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    ).end();
  });
  proxy.server.on('connect', (incoming, socket) => {
    seen.push({ url: incoming.url });
    socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
  });
  onTestFinished(proxy.close);
  return { host: new URL(proxy.url).host, seen };
}

test('the token goes to the hub and never to the storage host', async () => {
  const { pull, hub } = await scene({ env: { HF_TOKEN: 'hf_example\r\n' } });
  await pull();
  const sent = hub.requests.map(({ host, headers }) => `${host}: ${headers.authorization}`);
  expect(new Set(sent)).toEqual(new Set(['hub: Bearer hf_example', 'storage: undefined']));
});

test.each(['1', 'on', 'Yes', 'TRUE'])('HF_HUB_OFFLINE=%s uses the cache only', async (value) => {
  const { pull, hub, folder } = await scene({ env: { HF_HUB_OFFLINE: value } });
  await expect(pull()).rejects.toThrow('HF_HUB_OFFLINE forbids');
  expect(hub.requests).toEqual([]);
  await pull({ env: { HF_HUB_OFFLINE: '0' } });
  expect((await pull()).folder).toBe(folder);
});

test('goes through the proxy, with its login', async () => {
  const proxy = await startProxy();
  const { pull, hub, expectWhole } = await scene({ env: { http_proxy: `ann:secret@${proxy.host}` } });
  await pull();
  expectWhole();
  expect(proxy.seen).toHaveLength(hub.requests.length);
  expect(proxy.seen[0].login).toBe(`Basic ${btoa('ann:secret')}`);
});

test('NO_PROXY passes the proxy by', async () => {
  const proxy = await startProxy();
  const { pull, expectWhole } = await scene({ env: { HTTP_PROXY: proxy.host, NO_PROXY: '127.0.0.1' } });
  await pull();
  expectWhole();
  expect(proxy.seen).toEqual([]);
});

test('HTTPS is tunnelled, and a refusal is reported without the password', async () => {
  const proxy = await startProxy();
  const { pull, hub } = await scene();
  const env = {
    HF_ENDPOINT: hub.url.replace('http', 'https'),
    HTTPS_PROXY: `http://ann:secret@${proxy.host}`,
  };
  const error = await pull({ env }).catch((failure) => failure);
  expect(proxy.seen[0].url).toBe(new URL(hub.url).host);
  expect(error.message).toMatch(/407.*HTTPS_PROXY/);
  expect(error.message).not.toContain('secret');
});

test('retries while the hub is busy, as soon as it allows', async () => {
  const { hub, pull, expectWhole } = await scene();
  hub.fail('HEAD', 'config.json', answer(429, { ratelimit: '"api";r=0;t=0' }), 3);
  hub.fail('GET', WEIGHTS, answer(503, { 'retry-after': '0' }), 3);
  await pull();
  expectWhole();
});

test.each([
  ['stays broken', answer(500, { 'retry-after': '0' }), 'answered 500', 5],
  ['asks for a day of patience', answer(429, { 'retry-after': '86400' }), 'answered 429', 1],
  ['gates the model', answer(403, { 'x-error-code': 'GatedRepo' }), 'Accept its terms', 1],
  ['is a sign-in page', answer(200, { 'content-type': 'text/html' }), 'sent a web page', 1],
  ['redirects for ever', answer(302, { location: 'config.json' }), 'in a loop', 11],
])('gives up on a hub that %s', async (_, reply, message, requests) => {
  const { hub, pull } = await scene();
  hub.fail('HEAD', 'config.json', reply, 100);
  await expect(pull()).rejects.toMatchObject({
    code: 'download_failed',
    message: expect.stringContaining(message),
  });
  expect(hub.requests).toHaveLength(requests);
});

test.each([
  ['HF_ENDPOINT', 'mirror.example'],
  ['HTTPS_PROXY', 'ftp://proxy.example'],
  ['HF_TOKEN', 'hf_two words'],
])('names %s when it is malformed', (variable, value) => {
  expect(() => readHubSettings({ [variable]: value })).toThrow(variable);
});
