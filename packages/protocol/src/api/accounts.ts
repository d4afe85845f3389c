import { z } from 'zod';
import { idParams, type RouteGroup } from './route.js';

export const ROLES = ['admin', 'member'] as const;
export type Role = (typeof ROLES)[number];

/** What a key may be used for. The last two mean nothing in a member's hands. */
export const SCOPES = ['speech', 'data', 'keys', 'metrics', 'admin'] as const;
export type Scope = (typeof SCOPES)[number];

export const DEFAULT_PLAN = 'default';
export const MAX_KEY_SECONDS = 10 * 366 * 86_400;

/** Case is ignored. A name never starts with a sign, so it is not read as a flag, a formula or a parent folder. */
export const accountNameSchema = z
  .string()
  .trim()
  .normalize('NFC')
  .max(100)
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{M}\p{N} .@_+'’-]*$/u,
    "a name starts with a letter or digit, and may also hold spaces and . @ _ + ' -",
  );
export const labelSchema = z
  .string()
  .trim()
  .min(1)
  .max(100)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'use one line of plain text');

const time = z.iso.datetime();
const limit = z.int().min(0).max(2_000_000_000).nullable().describe('null: no limit');

export const planSchema = z.object({
  name: accountNameSchema,
  audioSecondsPerMonth: limit,
  polishCallsPerMonth: limit,
  concurrentStreams: limit,
  requestsPerMinute: limit,
  cloudAllowed: z.boolean(),
});
export type Plan = z.infer<typeof planSchema>;
export const planChangeSchema = z.strictObject(planSchema.omit({ name: true }).partial().shape);
export type PlanChange = z.infer<typeof planChangeSchema>;

export const userSchema = z.object({
  id: z.string(),
  name: z.string(),
  role: z.enum(ROLES),
  plan: z.string(),
  cloudAllowed: z.boolean().describe('false keeps audio from cloud providers, whatever the plan allows'),
  disabled: z.boolean(),
  createdAt: time,
});
export type User = z.infer<typeof userSchema>;

export const userChangeSchema = z
  .strictObject({
    name: accountNameSchema,
    role: z.enum(ROLES),
    plan: accountNameSchema,
    cloudAllowed: z.boolean(),
    disabled: z.boolean(),
  })
  .partial();
export type UserChange = z.infer<typeof userChangeSchema>;
export const newUserSchema = userChangeSchema.required({ name: true });
export type NewUser = z.infer<typeof newUserSchema>;

export const keyInfoSchema = z.object({
  id: z.string(),
  user: z.string(),
  name: z.string(),
  kind: z.enum(['api', 'login', 'browser', 'owner']),
  hint: z.string().describe('The first characters of the key'),
  scopes: z.array(z.enum(SCOPES)),
  createdAt: time,
  expiresAt: time.nullable(),
  lastUsedAt: time.nullable(),
});
export type KeyInfo = z.infer<typeof keyInfoSchema>;

export const newKeySchema = z.strictObject({
  name: labelSchema.optional(),
  scopes: z.array(z.enum(SCOPES)).min(1).max(20).optional().describe('Left out: all that may be granted'),
  expiresInSeconds: z.int().min(1).max(MAX_KEY_SECONDS).optional(),
});
export type NewKey = z.infer<typeof newKeySchema>;
export const createdKeySchema = keyInfoSchema.extend({ key: z.string().describe('Shown only this once') });
export type CreatedKey = z.infer<typeof createdKeySchema>;

export const identitySchema = z.object({
  user: userSchema,
  plan: planSchema,
  scopes: z.array(z.enum(SCOPES)),
  key: keyInfoSchema.nullable().describe('null on a server that asks for no key'),
});
export type Identity = z.infer<typeof identitySchema>;

export const auditEntrySchema = z.object({
  id: z.int(),
  at: time,
  actor: z.string(),
  keyId: z.string().nullable(),
  action: z.string(),
  target: z.string(),
  details: z.record(z.string(), z.unknown()),
});
export type AuditEntry = z.infer<typeof auditEntrySchema>;

