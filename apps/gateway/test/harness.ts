import { SCOPES } from '@saywire/protocol';
import { createLogger } from '@saywire/system';
import { tempFolder } from '@saywire/testkit';
import { afterAll } from 'vitest';
import { addKey, apiKeyTerms } from '../src/accounts/keys.js';
import { setPlan } from '../src/accounts/plans.js';
import { addUser } from '../src/accounts/users.js';
import { assembleGateway } from '../src/gateway.js';
import { databaseUrlFor } from './postgres.js';

export { DATABASES, needsDatabase } from './postgres.js';

const running = [];
afterAll(() => Promise.all(running.map((gateway) => gateway.close())));

/** Calls a gateway as the holder of `key`. A plain object is sent as JSON, and any other body as it is. */
export function caller(url, key?) {
  return async (method, path, body?, headers = {}) => {
    const isJson = body?.constructor === Object;
    const response = await fetch(url + path, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: {
        ...(key && { authorization: `Bearer ${key}` }),
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const text = await response.text();
    const json = text && response.headers.get('content-type')?.includes('application/json');
    return { status: response.status, headers: response.headers, body: json ? JSON.parse(text) : text };
  };
}

/**
 * A gateway in this process, on a free port and an empty database, closed when the test file ends.
 * Options: `database` ('sqlite' or 'postgres'), `secrets` by name, and any of the gateway's own.
 * For a second gateway on the same database, or a restart, pass the first one's `shared` as the options.
 */
export async function startTestGateway(
  settings = {},
  { database = 'sqlite', secrets = {}, ...options } = {},
) {
  const shared = {
    dataFolder: tempFolder(),
    ...options,
    secrets: { SAYWIRE_DATABASE_URL: await databaseUrlFor(database), ...secrets },
  };
  const gateway = await assembleGateway(
    { ...settings, server: { port: 0, ...settings.server } },
    {
      logger: createLogger({ name: 'gateway', level: 'error' }),
      secret: (name) => shared.secrets[name],
      ...shared,
    },
  );
  running.push(gateway);
  let users = 0;

  /** Options: `name`, `role`, `cloudAllowed`, `scopes`, and `plan` as a name or as the limits of a new plan. */
  async function addTestUser({ name = `user${++users}`, plan, scopes, ...fields } = {}) {
    const { user, created } = await gateway.accounts.change(async (db) => {
      if (typeof plan === 'object') plan = (await setPlan(db, `plan of ${name}`, plan)).name;
      const user = await addUser(db, { name, plan, ...fields });
      const terms = apiKeyTerms({ scopes: [...SCOPES], grantsUntil: null }, user.role, { scopes });
      return { user, created: await addKey(db, user, terms) };
    });
    const { key, id: keyId } = created;
    const principal = await gateway.accounts.ofKey(key);
    return { ...user, key, keyId, principal, call: caller(gateway.url, key) };
  }

  return { ...gateway, shared, addUser: addTestUser, call: caller(gateway.url) };
}
