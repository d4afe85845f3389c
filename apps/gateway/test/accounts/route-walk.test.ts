import { api, SCOPES } from '@saywire/protocol';
import { Validator } from '@seriousme/openapi-schema-validator';
import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { caller, startTestGateway } from '../harness.js';
import { rawRequest, UPGRADE } from './raw-request.js';

/** A route is open to strangers only by being listed here. */
const PUBLIC = [
  'GET /healthz',
  'GET /openapi.json',
  'GET /readyz',
  'GET /v1/sign-in',
  'POST /v1/sign-in/device',
  'POST /v1/sign-in/device/poll',
  'POST /v1/sign-in/link',
  'POST /v1/sign-in/link/preview',
  'POST /v1/sign-out',
];
const ADMIN_SCOPES = ['admin', 'metrics'];
const PRIVATE_WORD = 'Zebrafinch';

const gateway = await startTestGateway();
const openGateway = await startTestGateway({ server: { auth: false } });
const nameOf = (route) => `${route.method} ${route.path}`;
const pathOf = (route, value = 'nothing') => route.path.replace(/:\w+(\{[^}]*\})?/g, value);
const guarded = gateway.routes.filter((route) => route.access !== 'public');
const member = await gateway.addUser();
const admin = await gateway.addUser({ role: 'admin' });

/** The HTTP status, or for a socket that is accepted in order to be told why not, the status of that error. */
async function statusOf(route, key) {
  if (route.method !== 'WEBSOCKET')
    return (await caller(gateway.url, key)(route.method, pathOf(route))).status;
  const socket = new WebSocket(gateway.url + route.path, {
    headers: key && { authorization: `Bearer ${key}` },
  });
  return new Promise((resolve) => {
    socket.on('error', () => {});
    socket.on('unexpected-response', (_, reply) => resolve(reply.statusCode));
    socket.on('open', () => socket.send('not a message'));
    socket.on('message', (data) =>
      resolve({ unauthorized: 401, forbidden: 403 }[JSON.parse(data).code] ?? 101),
    );
    socket.on('close', () => resolve(101));
  }).finally(() => socket.terminate());
}

const expectAdmitted = async (route, key) =>
  expect([401, 403, 500]).not.toContain(await statusOf(route, key));

test('no route is public by accident, or declared twice', () => {
  const names = gateway.routes.map(nameOf);
  expect(new Set(names).size).toBe(names.length);
  expect(
    gateway.routes
      .filter((route) => route.access === 'public')
      .map(nameOf)
      .sort(),
  ).toEqual(PUBLIC);
});

test("every declared route is served, and only other vendors' routes are declared elsewhere", () => {
  const declared = Object.values(api).flatMap(Object.values).map(nameOf);
  const served = gateway.routes.filter((route) => !route.errorBody).map(nameOf);
  expect(served.sort()).toEqual(declared.sort());
});

test('what concerns the whole team is changed by admins only', () => {
  const ofTeam = guarded.filter(
    ({ path, method }) =>
      /^\/v1\/(users|plans|invitations|audit|team\/keys)/.test(path) ||
      (path.includes('/team') && method !== 'GET'),
  );
  expect(ofTeam.length).toBeGreaterThan(10);
  expect(ofTeam.filter((route) => route.access !== 'admin').map(nameOf)).toEqual([]);
});

describe.for(guarded.map((route) => [nameOf(route), route]))('%s', ([, route]) => {
  test('refuses a stranger, and admits a member and an admin as declared', async () => {
    expect(await statusOf(route)).toBe(401);
    expect(await statusOf(route, 'sw_unknown')).toBe(401);
    if (ADMIN_SCOPES.includes(route.access)) expect(await statusOf(route, member.key)).toBe(403);
    else await expectAdmitted(route, member.key);
    await expectAdmitted(route, admin.key);
  });

  test('needs its scope and no other', async () => {
    if (route.access === 'signed-in') {
      for (const scope of SCOPES)
        await expectAdmitted(route, (await gateway.addUser({ role: 'admin', scopes: [scope] })).key);
      return;
    }
    const without = await gateway.addUser({
      role: 'admin',
      scopes: SCOPES.filter((scope) => scope !== route.access),
    });
    expect(await statusOf(route, without.key)).toBe(403);
    await expectAdmitted(route, (await gateway.addUser({ role: 'admin', scopes: [route.access] })).key);
  });

  test("refuses another origin's page, with a cookie and on an open server", async () => {
    const isSocket = route.method === 'WEBSOCKET';
    const headers = {
      origin: 'http://127.0.0.1:1',
      cookie: `saywire_session=${admin.key}`,
      ...(isSocket && UPGRADE),
    };
    for (const { url } of [gateway, openGateway]) {
      const { status, text } = await rawRequest(
        url + pathOf(route),
        headers,
        isSocket ? 'GET' : route.method,
      );
      expect([status, text]).toEqual([403, expect.stringContaining('another site')]);
    }
  });
});

