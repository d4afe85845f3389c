import type { Logger } from '@saywire/system';
import { PostgresDialect, type Dialect, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { databaseAway, withinDeadline } from './deadline.js';

const CONNECT_TIMEOUT_MS = 10_000;
const CLOSE_TIMEOUT_MS = 2000;
const QUERY_TIMEOUT_MS = 30_000;
/** Set with each transaction rather than the session, which a pooler such as PgBouncer may share. */
const BEGIN = 'begin; set local idle_in_transaction_session_timeout = 4000';
/** SQLSTATEs of a lost connection, a server that is stopping, starting, full or a standby, and a stalled transaction. */
const SERVER_AWAY = /^(08|57P0|53300|25006|25P03)/;
/** A deadlock. The connection is sound, and the same work may succeed. */
const COLLIDED = /^40/;

const isAway = (error: unknown): boolean =>
  error instanceof pg.DatabaseError ? SERVER_AWAY.test(error.code ?? '') : !(error instanceof TypeError);

/** A connection that failed or timed out may be in mid-transaction, so it takes no more queries and is not reused. */
function guarded(client: pg.PoolClient, isPatient: boolean): PostgresPoolClient {
  let failure: Error | undefined;
  async function query(sql: string, parameters: unknown[]): Promise<pg.QueryResult> {
    if (failure) throw failure;
    try {
      return await client.query(sql === 'begin' && !isPatient ? BEGIN : sql, parameters);
    } catch (error) {
      if (isAway(error)) throw (failure = databaseAway(error));
      throw COLLIDED.test((error as pg.DatabaseError).code ?? '') ? databaseAway(error) : error;
    }
  }
  return { query, release: () => client.release(failure) } as unknown as PostgresPoolClient;
}

export function postgresDialect(url: string, logger: Logger, isPatient = false): Dialect {
  // Times, counts and sums arrive as numbers, as they do from SQLite. None comes near 2^53.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.NUMERIC, Number);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    application_name: 'saywire',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: isPatient ? 0 : QUERY_TIMEOUT_MS,
    keepAlive: true,
  });
  // Unheard, a dropped connection would end the process. One in use fails its query too, and the pool replaces it.
  pool.on('error', (error) => logger.warn(`A database connection was lost: ${error.message}`));
  pool.on('connect', (client) => client.on('error', () => {}));
  // The first failure is the caller's to report, and a run of them is logged once.
  let wasConnecting = false;
  async function connect(): Promise<PostgresPoolClient> {
    try {
      const client = await pool.connect();
      wasConnecting = true;
      return guarded(client, isPatient);
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      if (wasConnecting) logger.warn(`PostgreSQL cannot be reached: ${message || code}`);
      wasConnecting = false;
      throw databaseAway(error);
    }
  }
  const end = (): Promise<void> => withinDeadline(pool.end(), CLOSE_TIMEOUT_MS).catch(() => {});
  return new PostgresDialect({ pool: { connect, end } });
}
