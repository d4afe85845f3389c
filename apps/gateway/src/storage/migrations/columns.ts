import type { ColumnDefinitionBuilder as Column } from 'kysely';

export const required = (column: Column): Column => column.notNull();
/** The row goes when its user does. */
export const ofUser = (column: Column): Column => column.notNull().references('users.id').onDelete('cascade');
