import type { Migration } from '../tables.js';
import { ofUser, required } from './columns.js';

const LEASE_NUMBERS = [
  ...['openedAt', 'isRequest', 'mayReplay'],
  ...['position', 'chargedBytes', 'replayedBytes', 'polishCalls'],
  ...['heldBytes', 'heldReplayBytes', 'heldCalls'],
];

export const cluster: Migration = async ({ schema }) => {
  await schema
    .createTable('gateways')
    .addColumn('id', 'text', (column) => column.notNull().primaryKey())
    .addColumn('seenAt', 'bigint', required)
    .execute();
  const leases = schema
    .createTable('leases')
    .addColumn('id', 'text', (column) => column.notNull().primaryKey())
    .addColumn('userId', 'text', ofUser)
    .addColumn('gatewayId', 'text', required)
    .addColumn('streamId', 'text')
    .addColumn('kind', 'text', required);
  await LEASE_NUMBERS.reduce((table, name) => table.addColumn(name, 'bigint', required), leases).execute();
  await schema.createIndex('leasesByUser').on('leases').column('userId').execute();
  await schema
    .createTable('signInAttempts')
    .addColumn('id', 'text', (column) => column.notNull().primaryKey())
    .addColumn('count', 'integer', required)
    .addColumn('endsAt', 'bigint', required)
    .execute();
  await schema.createIndex('signInAttemptsByEnd').on('signInAttempts').column('endsAt').execute();
};
