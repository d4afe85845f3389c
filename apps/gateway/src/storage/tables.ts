import type { Kysely } from 'kysely';

/**
 * Each feature adds its tables with `declare module '../storage/tables.js'`. Names are camelCase here and
 * snake_case in the database. To suit both databases, a time is milliseconds in a `bigint`, a flag is an
 * `integer` 0 or 1, and JSON is `text`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Tables {}

export type Database = Kysely<Tables>;

/** For code that works on any table. */
export const untyped = (db: Database): Kysely<Record<string, Record<string, unknown>>> => db as never;

export type DialectName = 'sqlite' | 'postgres';
export type Migration = (db: Kysely<unknown>, dialect: DialectName) => Promise<void>;
