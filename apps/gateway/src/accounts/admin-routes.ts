import { api } from '@saywire/protocol';
import { audit } from './audit/audit-log.js';
import { route, type Route } from '../http/route.js';
import type { Accounts } from './accounts.js';
import { listKeys } from './keys.js';
import { createApiKey, revokeApiKey } from './own-routes.js';
import { listPlans, removePlan, setPlan } from './plans.js';
import { addUser, changeUser, findUser, listUsers, removeUser } from './users.js';

export const userRoutes = (accounts: Accounts): Route[] => [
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

export const teamKeyRoutes = (accounts: Accounts): Route[] => [
  route(api.teamKeys.list, async ({ query }) => {
    const { db } = accounts.storage;
    return { keys: await listKeys(db, query.user ? { userId: (await findUser(db, query.user)).id } : {}) };
  }),
  route(api.teamKeys.create, ({ principal, body }) => createApiKey(accounts, principal, body.user, body)),
  route(api.teamKeys.revoke, ({ principal, params }) => revokeApiKey(accounts, principal, params)),
];

export const planRoutes = (accounts: Accounts): Route[] => [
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
