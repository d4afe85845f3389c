import {
  accountNameSchema,
  createdKeySchema,
  keyListSchema,
  newKeySchema,
  newUserSchema,
  planChangeSchema,
  planListSchema,
  planSchema,
  userChangeSchema,
  userListSchema,
  userSchema,
} from '@saywire/protocol';
import { z } from 'zod';
import { audit } from './audit/audit-log.js';
import { route, type Route } from '../http/route.js';
import type { Accounts } from './accounts.js';
import { listKeys } from './keys.js';
import { createApiKey, idParams, revokeApiKey } from './own-routes.js';
import { listPlans, removePlan, setPlan } from './plans.js';
import { addUser, changeUser, findUser, listUsers, removeUser } from './users.js';

const nameParams = z.object({ name: accountNameSchema });

export const userRoutes = (accounts: Accounts): Route[] => [
  route({
    method: 'GET',
    path: '/v1/users',
    summary: 'List the users',
    access: 'admin',
    response: userListSchema,
    handler: async () => ({ users: await listUsers(accounts.storage.db) }),
  }),
  route({
    method: 'POST',
    path: '/v1/users',
    summary: 'Add a user',
    access: 'admin',
    body: newUserSchema,
    response: userSchema,
    status: 201,
    handler: ({ principal, body }) =>
      accounts.change(async (db) => {
        const user = await addUser(db, body);
        await audit(db, principal, 'user.add', user.name, { role: user.role, plan: user.plan });
        return user;
      }),
  }),
  route({
    method: 'PATCH',
    path: '/v1/users/:name',
    summary: "Change a user's name, role, plan or access",
    access: 'admin',
    params: nameParams,
    body: userChangeSchema,
    response: userSchema,
    handler: ({ principal, params, body }) =>
      accounts.change(async (db) => {
        await audit(db, principal, 'user.change', params.name, body);
        return changeUser(db, params.name, body);
      }),
  }),
  route({
    method: 'DELETE',
    path: '/v1/users/:name',
    summary: 'Remove a user with all their data',
    access: 'admin',
    params: nameParams,
    async handler({ principal, params }) {
      await accounts.change(async (db) =>
        audit(db, principal, 'user.remove', (await removeUser(db, params.name)).name),
      );
      accounts.onUserRemoved?.();
    },
  }),
];

export const teamKeyRoutes = (accounts: Accounts): Route[] => [
  route({
    method: 'GET',
    path: '/v1/team/keys',
    summary: "List everyone's keys, or one user's",
    access: 'admin',
    query: z.object({ user: accountNameSchema.optional() }),
    response: keyListSchema,
    async handler({ query }) {
      const { db } = accounts.storage;
      return { keys: await listKeys(db, query.user ? { userId: (await findUser(db, query.user)).id } : {}) };
    },
  }),
  route({
    method: 'POST',
    path: '/v1/team/keys',
    summary: 'Make a key for a user',
    access: 'admin',
    body: newKeySchema.extend({ user: accountNameSchema }),
    response: createdKeySchema,
    status: 201,
    handler: ({ principal, body }) => createApiKey(accounts, principal, body.user, body),
  }),
  route({
    method: 'DELETE',
    path: '/v1/team/keys/:id',
    summary: "Revoke anyone's key, and end its streams",
    access: 'admin',
    params: idParams,
    handler: ({ principal, params }) => revokeApiKey(accounts, principal, params),
  }),
];

export const planRoutes = (accounts: Accounts): Route[] => [
  route({
    method: 'GET',
    path: '/v1/plans',
    summary: 'List the plans',
    access: 'admin',
    response: planListSchema,
    handler: async () => ({ plans: await listPlans(accounts.storage.db) }),
  }),
  route({
    method: 'PUT',
    path: '/v1/plans/:name',
    summary: 'Make a plan, or change the limits that are given',
    access: 'admin',
    params: nameParams,
    body: planChangeSchema,
    response: planSchema,
    handler: ({ principal, params, body }) =>
      accounts.change(async (db) => {
        const plan = await setPlan(db, params.name, body);
        await audit(db, principal, 'plan.set', plan.name, body);
        return plan;
      }),
  }),
  route({
    method: 'DELETE',
    path: '/v1/plans/:name',
    summary: 'Remove a plan that nobody is on',
    access: 'admin',
    params: nameParams,
    handler: ({ principal, params }) =>
      accounts.change(async (db) =>
        audit(db, principal, 'plan.remove', (await removePlan(db, params.name)).name),
      ),
  }),
];
