import { SaywireClient, signInWithDevice } from '@saywire/client';
import { accountNameSchema, linkFragment, parseLinkFragment } from '@saywire/protocol';
import { ownerAccess } from '@saywire/system/owner-files';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Attempts, ATTEMPTS_PER_MINUTE } from '../../src/accounts/sign-in/attempts.js';
import { toAccountName } from '../../src/accounts/sign-in/people.js';
import { presentedKey } from '../../src/http/credentials.js';
import { caller, startTestGateway } from '../harness.js';
import { startGithub, startOidc } from './identity-mocks.js';
import { rawRequest } from './raw-request.js';

const tokenOf = (link) => link.split('=')[1];
const redeem = (gateway, token, client = 'program', headers = {}) =>
  gateway.call('POST', '/v1/sign-in/link', { token, client }, headers);
const signIn = ({ url }, provider) =>
  signInWithDevice(new SaywireClient({ url }), { provider, client: 'program', onCode() {} });

describe('links and cookies', async () => {
  const gateway = await startTestGateway({ server: { publicUrl: 'https://speech.example.com' } });
  const admin = await gateway.addUser({ role: 'admin' });
  const invite = async (body) => (await admin.call('POST', '/v1/invitations', body)).body;

  test("the owner's link gives a cookie that only our own pages can use, until sign-out", async () => {
    const token = tokenOf(await gateway.signInLink());
    expect((await redeem(gateway, token, 'browser', { origin: 'https://other.example' })).status).toBe(403);
    const { body, headers } = await redeem(gateway, token, 'browser', {
      origin: 'https://speech.example.com',
    });
    expect(body).toEqual({ user: expect.objectContaining({ name: 'owner' }) });
    const [cookie, ...attributes] = headers.get('set-cookie').split('; ');
    expect(attributes).toEqual(expect.arrayContaining(['HttpOnly', 'Secure', 'SameSite=Strict']));

    const status = async (more) => (await rawRequest(`${gateway.url}/v1/me`, { cookie, ...more })).status;
    expect(await status({ origin: gateway.url })).toBe(200);
    expect(
      await status({ host: 'proxy.example', 'sec-fetch-site': 'same-origin', authorization: 'Basic eDp5' }),
    ).toBe(200);
    expect(await status({ origin: 'null' })).toBe(403);
    expect(await status({ 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'image' })).toBe(403);
    expect(await status({ origin: 'https://other.example', authorization: 'Bearer' })).toBe(401);
    expect(await status({ origin: 'https://other.example', authorization: `Bearer ${admin.key}` })).toBe(200);

    expect(
      (await gateway.call('POST', '/v1/sign-out', undefined, { cookie })).headers.get('set-cookie'),
    ).toContain('Max-Age=0');
    expect(await status()).toBe(401);
    await admin.call('POST', '/v1/sign-out');
    expect((await admin.call('GET', '/v1/me')).status).toBe(200);
  });

  test('an invitation adds its user, and does not hand over an account in use', async () => {
    const link = await invite({ name: 'Ada' });
    expect(link.publicUrl).toBe('https://speech.example.com');
    const token = tokenOf(link.fragment);
    expect((await gateway.call('POST', '/v1/sign-in/link/preview', { token })).body.user).toBe('Ada');
    const ada = caller(gateway.url, (await redeem(gateway, token)).body.key);
    expect((await ada('GET', '/v1/me')).body).toMatchObject({
      user: { role: 'member' },
      scopes: ['speech', 'data', 'keys'],
    });
    await ada('POST', '/v1/sign-out');
    expect((await invite({ name: 'ada' })).error.message).toContain('in use');
    expect((await invite({ name: 'ada', again: true })).user).toBe('Ada');
  });

  test('a link ends when it expires, is withdrawn, or its user or maker is shut out', async () => {
    const [expired, withdrawn, disabled] = await Promise.all(['a', 'b', 'c'].map((name) => invite({ name })));
    const maker = await gateway.addUser({ role: 'admin' });
    const orphaned = (await maker.call('POST', '/v1/invitations', { name: 'd' })).body;
    await gateway.storage.db
      .updateTable('signInLinks')
      .set({ expiresAt: Date.now() })
      .where('id', '=', expired.id)
      .execute();
    await admin.call('DELETE', `/v1/invitations/${withdrawn.id}`);
    await admin.call('PATCH', '/v1/users/c', { disabled: true });
    await admin.call('DELETE', `/v1/team/keys/${maker.keyId}`);
    for (const { fragment } of [expired, withdrawn, disabled, orphaned]) {
      expect((await redeem(gateway, tokenOf(fragment))).status).toBe(401);
    }
  });

  test("the owner's key is given for this gateway's own address alone, and only while it runs", async () => {
    const own = await startTestGateway();
    const { dataFolder } = own.shared;
    const { port } = new URL(own.url);
    expect(await ownerAccess(dataFolder, `http://localhost:${port}`)).toEqual({
      url: own.url,
      apiKey: expect.any(String),
    });
    for (const other of [
      gateway.url,
      `http://example.com:${port}`,
      `http://127.0.0.2:${port}`,
      `${own.url}/other`,
    ]) {
      expect(await ownerAccess(dataFolder, other), other).toBeUndefined();
    }
    await own.close();
    expect(await ownerAccess(dataFolder, own.url)).toBeUndefined();
  });
});

