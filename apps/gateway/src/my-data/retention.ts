import { api, SaywireError, type Retention } from '@saywire/protocol';
import { audit } from '../accounts/audit/audit-log.js';
import { route, type Route } from '../http/route.js';
import type { Storage } from '../storage/storage.js';
import type { Database } from '../storage/tables.js';
import type { StoredKind } from '../storage/stored-kind.js';

declare module '../storage/tables.js' {
  interface Tables {
    /** A kind with no row is kept until its owner deletes it. */
    retention: { name: string; days: number };
  }
}

export async function readRetention(db: Database, storedKinds: readonly StoredKind[]): Promise<Retention[]> {
  const rows = await db.selectFrom('retention').selectAll().execute();
  return storedKinds
    .filter((kind) => kind.expire)
    .map(({ name, longestDays }) => ({
      name,
      longestDays,
      days: rows.find((row) => row.name === name)?.days ?? null,
    }));
}

export const retentionRoutes = (
  storage: Storage,
  storedKinds: readonly StoredKind[],
  onChange: () => void,
): Route[] => [
  route(api.retention.list, async () => ({ retention: await readRetention(storage.db, storedKinds) })),
  route(api.retention.set, async ({ principal, params: { name }, body: { days } }) => {
    const kinds = await readRetention(storage.db, storedKinds);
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
  }),
];