test("no route shows or changes another user's data", async () => {
  const holder = await gateway.addUser({ name: 'holder' });
  const voiceprint = {
    model: 'test',
    vector: Buffer.from(new Float32Array(192).fill(0.5).buffer).toString('base64'),
    seconds: 5,
  };
  const belongings = {
    '/v1/keys': { name: PRIVATE_WORD },
    '/v1/voices': { name: PRIVATE_WORD, ...voiceprint },
    '/v1/dictionary': { text: PRIVATE_WORD },
  };
  for (const [path, body] of Object.entries(belongings)) {
    expect((await holder.call('POST', path, body)).body, path).toHaveProperty('id');
  }
  // An archive holds the time at which it was made.
  const reads = guarded.filter(
    (route) =>
      route.method === 'GET' && !route.path.includes(':') && !route.produces?.includes('application/zip'),
  );
  const everything = async () =>
    JSON.stringify(
      await Promise.all(reads.map(async ({ path }) => (await holder.call('GET', path)).body)),
      (name, value) => (['lastUsedAt', 'requestId'].includes(name) ? undefined : value),
    );
  const before = await everything();
  expect(before).toContain(PRIVATE_WORD);
  const handles = new Set([holder.name, ...[...before.matchAll(/"id":"?([\w-]+)/g)].map(([, id]) => id)]);

  const query = `?user=${holder.name}&userId=${holder.id}`;
  for (const route of guarded.filter(({ method }) => method !== 'WEBSOCKET')) {
    for (const handle of route.path.includes(':') ? handles : ['']) {
      const body = { GET: undefined, PATCH: { note: 'changed' } }[route.method];
      const reply = await member.call(route.method, pathOf(route, handle) + query, body);
      expect(JSON.stringify(reply.body), nameOf(route)).not.toContain(PRIVATE_WORD);
      if (reply.status < 400) expect(JSON.stringify(reply.body), nameOf(route)).not.toContain(holder.id);
    }
  }
  expect(await everything()).toBe(before);
});

test('a request that offers HTTP/2 is served as HTTP/1.1, body and all', async () => {
  const headers = {
    authorization: `Bearer ${admin.key}`,
    connection: 'Upgrade, HTTP2-Settings',
    upgrade: 'h2c',
  };
  const body = `{${' '.repeat(500_000)}"name": "from java"}`;
  const { status, text } = await rawRequest(`${gateway.url}/v1/keys`, headers, 'POST', body);
  expect([status, JSON.parse(text).name]).toEqual([201, 'from java']);
});

test('every table of personal data goes with its user', async () => {
  const { db } = gateway.storage;
  const tables = (await db.introspection.getTables()).filter(({ columns }) =>
    columns.some(({ name }) => name === 'user_id'),
  );
  expect(tables.length).toBeGreaterThan(2);
  for (const { name } of tables) {
    const { rows } = await sql`select * from pragma_foreign_key_list(${name})`.execute(db);
    expect(rows, name).toContainEqual(expect.objectContaining({ table: 'users', onDelete: 'CASCADE' }));
  }
});

test('the OpenAPI document is valid, and has every route with its schemas', async () => {
  const { body: document } = await gateway.call('GET', '/openapi.json');
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const operations = Object.values(document.paths).flatMap(Object.values);
  expect(new Set(operations.map((operation) => operation.operationId)).size).toBe(gateway.routes.length);
  for (const [path, methods] of Object.entries(document.paths)) {
    for (const { parameters } of Object.values(methods)) {
      const inPath = parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => `{${name}}`);
      expect(inPath, path).toEqual(path.match(/\{\w+\}/g) ?? []);
    }
  }
  const { post } = document.paths['/v1/users'];
  expect(post.security).toContainEqual({ key: ['admin'] });
  expect(post.requestBody.content['application/json'].schema.required).toEqual(['name']);
  expect(post.responses[201].content['application/json'].schema.properties.role.enum).toEqual([
    'admin',
    'member',
  ]);
});
