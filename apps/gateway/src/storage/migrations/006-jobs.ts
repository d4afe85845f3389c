import type { Migration } from '../tables.js';
import { ofUser, required } from './columns.js';

export const jobs: Migration = async ({ schema }) => {
  await schema
    .createTable('jobs')
    .addColumn('id', 'text', (column) => column.notNull().primaryKey())
    .addColumn('userId', 'text', ofUser)
    .addColumn('name', 'text', required)
    .addColumn('state', 'text', required)
    .addColumn('options', 'text', required)
    .addColumn('kind', 'text')
    .addColumn('reference', 'text')
    .addColumn('borrowedKey', 'text')
    .addColumn('idempotencyKey', 'text')
    .addColumn('fingerprint', 'text', required)
    .addColumn('webhook', 'text')
    .addColumn('storedBytes', 'bigint', required)
    .addColumn('audioBytes', 'bigint')
    .addColumn('error', 'text')
    .addColumn('createdAt', 'bigint', required)
    .addColumn('finishedAt', 'bigint')
    .addUniqueConstraint('jobsByKey', ['userId', 'idempotencyKey'])
    .execute();
  await schema.createIndex('jobsByUser').on('jobs').columns(['userId', 'createdAt']).execute();
  await schema.createIndex('jobsByState').on('jobs').columns(['state', 'finishedAt']).execute();

  await schema
    .createTable('jobSteps')
    .addColumn('id', 'text', (column) => column.notNull().primaryKey())
    .addColumn('jobId', 'text', (column) => column.notNull().references('jobs.id').onDelete('cascade'))
    .addColumn('userId', 'text', ofUser)
    .addColumn('type', 'text', required)
    .addColumn('state', 'text', required)
    .addColumn('jobCreatedAt', 'bigint', required)
    .addColumn('startByte', 'bigint', required)
    .addColumn('endByte', 'bigint', required)
    .addColumn('doneBytes', 'bigint', required)
    .addColumn('claims', 'integer', required)
    .addColumn('failures', 'integer', required)
    .addColumn('dueAt', 'bigint', required)
    .addColumn('result', 'text')
    .execute();
  await schema.createIndex('jobStepsByJob').on('jobSteps').column('jobId').execute();
  await schema
    .createIndex('jobStepsInTurn')
    .on('jobSteps')
    .columns(['state', 'userId', 'jobCreatedAt', 'startByte'])
    .execute();
};
