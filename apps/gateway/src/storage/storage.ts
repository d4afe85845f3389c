import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { CamelCasePlugin, Kysely, sql } from 'kysely';
import { appliedMigrations, migrate } from './migrate.js';
import type { Database, DialectName, Tables } from './tables.js';

export interface StorageOptions {
  dataFolder: string;
  /** A PostgreSQL address. Without one, a SQLite file in the data folder is used. */
  databaseUrl?: string | undefined;
  /** Refuses to make a SQLite file. */
  mustExist?: boolean | undefined;
  /** Makes and migrates nothing. */
  asItIs?: boolean | undefined;
  /** For a command with much to do: PostgreSQL's queries and transactions get no time limit. */
  isPatient?: boolean | undefined;
  logger: Logger;
}

export class Storage {
  constructor(
    readonly db: Database,
    readonly dialect: DialectName,
  ) {}

  /**
   * Use only the handle that `work` is given: SQLite has one connection, so a query on `db` would wait for ever.
   * Wait for nothing else in it: PostgreSQL ends one that stands idle, so that a frozen gateway keeps no locks.
   */
  transaction<Result>(work: (db: Database) => Promise<Result>): Promise<Result> {
    return this.db.transaction().execute(work);
  }

  /** A transaction that no other of the same name overlaps, in any process. */
  exclusive<Result>(name: string, work: (db: Database) => Promise<Result>): Promise<Result> {
    return this.transaction(async (db) => {
      if (this.dialect === 'postgres') await sql`select pg_advisory_xact_lock(hashtext(${name}))`.execute(db);
      return work(db);
    });
  }

  close(): Promise<void> {
    return this.db.destroy();
  }
}

export async function openStorage({
  dataFolder,
  databaseUrl,
  mustExist,
  asItIs,
  isPatient,
  logger,
}: StorageOptions): Promise<Storage> {
  if (databaseUrl && !/^postgres(ql)?:\/\//i.test(databaseUrl)) {
    const advice = 'Write postgres://USER:PASSWORD@HOST/DATABASE, or unset it to use SQLite.';
    throw new SaywireError('bad_database', `SAYWIRE_DATABASE_URL is not a PostgreSQL address. ${advice}`);
  }
  const path = join(dataFolder, 'saywire.db');
  if (mustExist && !databaseUrl && !existsSync(path)) {
    const advice = 'Run `saywire login ADDRESS`, or start your own with `saywire serve`.';
    throw new SaywireError('unauthorized', `You are not signed in, and no server has run here. ${advice}`);
  }
  if (asItIs && !databaseUrl && !existsSync(path)) {
    const advice = 'Run this where the server runs, with the same SAYWIRE_HOME or SAYWIRE_DATABASE_URL.';
    throw new SaywireError('bad_database', `There is no database at ${path}. ${advice}`);
  }
  const dialect = databaseUrl
    ? (await import('./postgres.js')).postgresDialect(databaseUrl, logger, isPatient)
    : (await import('./sqlite.js')).sqliteDialect(path);
  const db = new Kysely<Tables>({ dialect, plugins: [new CamelCasePlugin()] });
  const storage = new Storage(db, databaseUrl ? 'postgres' : 'sqlite');
  try {
    await (asItIs ? appliedMigrations(db) : migrate(storage));
    return storage;
  } catch (cause) {
    await storage.close().catch(() => {});
    if (cause instanceof SaywireError && !cause.cause) throw cause;
    const { message, code } = (cause instanceof SaywireError ? cause.cause : cause) as NodeJS.ErrnoException;
    const [place, advice] = databaseUrl
      ? ['PostgreSQL', 'Check SAYWIRE_DATABASE_URL, and that the database is running.']
      : [path, 'Check that you may write there, or restore the file from a backup.'];
    throw new SaywireError('bad_database', `Cannot use ${place}: ${message || code}. ${advice}`, { cause });
  }
}
