import { CamelCasePlugin, Kysely, sql } from 'kysely';
import { migrate } from '../storage/migrate.js';
import { sqliteDialect } from '../storage/sqlite.js';
import { Storage } from '../storage/storage.js';
import { untyped, type Database, type DialectName, type Tables } from '../storage/tables.js';
import type { Row } from './format.js';

/** They describe the running gateways or the schema itself, and would be wrong anywhere else. */
const LEFT_OUT = ['saywire_migrations', 'gateways', 'leases', 'stream_marks', 'sign_in_attempts'];
const ROWS_PER_READ = 200;
const PARAMETERS_PER_STATEMENT = 20_000;

/** Its names are as the database spells them. */
export interface Table {
  name: string;
  columns: string[];
}

/** A SQLite database with just these migrations. `path` may be ":memory:". */
export async function openScratch(path: string, migrations: readonly string[]): Promise<Storage> {
  const db = new Kysely<Tables>({ dialect: sqliteDialect(path), plugins: [new CamelCasePlugin()] });
  const scratch = new Storage(db, 'sqlite');
  await migrate(scratch, migrations);
  return scratch;
}

/**
 * The tables of a scratch database, parents first. Asking one finds every feature's tables without a list, and
 * none that another program keeps in the same PostgreSQL database.
 */
export async function tablesOf({ db }: Storage): Promise<Table[]> {
  const names = async (query: ReturnType<typeof sql<{ name: string }>>): Promise<string[]> =>
    (await query.execute(db)).rows.map(({ name }) => name);
  const [tables, seen] = [[] as Table[], new Set(LEFT_OUT)];
  async function visit(name: string): Promise<void> {
    if (seen.has(name)) return;
    seen.add(name);
    for (const parent of await names(sql`select "table" as name from pragma_foreign_key_list(${name})`))
      await visit(parent);
    tables.push({ name, columns: await names(sql`select name from pragma_table_info(${name})`) });
  }
  for (const name of await names(
    sql`select name from sqlite_schema where type = 'table' and name not like 'sqlite%'`,
  ))
    await visit(name);
  return tables;
}

/** On PostgreSQL, `db` must be in a transaction. */
export async function* readRows(db: Database, dialect: DialectName, { name }: Table): AsyncGenerator<Row[]> {
  const plain = db.withoutPlugins();
  const [table, count] = [sql.id(name), sql.lit(ROWS_PER_READ)];
  if (dialect === 'postgres')
    await sql`declare backup no scroll cursor for select * from ${table}`.execute(plain);
  for (let after = Number.MIN_SAFE_INTEGER; ;) {
    const { rows } = await (
      dialect === 'postgres'
        ? sql<Row>`fetch ${count} from backup`
        : sql<Row>`select rowid as _rowid, * from ${table} where rowid > ${after} order by rowid limit ${count}`
    ).execute(plain);
    if (rows.length === 0) break;
    after = rows.at(-1)!._rowid as number;
    yield rows;
  }
  if (dialect === 'postgres') await sql`close backup`.execute(plain);
}

export async function insertRows(
  db: Database,
  dialect: DialectName,
  table: Table,
  rows: Row[],
): Promise<void> {
  // SQLite stores a NUL in text, and PostgreSQL does not.
  const fit = (value: unknown): unknown =>
    dialect === 'postgres' && typeof value === 'string' ? value.replaceAll('\0', '\uFFFD') : value;
  const perStatement = Math.floor(PARAMETERS_PER_STATEMENT / table.columns.length);
  for (let first = 0; first < rows.length; first += perStatement) {
    const values = rows
      .slice(first, first + perStatement)
      .map((row) => Object.fromEntries(table.columns.map((name) => [name, fit(row[name])])));
    await untyped(db.withoutPlugins()).insertInto(table.name).values(values).execute();
  }
}

export async function countRows(db: Database, name: string): Promise<number> {
  const { rows } = await sql<{ count: number }>`select count(*) as count from ${sql.id(name)}`.execute(db);
  return rows[0]!.count;
}