export const userListSchema = z.object({ users: z.array(userSchema) });
export const keyListSchema = z.object({ keys: z.array(keyInfoSchema) });
export const planListSchema = z.object({ plans: z.array(planSchema) });
export const auditPageSchema = z.object({ entries: z.array(auditEntrySchema) });

const nameParams = z.object({ name: accountNameSchema });

export const usersApi = {
  list: {
    method: 'GET',
    path: '/v1/users',
    summary: 'List the users',
    access: 'admin',
    response: userListSchema,
  },
  add: {
    method: 'POST',
    path: '/v1/users',
    summary: 'Add a user',
    access: 'admin',
    body: newUserSchema,
    response: userSchema,
    status: 201,
  },
  change: {
    method: 'PATCH',
    path: '/v1/users/:name',
    summary: "Change a user's name, role, plan or access",
    access: 'admin',
    params: nameParams,
    body: userChangeSchema,
    response: userSchema,
  },
  remove: {
    method: 'DELETE',
    path: '/v1/users/:name',
    summary: 'Remove a user with all their data',
    access: 'admin',
    params: nameParams,
  },
} as const satisfies RouteGroup;

export const teamKeysApi = {
  list: {
    method: 'GET',
    path: '/v1/team/keys',
    summary: "List everyone's keys, or one user's",
    access: 'admin',
    query: z.object({ user: accountNameSchema.optional() }),
    response: keyListSchema,
  },
  create: {
    method: 'POST',
    path: '/v1/team/keys',
    summary: 'Make a key for a user',
    access: 'admin',
    body: newKeySchema.extend({ user: accountNameSchema }),
    response: createdKeySchema,
    status: 201,
  },
  revoke: {
    method: 'DELETE',
    path: '/v1/team/keys/:id',
    summary: "Revoke anyone's key, and end its streams",
    access: 'admin',
    params: idParams,
  },
} as const satisfies RouteGroup;

export const plansApi = {
  list: {
    method: 'GET',
    path: '/v1/plans',
    summary: 'List the plans',
    access: 'admin',
    response: planListSchema,
  },
  set: {
    method: 'PUT',
    path: '/v1/plans/:name',
    summary: 'Make a plan, or change the limits that are given',
    access: 'admin',
    params: nameParams,
    body: planChangeSchema,
    response: planSchema,
  },
  remove: {
    method: 'DELETE',
    path: '/v1/plans/:name',
    summary: 'Remove a plan that nobody is on',
    access: 'admin',
    params: nameParams,
  },
} as const satisfies RouteGroup;

export const meApi = {
  get: {
    method: 'GET',
    path: '/v1/me',
    summary: 'Say who you are, with your plan and scopes',
    access: 'signed-in',
    response: identitySchema,
  },
} as const satisfies RouteGroup;

export const keysApi = {
  list: {
    method: 'GET',
    path: '/v1/keys',
    summary: 'List your keys and sign-ins',
    access: 'keys',
    response: keyListSchema,
  },
  create: {
    method: 'POST',
    path: '/v1/keys',
    summary: 'Make a key for yourself',
    access: 'keys',
    body: newKeySchema,
    response: createdKeySchema,
    status: 201,
  },
  revoke: {
    method: 'DELETE',
    path: '/v1/keys/:id',
    summary: 'Revoke one of your keys, and end its streams',
    access: 'keys',
    params: idParams,
  },
} as const satisfies RouteGroup;

export const auditApi = {
  list: {
    method: 'GET',
    path: '/v1/audit',
    summary: 'Read the audit log, newest first',
    access: 'admin',
    query: z.object({
      limit: z.coerce.number().int().min(1).max(1000).default(100),
      before: z.coerce.number().int().min(1).optional().describe('The last id of the previous page'),
    }),
    response: auditPageSchema,
  },
} as const satisfies RouteGroup;
