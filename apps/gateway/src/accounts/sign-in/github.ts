import { SaywireError } from '@saywire/protocol';
import { VERSION } from '@saywire/system';
import { z } from 'zod';
import {
  codeSpent,
  DEVICE_GRANT_TYPE,
  deviceGrantSchema,
  PROVIDER_TIMEOUT_MS,
  refusedBy,
  type IdentityProvider,
  type Person,
} from './identity-provider.js';
import type { GithubSettings } from './settings.js';

const NAME = 'GitHub';
const oauthErrorSchema = z.object({ error: z.string(), interval: z.number().optional() });
const tokenSchema = z.object({ access_token: z.string() });
const accountSchema = z.object({ id: z.number(), login: z.string() });
const membershipSchema = z.object({ state: z.string() });

function request(url: string, token?: string, form?: Record<string, string>): Promise<Response> {
  return fetch(url, {
    method: form ? 'POST' : 'GET',
    body: form && new URLSearchParams(form),
    headers: {
      accept: 'application/json',
      'user-agent': `Saywire/${VERSION}`,
      ...(token && { authorization: `Bearer ${token}` }),
    },
    signal: AbortSignal.timeout(PROVIDER_TIMEOUT_MS),
  });
}

/** GitHub reports OAuth errors with status 200, which OAuth libraries do not expect. */
export function github(settings: GithubSettings, clientId: string): IdentityProvider {
  const { organization, allowedUsers } = settings;
  const site = new URL(settings.url).origin;
  const api = site === 'https://github.com' ? 'https://api.github.com' : `${site}/api/v3`;

  async function post(path: string, form: Record<string, string>): Promise<unknown> {
    const response = await request(site + path, undefined, { client_id: clientId, ...form });
    const text = await response.text();
    if (response.status >= 500 || response.status === 429) throw new Error(`HTTP ${response.status}`);
    return JSON.parse(text);
  }

  async function requireMembership(token: string, login: string, name: string): Promise<void> {
    const response = await request(`${api}/user/memberships/orgs/${encodeURIComponent(name)}`, token);
    const text = await response.text();
    const refuse = (message: string): never => {
      throw new SaywireError('forbidden', message);
    };
    if (response.status === 404)
      refuse(`${login} is not a member of ${name} on GitHub. Ask its owner to add you.`);
    if (response.status === 403)
      refuse(`${name} does not allow this app on GitHub. Ask its owner to approve it.`);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    if (membershipSchema.parse(JSON.parse(text)).state !== 'active') {
      refuse(`${login} has not yet joined ${name} on GitHub. Accept its invitation, then sign in again.`);
    }
  }

  async function identify(token: string): Promise<Person> {
    const { id, login } = accountSchema.parse(await (await request(`${api}/user`, token)).json());
    if (allowedUsers.length > 0 && !allowedUsers.some((name) => name.toLowerCase() === login.toLowerCase())) {
      throw new SaywireError(
        'forbidden',
        `${login} is not among this server's GitHub users. Ask an admin to add you.`,
      );
    }
    if (organization) await requireMembership(token, login, organization);
    return { issuer: site, subject: String(id), name: login };
  }

  return {
    name: NAME,
    async start() {
      const reply = await post('/login/device/code', { scope: organization ? 'read:org' : '' });
      const { data: refusal } = oauthErrorSchema.safeParse(reply);
      if (refusal) throw refusedBy(NAME, refusal.error);
      return deviceGrantSchema.parse(reply);
    },
    async poll(deviceCode) {
      const reply = await post('/login/oauth/access_token', {
        device_code: deviceCode,
        grant_type: DEVICE_GRANT_TYPE,
      });
      const { data: refusal } = oauthErrorSchema.safeParse(reply);
      if (refusal?.error === 'authorization_pending') return { state: 'pending' };
      if (refusal?.error === 'slow_down') return { state: 'slow_down', intervalSeconds: refusal.interval };
      if (refusal) throw refusedBy(NAME, refusal.error);
      const person = await identify(tokenSchema.parse(reply).access_token).catch((cause: unknown) => {
        throw codeSpent(NAME, cause);
      });
      return { state: 'approved', person };
    },
  };
}
