import {
  api,
  SaywireError,
  type CreatedKey,
  type NewInvitation,
  type NewKey,
  type User,
} from '@saywire/protocol';
import type { Feature } from '../feature.js';
import { scopesOfRole, type Principal } from '../http/principal.js';
import { route, type Route } from '../http/route.js';
import type { Database } from '../storage/tables.js';
import type { Accounts } from './accounts.js';
import { audit, readAudit } from './audit-log.js';
import { addKey, apiKeyTerms, listKeys, revokeKey } from './keys.js';
import { listPlans, removePlan, setPlan } from './plans.js';
import { addLink, listLinks, removeLink } from './sign-in/links.js';
import { addUser, changeUser, findUser, listUsers, removeUser, userNamed } from './users.js';

function createApiKey(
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

function revokeApiKey(
  accounts: Accounts,
  by: Principal,
  which: { id: string; userId?: string },
): Promise<void> {
  return accounts.change(async (db) => {
    const { id, user } = await revokeKey(db, which);
    await audit(db, by, 'key.revoke', user, { id });
  });
}

const keyRoutes = (accounts: Accounts): Route[] => [
  route(api.keys.list, async ({ principal }) => ({
    keys: await listKeys(accounts.storage.db, { userId: principal.user.id }),
  })),
  route(api.keys.create, ({ principal, body }) => createApiKey(accounts, principal, undefined, body)),
  route(api.keys.revoke, ({ principal, params }) =>
    revokeApiKey(accounts, principal, { ...params, userId: principal.user.id }),
  ),
  route(api.teamKeys.list, async ({ query }) => {
    const { db } = accounts.storage;
    return { keys: await listKeys(db, query.user ? { userId: (await findUser(db, query.user)).id } : {}) };
  }),
  route(api.teamKeys.create, ({ principal, body }) => createApiKey(accounts, principal, body.user, body)),
  route(api.teamKeys.revoke, ({ principal, params }) => revokeApiKey(accounts, principal, params)),
];

const userRoutes = (accounts: Accounts): Route[] => [
  route(api.users.list, async () => ({ users: await listUsers(accounts.storage.db) })),
  route(api.users.add, ({ principal, body }) =>
    accounts.change(async (db) => {
      const user = await addUser(db, body);
      await audit(db, principal, 'user.add', user.name, { role: user.role, plan: user.plan });
      return user;
    }),
  ),
  route(api.users.change, ({ principal, params, body }) =>
    accounts.change(async (db) => {
      await audit(db, principal, 'user.change', params.name, body);
      return changeUser(db, params.name, body);
    }),
  ),
  route(api.users.remove, async ({ principal, params }) => {
    await accounts.change(async (db) =>
      audit(db, principal, 'user.remove', (await removeUser(db, params.name)).name),
    );
    accounts.onUserRemoved?.();
  }),
];

const planRoutes = (accounts: Accounts): Route[] => [
  route(api.plans.list, async () => ({ plans: await listPlans(accounts.storage.db) })),
  route(api.plans.set, ({ principal, params, body }) =>
    accounts.change(async (db) => {
      const plan = await setPlan(db, params.name, body);
      await audit(db, principal, 'plan.set', plan.name, body);
      return plan;
    }),
  ),
  route(api.plans.remove, ({ principal, params }) =>
    accounts.change(async (db) =>
      audit(db, principal, 'plan.remove', (await removePlan(db, params.name)).name),
    ),
  ),
];

async function invitee(db: Database, { name, role, plan, again }: NewInvitation): Promise<User> {
  const existing = await userNamed(db, name);
  if (!existing) return addUser(db, { name, role, plan });
  // Otherwise a newcomer would be handed the account of a colleague with the same name.
  if (existing.lastSignInAt !== null || (await listKeys(db, { userId: existing.id })).length > 0) {
    const advice = 'Choose another name, or add --again to let the same person in on another device.';
    if (!again) throw new SaywireError('conflict', `The account "${existing.name}" is in use. ${advice}`);
  }
  return changeUser(db, name, { role, plan });
}

const invitationRoutes = (accounts: Accounts, publicUrl: string | undefined): Route[] => [
  route(api.signIn.createLink, ({ principal }) =>
    accounts.change(async (db) => ({
      ...(await addLink(db, principal, principal.user, 'sign-in')),
      publicUrl,
    })),
  ),
  route(api.invitations.list, async () => ({ invitations: await listLinks(accounts.storage.db) })),
  route(api.invitations.create, ({ principal, body }) =>
    accounts.change(async (db) => {
      const user = await invitee(db, body);
      if (!scopesOfRole(user.role).some((scope) => principal.scopes.includes(scope))) {
        const message =
          'A link carries the scopes of your key, and a member may hold none of them. Use a wider key.';
        throw new SaywireError('forbidden', message);
      }
      const link = await addLink(db, principal, user, 'invite', body.expiresInSeconds);
      await audit(db, principal, 'invitation.create', user.name, {
        id: link.id,
        role: user.role,
        plan: user.plan,
      });
      return { ...link, publicUrl };
    }),
  ),
  route(api.invitations.withdraw, ({ principal, params }) =>
    accounts.change(async (db) => {
      const link = (await listLinks(db)).find(({ id }) => id === params.id);
      if (!link)
        throw new SaywireError('not_found', 'No open link has that id. See `saywire users invitations`.');
      await removeLink(db, link.id);
      await audit(db, principal, 'invitation.withdraw', link.user, { id: link.id });
    }),
  ),
];

export const assembleAccounts = (accounts: Accounts, publicUrl: string | undefined): Feature => ({
  routes: [
    route(api.me.get, ({ principal }) => principal),
    ...keyRoutes(accounts),
    ...userRoutes(accounts),
    ...planRoutes(accounts),
    ...invitationRoutes(accounts, publicUrl),
    route(api.audit.list, async ({ query }) => ({ entries: await readAudit(accounts.storage.db, query) })),
  ],
});
