import { needsPostgres, startPostgres } from '@saywire/testkit';

export const DATABASES = ['sqlite', 'postgres'];

/** Skips a test on PostgreSQL where it is not installed, except in CI, which has to install it. */
export function needsDatabase(context, database) {
  if (database === 'postgres') needsPostgres(context);
}

let cluster;
let databases = 0;

/** This test file's own server. */
export const postgres = () => (cluster ??= startPostgres());

/** A new empty database on this test file's own server, or nothing for SQLite. */
export async function databaseUrlFor(database) {
  if (database !== 'postgres') return undefined;
  const { url } = await postgres();
  const { default: pg } = await import('pg');
  const client = new pg.Client(url);
  const name = `test${++databases}`;
  await client.connect();
  await client.query(`create database ${name}`);
  await client.end();
  return new URL(name, url).href;
}
