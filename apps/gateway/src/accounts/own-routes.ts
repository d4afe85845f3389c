import { api, type CreatedKey, type NewKey } from '@saywire/protocol';
import { audit } from './audit/audit-log.js';
import { route, type Route } from '../http/route.js';
import type { Accounts } from './accounts.js';
import { addKey, apiKeyTerms, listKeys, revokeKey } from './keys.js';
import type { Principal } from '../http/principal.js';
import { findUser } from './users.js';

export function createApiKey(
  accounts: Accounts,
  maker: Principal,
  userName: string | undefined,
  wanted: NewKey,
): Promise<CreatedKey> {
  return accounts.change(async (db) => {
    const user = userName === undefined ? maker.user : await findUser(db, userName);
    const created = await addKey(db, user, apiKeyTerms(maker, user.role, wanted));
    const { id, scopes, expiresAt } = created;
    await audit(db, maker, 'key.create', user.name, { id, scopes, expiresAt });
    return created;
  });
}

export function revokeApiKey(
  accounts: Accounts,
  by: Principal,
  which: { id: string; userId?: string },
): Promise<void> {
  return accounts.change(async (db) => {
    const { id, user } = await revokeKey(db, which);
    await audit(db, by, 'key.revoke', user, { id });
  });
}

/** What anyone may do with their own account. */
export const ownRoutes = (accounts: Accounts): Route[] => [
  route(api.me.get, ({ principal }) => principal),
  route(api.keys.list, async ({ principal }) => ({
    keys: await listKeys(accounts.storage.db, { userId: principal.user.id }),
  })),
  route(api.keys.create, ({ principal, body }) => createApiKey(accounts, principal, undefined, body)),
  route(api.keys.revoke, ({ principal, params }) =>
    revokeApiKey(accounts, principal, { ...params, userId: principal.user.id }),
  ),
];
