import { closeSync, mkdirSync, openSync, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { withFileLock } from '@saywire/system';
import {
  CompiledQuery,
  SqliteDialect,
  SqliteDriver,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type SqliteDatabase,
  type SqliteDialectConfig,
  type SqliteStatement,
} from 'kysely';
import { LRUCache } from 'lru-cache';

/** How long a write waits for one by another process, such as a command beside the server. */
const BUSY_TIMEOUT_MS = 10_000;
const MAX_CACHED_STATEMENTS = 200;

type Parameter = string | number | bigint | null | Uint8Array;

/** Takes the write lock at the start: a reader that asks for it later is refused at once instead of waiting. */
class ImmediateDriver extends SqliteDriver {
  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('begin immediate'));
  }
}

class ImmediateDialect extends SqliteDialect {
  constructor(private readonly config: SqliteDialectConfig) {
    super(config);
  }

  override createDriver(): Driver {
    return new ImmediateDriver(this.config);
  }
}

function openFile(path: string): Promise<InstanceType<typeof DatabaseSync>> {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  // Switching to WAL does not wait for a busy file, so two first starts take turns.
  return withFileLock(path, async () => {
    // SQLite gives its side files this mode. Closing a file in use would drop this process's locks on it.
    if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
    const opened = new DatabaseSync(path, { timeout: BUSY_TIMEOUT_MS, enableForeignKeyConstraints: true });
    try {
      opened.exec('pragma journal_mode = wal; pragma synchronous = normal; pragma secure_delete = on');
    } catch (error) {
      opened.close();
      throw error;
    }
    return opened;
  });
}

async function open(path: string): Promise<SqliteDatabase> {
  const database = path === ':memory:' ? new DatabaseSync(path) : await openFile(path);
  const statements = new LRUCache<string, SqliteStatement>({
    max: MAX_CACHED_STATEMENTS,
    memoMethod: (sql) => prepare(sql),
  });
  function prepare(sql: string): SqliteStatement {
    const statement = database.prepare(sql);
    return {
      reader: statement.columns().length > 0,
      all: (parameters) => statement.all(...(parameters as Parameter[])) as unknown[],
      run: (parameters) => statement.run(...(parameters as Parameter[])),
      iterate: (parameters) => database.prepare(sql).iterate(...(parameters as Parameter[])),
    };
  }
  return {
    close() {
      // The binding finishes closing only when its statements have been collected, which a command does not
      // wait for. Without this, a copy of the main file alone would lack the latest changes.
      database.exec('pragma wal_checkpoint(passive)');
      database.close();
    },
    prepare: (sql) => statements.memo(sql),
  };
}

export const sqliteDialect = (path: string): Dialect => new ImmediateDialect({ database: () => open(path) });