test('an open server is for loopback, takes any key, and answers to no foreign name', async () => {
  await expect(startTestGateway({ server: { auth: false, host: '0.0.0.0' } })).rejects.toThrow('--no-auth');
  const gateway = await startTestGateway({ server: { auth: false } });
  const me = `${gateway.url}/v1/me`;
  expect((await caller(gateway.url, 'anything')('GET', '/v1/me')).body).toMatchObject({
    user: { name: 'owner' },
    key: null,
  });
  expect((await rawRequest(me, { host: 'other.example' })).status).toBe(403);
  expect((await rawRequest(me, { origin: 'https://other.example', authorization: 'Bearer x' })).status).toBe(
    403,
  );
  expect(await gateway.signInLink()).toBeUndefined();
});

test.for([0, 1])('wrong tokens are limited for each address, behind %i proxies', async (trustedProxies) => {
  const gateway = await startTestGateway({ server: { trustedProxies } });
  const guess = (forwarded) => redeem(gateway, 'swl_wrong', 'program', { 'x-forwarded-for': forwarded });
  const replies = await Promise.all(
    Array.from({ length: ATTEMPTS_PER_MINUTE + 1 }, (_, index) => guess(`10.0.0.${index}, 192.0.2.1`)),
  );
  expect(replies.filter(({ status }) => status === 401)).toHaveLength(ATTEMPTS_PER_MINUTE);
  expect(Number(replies.find(({ status }) => status === 429).headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await guess('192.0.2.2')).status).toBe(trustedProxies ? 401 : 429);
});

test('a limited address may try again after a minute', async () => {
  const attempts = new Attempts((await startTestGateway()).storage.db, 'tries');
  for (let count = 0; count < ATTEMPTS_PER_MINUTE; count++) await attempts.take('a', 0);
  await expect(attempts.take('a', 59_999)).rejects.toMatchObject({ retryAfterMs: 1 });
  await expect(attempts.take('a', 60_000)).resolves.toBeUndefined();
});

describe('GitHub', () => {
  const startWith = (mock, more = { organization: 'acme' }) =>
    startTestGateway({ signIn: { github: { ...mock.settings, ...more } } });

  test("waits through pending and an outage, and keys on the account's id, not its name", async () => {
    const mock = await startGithub({
      account: { id: 7, login: 'Owner' },
      errors: ['authorization_pending', 'down'],
    });
    const gateway = await startWith(mock);
    const first = await signIn(gateway, 'github');
    expect(first.user).toMatchObject({ name: 'Owner-2', role: 'member' });
    expect((await caller(gateway.url, first.key)('GET', '/v1/me')).body.key.kind).toBe('login');
    mock.account = { id: 7, login: 'renamed' };
    expect((await signIn(gateway, 'github')).user.id).toBe(first.user.id);
    await (await gateway.addUser({ role: 'admin' })).call('PATCH', '/v1/users/Owner-2', { disabled: true });
    await expect(signIn(gateway, 'github')).rejects.toThrow('disabled');
  });

  test.for([
    [{ membership: 'pending' }, undefined, 'has not yet joined acme'],
    [{ membership: 404 }, undefined, 'not a member of acme'],
    [{ membership: 403 }, undefined, 'does not allow this app'],
    [{ membership: 500 }, undefined, 'did not show who you are'],
    [{}, { allowedUsers: ['ada'] }, 'not among'],
    [{ errors: ['access_denied'] }, undefined, 'declined'],
    [{ errors: ['token_expired'] }, undefined, 'expired'],
    [{}, { clientId: 'other' }, 'incorrect_client_credentials'],
  ])('refuses %j %j', async ([script, settings, message]) => {
    const gateway = await startWith(await startGithub(script), settings);
    await expect(signIn(gateway, 'github')).rejects.toThrow(message);
    expect(await gateway.storage.db.selectFrom('users').select('name').execute()).toEqual([
      { name: 'owner' },
    ]);
  });

  test('any gateway answers a poll, and none asks GitHub sooner than it allows', async () => {
    const mock = await startGithub({ errors: ['slow_down'] });
    const first = await startWith(mock);
    const second = await startTestGateway({ signIn: { github: mock.settings } }, first.shared);
    const { body: start } = await first.call('POST', '/v1/sign-in/device', { provider: 'github' });
    expect(JSON.stringify(start)).not.toContain('device-code');
    const poll = (gateway) =>
      gateway.call('POST', '/v1/sign-in/device/poll', { ticket: start.ticket, client: 'program' });
    expect((await poll(second)).body).toEqual({ state: 'pending', intervalSeconds: 10 });
    const setNextPoll = (nextPollAt) =>
      first.storage.db.updateTable('deviceSignIns').set({ nextPollAt }).execute();
    await setNextPoll(Date.now() + 600_000);
    expect([(await poll(first)).body.state, mock.polls]).toEqual(['pending', 1]);
    await setNextPoll(0);
    expect((await poll(first)).body.state).toBe('done');
    expect((await poll(second)).status).toBe(401);
  });
});

