import { USAGE_PATH, usageListSchema, usageSchema } from '@saywire/protocol';
import { toPlan, toUser } from '../accounts/tables.js';
import { route, type Route } from '../http/route.js';
import type { Database } from '../storage/tables.js';
import type { QuotaLedger } from './ledger.js';

export const usageRoutes = (quotas: QuotaLedger, db: Database): Route[] => [
  route({
    method: 'GET',
    path: USAGE_PATH,
    summary: 'Your use this month, and your limits',
    access: 'signed-in',
    response: usageSchema,
    handler: ({ principal }) => quotas.usage(principal),
  }),
  route({
    method: 'GET',
    path: `${USAGE_PATH}/all`,
    summary: "Every user's use this month",
    access: 'admin',
    response: usageListSchema,
    async handler() {
      const users = await db.selectFrom('users').selectAll().orderBy('foldedName').execute();
      const planRows = await db.selectFrom('plans').selectAll().execute();
      const plans = new Map(planRows.map((row) => [row.name, toPlan(row)]));
      const usage = [];
      for (const row of users) {
        const plan = plans.get(row.plan);
        if (plan) usage.push(await quotas.usage({ user: toUser(row), plan }));
      }
      return { usage };
    },
  }),
];
