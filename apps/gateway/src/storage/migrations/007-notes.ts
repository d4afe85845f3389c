import type { Migration } from '../tables.js';
import { ofUser, required } from './columns.js';

export const notes: Migration = async ({ schema }) => {
  await schema
    .createTable('notes')
    .addColumn('userId', 'text', ofUser)
    .addColumn('id', 'text', required)
    .addColumn('state', 'text', required)
    .addColumn('error', 'text')
    .addColumn('jobId', 'text')
    .addColumn('language', 'text')
    .addColumn('duration', 'double precision')
    .addColumn('audioKey', 'text')
    .addColumn('audioFormat', 'text')
    .addColumn('audioBytes', 'bigint', required)
    .addColumn('recordedAt', 'bigint', required)
    .addColumn('createdAt', 'bigint', required)
    .addColumn('updatedAt', 'bigint', required)
    .addColumn('title', 'text', required)
    .addColumn('text', 'text', required)
    .addColumn('searchText', 'text', required)
    .addPrimaryKeyConstraint('notesKey', ['userId', 'id'])
    .execute();
  await schema.createIndex('notesByTime').on('notes').columns(['userId', 'recordedAt', 'id']).execute();
  await schema.createIndex('notesByAge').on('notes').column('createdAt').execute();
};
