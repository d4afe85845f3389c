import type { Migration } from '../tables.js';
import { ofUser, required } from './columns.js';

export const usage: Migration = async ({ schema }) => {
  await schema
    .createTable('usage')
    .addColumn('userId', 'text', ofUser)
    .addColumn('month', 'text', required)
    .addColumn('audioBytes', 'bigint', required)
    .addColumn('replayedBytes', 'bigint', required)
    .addColumn('polishCalls', 'bigint', required)
    .addColumn('recentRequests', 'text', required)
    .addPrimaryKeyConstraint('usagePrimary', ['userId', 'month'])
    .execute();
  await schema
    .createTable('streamMarks')
    .addColumn('userId', 'text', ofUser)
    .addColumn('streamId', 'text', required)
    .addColumn('paidBytes', 'bigint', required)
    .addColumn('touchedAt', 'bigint', required)
    .addPrimaryKeyConstraint('streamMarksPrimary', ['userId', 'streamId'])
    .execute();
};
