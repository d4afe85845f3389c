import { expect, test } from 'vitest';
import { api, SaywireClient } from './index.js';

function clientAnswering(reply) {
  const requests = [];
  const fetch = async (request) => (requests.push(request), reply);
  return { requests, client: new SaywireClient({ url: 'http://gateway/under', apiKey: 'sw_key', fetch }) };
}

test('a call puts each part where its route declares it', async () => {
  const { client, requests } = clientAnswering(new Response(null, { status: 204 }));
  const params = { id: 'a/b?c', speakerId: ':id $&' };
  expect(await client.call(api.meetings.renameSpeaker, { params, body: { name: 'Ada' } })).toBeUndefined();
  const [request] = requests;
  expect([request.method, request.url, await request.json()]).toEqual([
    'PATCH',
    'http://gateway/under/v1/meetings/a%2Fb%3Fc/speakers/%3Aid%20%24%26',
    { name: 'Ada' },
  ]);
  expect(request.headers.get('authorization')).toBe('Bearer sw_key');
});

test('a reply that breaks the declaration is refused', async () => {
  const { client } = clientAnswering(Response.json({ users: 'none' }));
  await expect(client.call(api.users.list)).rejects.toMatchObject({ code: 'connection_failed' });
});

test('a 503 is a reply only where the route says so', async () => {
  const warming = () => clientAnswering(Response.json({ state: 'loading' }, { status: 503 })).client;
  expect(await warming().call(api.monitoring.ready)).toEqual({ state: 'loading' });
  await expect(warming().call(api.me.get)).rejects.toMatchObject({ retryable: true });
});

test.for([
  ['a declaration', api.meetings.export, { params: { id: 'm1' } }],
  ['a path', '/v1/meetings/m1/export', {}],
])('a download by %s gives the bytes', async ([, route, options]) => {
  const { client, requests } = clientAnswering(new Response('WEBVTT'));
  const body = await client.download(route, { ...options, query: { format: 'vtt' } });
  expect(await new Response(body).text()).toBe('WEBVTT');
  expect(requests[0].url).toBe('http://gateway/under/v1/meetings/m1/export?format=vtt');
});

test("a proxy's 503 is worth another try, even where the route has a 503 of its own", async () => {
  const { client } = clientAnswering(new Response('<h1>Down</h1>', { status: 503 }));
  await expect(client.call(api.monitoring.ready)).rejects.toMatchObject({ retryable: true });
});