describe('OIDC', () => {
  const startWith = (mock, more = {}, secrets = {}) =>
    startTestGateway({ signIn: { oidc: { ...mock.settings, ...more } } }, { secrets });

  test.for([{}, { hasUserinfo: false }, { secret: 'hush' }])('signs in with %j', async (script) => {
    const mock = await startOidc({ ...script, errors: ['authorization_pending'] });
    const gateway = await startWith(
      mock,
      { allowedEmailDomains: ['Example.com'] },
      { SAYWIRE_OIDC_CLIENT_SECRET: script.secret },
    );
    expect((await signIn(gateway, 'oidc')).user).toMatchObject({ name: 'ada', role: 'member' });
  });

  test.for([
    [{ hasUserinfo: false, signsWithAnotherKey: true }, 'did not show who you are'],
    [{ audience: 'another-app' }, 'did not show who you are'],
    [{ issuer: 'https://other.example' }, 'no usable answer'],
    [{ secret: 'hush' }, 'invalid_client'],
    [{ errors: ['access_denied'] }, 'declined'],
    [{ errors: ['expired_token'] }, 'expired'],
    [{ claims: { sub: '1', email: 'ada@example.com', email_verified: false } }, 'Only verified'],
    [{ claims: { sub: '1', email: 'ada@notexample.com', email_verified: true } }, 'Only verified'],
  ])('refuses %j', async ([script, message]) => {
    const gateway = await startWith(await startOidc(script), { allowedEmailDomains: ['example.com'] });
    await expect(signIn(gateway, 'oidc')).rejects.toThrow(message);
  });

  test.for([
    ['slow_down', 5],
    ['down', 7],
  ])('after %s waits %i s', async ([error, seconds]) => {
    const gateway = await startWith(await startOidc({ errors: [error] }));
    const { ticket } = (await gateway.call('POST', '/v1/sign-in/device', { provider: 'oidc' })).body;
    await gateway.storage.db.updateTable('deviceSignIns').set({ nextPollAt: 0 }).execute();
    const { body } = await gateway.call('POST', '/v1/sign-in/device/poll', { ticket, client: 'program' });
    expect(body.intervalSeconds).toBeCloseTo(seconds, 1);
  });

  test('needs HTTPS beyond loopback', async () => {
    const oidc = { issuer: 'http://id.example.com', clientId: 'app' };
    await expect(startTestGateway({ signIn: { oidc } })).rejects.toThrow('use https://');
  });
});

test("any provider's name becomes an account name, with room for a number", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: 'binary', maxLength: 200, size: 'max' }),
      (name) => accountNameSchema.safeParse(`${toAccountName(name)}-99`).success,
    ),
  );
  expect(['ada@example.com', 'CORP\\ada', '👩'].map(toAccountName)).toEqual([
    'ada@example.com',
    'CORP ada',
    'user',
  ]);
});

test('a key is found in each of its forms, and a token in a link with punctuation after it', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^sw_\w{1,60}$/), (key) => {
      const forms = [
        ...['Bearer ', 'bearer  ', 'Token '].map((scheme) => ({ authorization: scheme + key })),
        ...['saywire, bearer.', 'token, ', 'bearer,'].map((lead) => ({
          'sec-websocket-protocol': lead + key,
        })),
      ];
      for (const headers of forms)
        expect([presentedKey(headers), presentedKey(new Headers(headers))]).toEqual([key, key]);
      expect(parseLinkFragment(`${linkFragment('invite', key)}).`)).toEqual({ kind: 'invite', token: key });
    }),
  );
});
