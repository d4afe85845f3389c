import {
  RETENTION_PATH,
  retentionChangeSchema,
  retentionListSchema,
  retentionSchema,
  SaywireError,
  type Retention,
} from '@saywire/protocol';
import { z } from 'zod';
import { audit } from '../audit/audit-log.js';
import { route, type Route } from '../http/route.js';
import type { Storage } from '../storage/storage.js';
import type { Database } from '../storage/tables.js';
import type { Holding } from './holding.js';

declare module '../storage/tables.js' {
  interface Tables {
    /** A holding with no row is kept until its owner deletes it. */
    retention: { name: string; days: number };
  }
}

export async function readRetention(db: Database, holdings: readonly Holding[]): Promise<Retention[]> {
  const rows = await db.selectFrom('retention').selectAll().execute();
  return holdings
    .filter((holding) => holding.expire)
    .map(({ name, longestDays }) => ({
      name,
      longestDays,
      days: rows.find((row) => row.name === name)?.days ?? null,
    }));
}

export const retentionRoutes = (
  storage: Storage,
  holdings: readonly Holding[],
  onChange: () => void,
): Route[] => [
  route({
    method: 'GET',
    path: RETENTION_PATH,
    summary: 'How long each kind of content is kept',
    access: 'signed-in',
    response: retentionListSchema,
    handler: async () => ({ retention: await readRetention(storage.db, holdings) }),
  }),
  route({
    method: 'PUT',
    path: `${RETENTION_PATH}/:name`,
    summary: "Set how long one kind is kept. Everyone's older items are deleted",
    access: 'admin',
    params: z.object({ name: z.string().max(100) }),
    body: retentionChangeSchema,
    response: retentionSchema,
    async handler({ principal, params: { name }, body: { days } }) {
      const kinds = await readRetention(storage.db, holdings);
      const kind = kinds.find((each) => each.name === name);
      if (!kind) {
        const names = kinds.map((each) => each.name);
        throw new SaywireError(
          'not_found',
          `"${name}" has no retention setting. Choose from: ${names.join(', ')}.`,
        );
      }
      await storage.exclusive('retention', async (db) => {
        await db.deleteFrom('retention').where('name', '=', name).execute();
        if (days !== null) await db.insertInto('retention').values({ name, days }).execute();
        await audit(db, principal, 'retention.set', name, { days });
      });
      onChange();
      return { ...kind, days };
    },
  }),
];
