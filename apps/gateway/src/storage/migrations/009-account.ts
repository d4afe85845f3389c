import type { Migration } from '../tables.js';
import { ofUser, required } from './columns.js';

export const account: Migration = async ({ schema }) => {
  await schema
    .createTable('dailyUsage')
    .addColumn('userId', 'text', ofUser)
    .addColumn('day', 'text', required)
    .addColumn('audioBytes', 'bigint', required)
    .addColumn('polishCalls', 'bigint', required)
    .addPrimaryKeyConstraint('dailyUsagePrimary', ['userId', 'day'])
    .execute();
  await schema.createIndex('dailyUsageByDay').on('dailyUsage').column('day').execute();
  await schema
    .createTable('retention')
    .addColumn('name', 'text', (column) => column.notNull().primaryKey())
    .addColumn('days', 'integer', required)
    .execute();
  await schema
    .createTable('removedUsers')
    .addColumn('id', 'text', (column) => column.notNull().primaryKey())
    .addColumn('removedAt', 'bigint', required)
    .execute();
  await schema
    .createTable('deviceApprovals')
    .addColumn('hash', 'text', (column) => column.notNull().primaryKey())
    .addColumn('code', 'text', (column) => column.notNull().unique())
    .addColumn('device', 'text')
    .addColumn('address', 'text', required)
    .addColumn('state', 'text', required)
    .addColumn('userId', 'text', (column) => column.references('users.id').onDelete('cascade'))
    .addColumn('keyId', 'text', (column) => column.references('keys.id').onDelete('cascade'))
    .addColumn('scopes', 'text', required)
    .addColumn('grantsUntil', 'bigint')
    .addColumn('expiresAt', 'bigint', required)
    .execute();
};
