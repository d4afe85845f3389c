import type { ColumnDefinitionBuilder as Column } from 'kysely';
import type { Migration } from '../tables.js';
import { ofUser, required } from './columns.js';

const key = (column: Column): Column => column.notNull().primaryKey();
const ofMeeting = (column: Column): Column => column.notNull().references('meetings.id').onDelete('cascade');

export const meetings: Migration = async ({ schema }) => {
  await schema
    .createTable('meetings')
    .addColumn('id', 'text', key)
    .addColumn('userId', 'text', ofUser)
    .addColumn('title', 'text', required)
    .addColumn('createdAt', 'bigint', required)
    .addColumn('options', 'text', required)
    .addColumn('recording', 'integer', required)
    .addColumn('pcmBytes', 'bigint', required)
    .addColumn('language', 'text')
    .addColumn('audioWarning', 'text')
    .addColumn('speakerWarning', 'text')
    .addColumn('peaks', 'text')
    .addColumn('summary', 'text')
    .execute();
  await schema.createIndex('meetingsByUser').on('meetings').columns(['userId', 'createdAt']).execute();
  await schema
    .createTable('meetingParts')
    .addColumn('meetingId', 'text', ofMeeting)
    .addColumn('start', 'bigint', required)
    .addColumn('bytes', 'integer', required)
    .addPrimaryKeyConstraint('meetingPartsKey', ['meetingId', 'start'])
    .execute();
  await schema
    .createTable('meetingLines')
    .addColumn('meetingId', 'text', ofMeeting)
    .addColumn('number', 'integer', required)
    .addColumn('start', 'double precision', required)
    .addColumn('duration', 'double precision', required)
    .addColumn('text', 'text', required)
    .addColumn('words', 'text')
    .addColumn('language', 'text')
    .addColumn('translation', 'text')
    .addColumn('speakerId', 'text')
    .addColumn('speakerIndex', 'integer')
    .addColumn('speakerName', 'text')
    .addPrimaryKeyConstraint('meetingLinesKey', ['meetingId', 'number'])
    .execute();
  await schema
    .createTable('meetingTasks')
    .addColumn('id', 'text', key)
    .addColumn('meetingId', 'text', ofMeeting)
    .addColumn('kind', 'text', required)
    .addColumn('jobId', 'text')
    .addColumn('plan', 'text')
    .addColumn('progress', 'double precision', required)
    .addColumn('problem', 'text')
    .addColumn('aliveAt', 'bigint', required)
    .addUniqueConstraint('meetingTasksOneOfAKind', ['meetingId', 'kind'])
    .execute();
};
