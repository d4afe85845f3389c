import type { ColumnDefinitionBuilder as Column } from 'kysely';
import type { Migration } from '../tables.js';
import { ofUser, required } from './columns.js';

const unique = (column: Column): Column => column.notNull().unique();
const primary = (column: Column): Column => column.notNull().primaryKey();

export const accounts: Migration = async ({ schema }, dialect) => {
  const steps = [
    schema
      .createTable('plans')
      .addColumn('name', 'text', primary)
      .addColumn('audioSecondsPerMonth', 'integer')
      .addColumn('polishCallsPerMonth', 'integer')
      .addColumn('concurrentStreams', 'integer')
      .addColumn('requestsPerMinute', 'integer')
      .addColumn('cloudAllowed', 'integer', required),
    schema
      .createTable('users')
      .addColumn('id', 'text', primary)
      .addColumn('name', 'text', required)
      .addColumn('foldedName', 'text', unique)
      .addColumn('role', 'text', required)
      .addColumn('plan', 'text', (column) => column.notNull().references('plans.name'))
      .addColumn('cloudAllowed', 'integer', required)
      .addColumn('disabled', 'integer', required)
      .addColumn('lastSignInAt', 'bigint')
      .addColumn('createdAt', 'bigint', required),
    schema
      .createTable('keys')
      .addColumn('id', 'text', primary)
      .addColumn('userId', 'text', ofUser)
      .addColumn('hash', 'text', unique)
      .addColumn('hint', 'text', required)
      .addColumn('name', 'text', required)
      .addColumn('kind', 'text', required)
      .addColumn('scopes', 'text', required)
      .addColumn('createdAt', 'bigint', required)
      .addColumn('expiresAt', 'bigint')
      .addColumn('grantsUntil', 'bigint')
      .addColumn('lastUsedAt', 'bigint'),
    schema.createIndex('keysByUser').on('keys').column('userId'),
    schema
      .createTable('signInLinks')
      .addColumn('id', 'text', primary)
      .addColumn('userId', 'text', ofUser)
      .addColumn('madeByKeyId', 'text', (column) => column.references('keys.id').onDelete('set null'))
      .addColumn('hash', 'text', unique)
      .addColumn('scopes', 'text', required)
      .addColumn('grantsUntil', 'bigint')
      .addColumn('expiresAt', 'bigint', required),
    schema
      .createTable('identities')
      .addColumn('issuer', 'text', required)
      .addColumn('subject', 'text', required)
      .addColumn('userId', 'text', ofUser)
      .addPrimaryKeyConstraint('identitiesPrimary', ['issuer', 'subject']),
    schema
      .createTable('deviceSignIns')
      .addColumn('hash', 'text', primary)
      .addColumn('provider', 'text', required)
      .addColumn('deviceCode', 'text', required)
      .addColumn('intervalMs', 'integer', required)
      .addColumn('nextPollAt', 'bigint', required)
      .addColumn('expiresAt', 'bigint', required),
    schema
      .createTable('auditLog')
      .addColumn('id', dialect === 'postgres' ? 'bigserial' : 'integer', primary)
      .addColumn('at', 'bigint', required)
      .addColumn('actor', 'text', required)
      .addColumn('keyId', 'text')
      .addColumn('action', 'text', required)
      .addColumn('target', 'text', required)
      .addColumn('details', 'text', required),
  ];
  for (const step of steps) await step.execute();
};
