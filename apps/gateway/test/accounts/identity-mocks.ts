import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { onTestFinished } from 'vitest';

const GRANT_TYPE = 'urn:ietf:params:oauth:grant-type:device_code';

async function serve(answer) {
  const server = createServer(async (request, response) => {
    const form = Object.fromEntries(new URLSearchParams(await text(request)));
    const [status, body, headers] = (await answer(request.url, form, request.headers)) ?? [404, {}];
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const grant = (url) => ({
  device_code: 'device-code',
  user_code: 'WDJB-MJHT',
  verification_uri: `${url}/device`,
  expires_in: 900,
  interval: 0,
});

/** GitHub Enterprise Server. `errors` are what the next polls get, and `isApproved` decides the rest. */
export async function startGithub(script = {}) {
  const mock = {
    account: { id: 7, login: 'octo' },
    membership: 'active',
    errors: [],
    isApproved: true,
    polls: 0,
    ...script,
  };
  mock.url = await serve((path, form, headers) => {
    if (headers.accept !== 'application/json' || !headers['user-agent']) return [400, {}];
    if (path.startsWith('/login') && form.client_id !== 'app')
      return [200, { error: 'incorrect_client_credentials' }];
    if (path === '/login/device/code') {
      mock.scope = form.scope;
      return [200, grant(mock.url)];
    }
    if (path === '/login/oauth/access_token') {
      mock.polls++;
      if (form.grant_type !== GRANT_TYPE || form.device_code !== 'device-code')
        return [200, { error: 'incorrect_device_code' }];
      const error = mock.errors.shift() ?? (mock.isApproved ? undefined : 'authorization_pending');
      if (error === 'down') return [502, {}];
      if (error) return [200, { error, ...(error === 'slow_down' && { interval: 10 }) }];
      return [200, { access_token: 'gho_token', token_type: 'bearer', scope: '' }];
    }
    if (headers.authorization !== 'Bearer gho_token') return [401, {}];
    if (path === '/api/v3/user') return [200, { ...mock.account, name: null, email: null }];
    if (path === '/api/v3/user/memberships/orgs/acme' && mock.scope === 'read:org') {
      return typeof mock.membership === 'number'
        ? [mock.membership, {}]
        : [200, { state: mock.membership, role: 'member' }];
    }
  });
  mock.settings = { url: mock.url, clientId: 'app' };
  return mock;
}

const keys = await generateKeyPair('ES256');
const strangerKeys = await generateKeyPair('ES256');

export async function startOidc(script = {}) {
  const claims = { sub: 'p-1', preferred_username: 'ada', email: 'ada@example.com', email_verified: true };
  const mock = { claims, errors: [], hasUserinfo: true, audience: 'app', ...script };
  mock.url = await serve(async (path, form, headers) => {
    const { url } = mock;
    if (path === '/.well-known/openid-configuration') {
      const endpoints = {
        device_authorization_endpoint: `${url}/start`,
        token_endpoint: `${url}/token`,
        jwks_uri: `${url}/keys`,
      };
      const userinfo = mock.hasUserinfo && { userinfo_endpoint: `${url}/userinfo` };
      return [
        200,
        {
          issuer: mock.issuer ?? url,
          ...endpoints,
          ...userinfo,
          id_token_signing_alg_values_supported: ['ES256'],
        },
      ];
    }
    if (path === '/keys') return [200, { keys: [await exportJWK(keys.publicKey)] }];
    if (path === '/userinfo')
      return headers.authorization === 'Bearer access' ? [200, mock.claims] : [401, {}];
    const isClient = mock.secret
      ? headers.authorization === `Basic ${btoa(`app:${mock.secret}`)}`
      : form.client_id === 'app';
    if (!isClient) return [401, { error: 'invalid_client' }];
    if (path === '/start' && form.scope.split(' ').includes('openid'))
      return [200, { ...grant(url), interval: 0.001 }];
    if (path !== '/token' || form.grant_type !== GRANT_TYPE || form.device_code !== 'device-code')
      return undefined;
    const error = mock.errors.shift();
    if (error === 'down') return [503, {}, { 'retry-after': '7' }];
    if (error) return [400, { error }];
    const idToken = await new SignJWT(mock.claims)
      .setProtectedHeader({ alg: 'ES256' })
      .setIssuer(url)
      .setAudience(mock.audience)
      .setIssuedAt()
      .setExpirationTime('1h')
      .sign((mock.signsWithAnotherKey ? strangerKeys : keys).privateKey);
    return [200, { access_token: 'access', token_type: 'Bearer', id_token: idToken }];
  });
  mock.settings = { issuer: mock.url, clientId: 'app' };
  return mock;
}
