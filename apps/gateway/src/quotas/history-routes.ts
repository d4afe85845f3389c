import { accountNameSchema, MAX_USAGE_DAYS, USAGE_PATH, usageHistorySchema } from '@saywire/protocol';
import { z } from 'zod';
import { findUser } from '../accounts/users.js';
import { route, type Route } from '../http/route.js';
import type { Database } from '../storage/tables.js';
import { readUsageHistory } from './daily-usage.js';

const period = z.object({ days: z.coerce.number().int().min(1).max(MAX_USAGE_DAYS).default(30) });

export const usageHistoryRoutes = (db: Database): Route[] => [
  route({
    method: 'GET',
    path: `${USAGE_PATH}/daily`,
    summary: 'Your use, day by day',
    access: 'signed-in',
    query: period,
    response: usageHistorySchema,
    handler: ({ principal, query }) => readUsageHistory(db, { ...query, userId: principal.user.id }),
  }),
  route({
    method: 'GET',
    path: `${USAGE_PATH}/all/daily`,
    summary: "The team's use or one user's, day by day",
    access: 'admin',
    query: period.extend({ user: accountNameSchema.optional() }),
    response: usageHistorySchema,
    handler: async ({ query: { days, user } }) =>
      readUsageHistory(db, { days, userId: user && (await findUser(db, user)).id }),
  }),
];
