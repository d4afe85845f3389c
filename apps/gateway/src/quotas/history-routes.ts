import { api } from '@saywire/protocol';
import { findUser } from '../accounts/users.js';
import { route, type Route } from '../http/route.js';
import type { Database } from '../storage/tables.js';
import { readUsageHistory } from './daily-usage.js';

export const usageHistoryRoutes = (db: Database): Route[] => [
  route(api.usage.daily, ({ principal, query }) =>
    readUsageHistory(db, { ...query, userId: principal.user.id }),
  ),
  route(api.usage.teamDaily, async ({ query: { days, user } }) =>
    readUsageHistory(db, { days, userId: user && (await findUser(db, user)).id }),
  ),
];
