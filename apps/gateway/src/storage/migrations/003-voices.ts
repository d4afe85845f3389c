import type { Migration } from '../tables.js';
import { ofUser, required } from './columns.js';

export const voices: Migration = async ({ schema }) => {
  await schema
    .createTable('voices')
    .addColumn('id', 'text', (column) => column.notNull().primaryKey())
    .addColumn('userId', 'text', ofUser)
    .addColumn('name', 'text', required)
    .addColumn('foldedName', 'text', required)
    .addColumn('model', 'text', required)
    .addColumn('vector', 'text', required)
    .addColumn('seconds', 'double precision', required)
    .addColumn('createdAt', 'bigint', required)
    .addUniqueConstraint('voicesByName', ['userId', 'foldedName'])
    .execute();
};
