import { api } from '@saywire/protocol';
import { toPlan, toUser } from '../accounts/tables.js';
import { findUser } from '../accounts/users.js';
import { route, type Route } from '../http/route.js';
import type { Database } from '../storage/tables.js';
import { readUsageHistory } from './daily-usage.js';
import type { Quotas } from './quotas.js';

export const usageRoutes = (quotas: Quotas, db: Database): Route[] => [
  route(api.usage.get, ({ principal }) => quotas.usage(principal)),
  route(api.usage.team, async () => {
    const users = await db.selectFrom('users').selectAll().orderBy('foldedName').execute();
    const planRows = await db.selectFrom('plans').selectAll().execute();
    const plans = new Map(planRows.map((row) => [row.name, toPlan(row)]));
    const usage = [];
    for (const row of users) {
      const plan = plans.get(row.plan);
      if (plan) usage.push(await quotas.usage({ user: toUser(row), plan }));
    }
    return { usage };
  }),
  route(api.usage.daily, ({ principal, query }) =>
    readUsageHistory(db, { ...query, userId: principal.user.id }),
  ),
  route(api.usage.teamDaily, async ({ query: { days, user } }) =>
    readUsageHistory(db, { days, userId: user && (await findUser(db, user)).id }),
  ),
];
