import { api, type Usage } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { listPlans } from '../accounts/plans.js';
import { findUser, listUsers } from '../accounts/users.js';
import type { Feature } from '../feature.js';
import { route } from '../http/route.js';
import type { Storage } from '../storage/storage.js';
import { readUsageHistory } from './daily-usage.js';
import { Quotas } from './quotas.js';

export function assembleQuotas(storage: Storage, logger: Logger): Feature & { quotas: Quotas } {
  const { db } = storage;
  const quotas = new Quotas(storage, logger);
  const routes = [
    route(api.usage.get, ({ principal }) => quotas.usage(principal)),
    route(api.usage.team, async () => {
      const users = await listUsers(db);
      const plans = await listPlans(db);
      const usage: Usage[] = [];
      for (const user of users) {
        const plan = plans.find(({ name }) => name === user.plan);
        if (plan) usage.push(await quotas.usage({ user, plan }));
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
  return { routes, quotas, close: () => quotas.close() };
}
