import { SaywireError } from '@saywire/protocol';
import type { Kysely } from 'kysely';
import { MIGRATIONS } from './migrations/index.js';
import type { Storage } from './storage.js';
import type { Database } from './tables.js';

declare module './tables.js' {
  interface Tables {
    /** The database's format version: the migrations that it has had. */
    saywireMigrations: { name: string };
  }
}

export const unknownMigration = (names: readonly string[]): string | undefined =>
  names.find((name) => !Object.hasOwn(MIGRATIONS, name));

/** Throws if the database is from a newer version. */
export async function appliedMigrations(db: Database): Promise<string[]> {
  const applied = (await db.selectFrom('saywireMigrations').select('name').execute()).map((row) => row.name);
  const unknown = unknownMigration(applied);
  if (!unknown) return applied;
  const message = `The database is from a newer Saywire (it has "${unknown}"), and was left as it is. Upgrade Saywire.`;
  throw new SaywireError('bad_database', message);
}

/** Kysely's own migrator takes neither a lock nor a transaction on SQLite, where a command may start beside the server. */
export function migrate(
  storage: Storage,
  wanted: readonly string[] = Object.keys(MIGRATIONS),
): Promise<void> {
  return storage.exclusive('migrations', async (db) => {
    await db.schema
      .createTable('saywireMigrations')
      .ifNotExists()
      .addColumn('name', 'text', (column) => column.primaryKey())
      .execute();
    const applied = await appliedMigrations(db);
    for (const name of wanted.toSorted()) {
      if (applied.includes(name)) continue;
      await MIGRATIONS[name]!(db as unknown as Kysely<unknown>, storage.dialect);
      await db.insertInto('saywireMigrations').values({ name }).execute();
    }
  });
}
