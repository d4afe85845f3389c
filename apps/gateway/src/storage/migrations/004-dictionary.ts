import type { ColumnDefinitionBuilder as Column } from 'kysely';
import type { Migration } from '../tables.js';

const required = (column: Column): Column => column.notNull();
const ofUser = (column: Column): Column => column.references('users.id').onDelete('cascade');

export const dictionary: Migration = async ({ schema }) => {
  await schema
    .createTable('dictionaries')
    .addColumn('id', 'text', (column) => column.notNull().primaryKey())
    .addColumn('userId', 'text', ofUser)
    .addColumn('revision', 'text', required)
    .execute();
  await schema
    .createTable('dictionaryEntries')
    .addColumn('id', 'text', (column) => column.notNull().primaryKey())
    .addColumn('dictionaryId', 'text', (column) =>
      column.notNull().references('dictionaries.id').onDelete('cascade'),
    )
    .addColumn('kind', 'text', required)
    .addColumn('text', 'text', required)
    .addColumn('replacement', 'text', required)
    .addColumn('note', 'text', required)
    .addColumn('enabled', 'integer', required)
    .addColumn('updatedAt', 'bigint', required)
    .addColumn('position', 'integer', required)
    .execute();
  await schema
    .createIndex('dictionaryEntriesByDictionary')
    .on('dictionaryEntries')
    .column('dictionaryId')
    .execute();
  await schema
    .createTable('polishTemplates')
    .addColumn('userId', 'text', (column) => ofUser(column).notNull())
    .addColumn('name', 'text', required)
    .addColumn('template', 'text', required)
    .addPrimaryKeyConstraint('polishTemplatesKey', ['userId', 'name'])
    .execute();
};
