// Notes, meetings and uploaded jobs become recordings, and meetings' tasks become jobs. No blob is read or moved.
// The meetings' tables are renamed in place, since their lines are most of the data. The rest goes a page at a time,
// so that no statement outlasts PostgreSQL's time limit and memory stays flat.
import { randomBytes } from 'node:crypto';
import { sql, type ColumnDefinitionBuilder as Column, type Kysely, type RawBuilder } from 'kysely';
import type { Migration } from '../tables.js';
import { required } from './columns.js';

type Db = Kysely<unknown>;
type Sql = RawBuilder<unknown>;

const PAGE_ROWS = 200;
const NOTE_INTERRUPTED =
  '{"code":"internal","message":"The transcription was interrupted. Try again.","retryable":false}';
const TASK_INTERRUPTED =
  '{"code":"shutting_down","message":"The server stopped before this was done. Start it again.","retryable":true}';

const newId = (): string => randomBytes(8).toString('hex');
const orEmpty = (column: Column): Column => column.notNull().defaultTo('');
const orZero = (column: Column): Column => column.notNull().defaultTo(0);

/** A condition that holds for one page of ids, in the column that it is given. */
type Page = (column: string) => Sql;

/**
 * Pages of the rows of `table` that `within` selects. They are plain ranges of one column: with a list of ids, or
 * with bounds on two columns, the databases scan far more than the page, and the time grows with the square of the rows.
 */
async function* pagesOf(db: Db, table: string, within: Sql = sql`true`): AsyncGenerator<Page> {
  for (let done = ''; ;) {
    const { rows } = await sql<{ id: string }>`
      select id from ${sql.id(table)} where ${within} and id > ${done}
      order by id limit ${sql.lit(PAGE_ROWS)}`.execute(db);
    const [first, last] = [rows[0]?.id, rows.at(-1)?.id];
    if (last === undefined) return;
    yield (column) => sql`${within} and ${sql.id(column)} between ${first} and ${last}`;
    done = last;
  }
}

/** A note's id is unique only to its user, so its pages are too. */
async function* pagesOfNotes(db: Db): AsyncGenerator<Page> {
  for (let done = ''; ;) {
    const { rows } = await sql<{ userId: string }>`
      select user_id from notes where user_id > ${done} order by user_id limit 1`.execute(db);
    if (!rows[0]) return;
    done = rows[0].userId;
    yield* pagesOf(db, 'notes', sql`user_id = ${done}`);
  }
}

async function changeTables({ schema }: Db): Promise<void> {
  await schema.dropIndex('meetingsByUser').execute();
  await schema.alterTable('meetings').renameTo('recordings').execute();
  await schema.alterTable('meetingParts').renameTo('recordingParts').execute();
  await schema.alterTable('meetingLines').renameTo('recordingLines').execute();
  const [recordings, parts, lines, jobs, steps] = [
    schema.alterTable('recordings'),
    schema.alterTable('recordingParts'),
    schema.alterTable('recordingLines'),
    schema.alterTable('jobs'),
    schema.alterTable('jobSteps'),
  ];
  const changes = [
    // It has to allow a null, and SQLite cannot change a column.
    recordings.renameColumn('pcmBytes', 'oldPcmBytes'),
    recordings.addColumn('pcmBytes', 'bigint'),
    recordings.addColumn('kind', 'text', orEmpty),
    recordings.addColumn('publicId', 'text', orEmpty),
    recordings.addColumn('state', 'text', orEmpty),
    recordings.addColumn('recordedAt', 'bigint', orZero),
    recordings.addColumn('updatedAt', 'bigint', orZero),
    recordings.addColumn('fileKey', 'text'),
    recordings.addColumn('fileFormat', 'text'),
    recordings.addColumn('fileBytes', 'bigint', orZero),
    recordings.addColumn('pcmKey', 'text'),
    recordings.addColumn('pcmOffset', 'integer', orZero),
    recordings.addColumn('searchText', 'text', orEmpty),
    recordings.addColumn('text', 'text', orEmpty),
    recordings.addColumn('details', 'text'),
    parts.renameColumn('meetingId', 'recordingId'),
    lines.renameColumn('meetingId', 'recordingId'),
    lines.addColumn('confidence', 'double precision'),
    lines.addColumn('provider', 'text'),
    lines.addColumn('voiceprintId', 'text'),
    // Every job has one, but SQLite adds a reference only to a column that allows a null.
    jobs.addColumn('recordingId', 'text', (column) => column.references('recordings.id').onDelete('cascade')),
    jobs.addColumn('task', 'text', orEmpty),
    jobs.renameColumn('options', 'input'),
    steps.addColumn('queue', 'text', (column) => column.notNull().defaultTo('transcription')),
    steps.addColumn('progress', 'double precision', orZero),
    schema.createIndex('jobsByRecording').on('jobs').columns(['recordingId', 'task']).unique(),
    schema
      .createTable('recordingTrash')
      .addColumn('key', 'text', (column) => column.notNull().primaryKey())
      .addColumn('recordingId', 'text', required)
      .addColumn('dueAt', 'bigint', required),
    schema.createIndex('recordingTrashByRecording').on('recordingTrash').column('recordingId'),
  ];
  for (const change of changes) await change.execute();
}

async function dropColumns({ schema }: Db, table: string, columns: string[]): Promise<void> {
  for (const column of columns) await schema.alterTable(table).dropColumn(column).execute();
}

/** A finished meeting's WAV file has its samples after a header of 44 bytes. */
async function convertMeetings(db: Db): Promise<void> {
  for await (const page of pagesOf(db, 'recordings')) {
    await sql`
      update recordings set kind = 'meeting', public_id = id, recorded_at = created_at, updated_at = created_at,
        pcm_bytes = old_pcm_bytes, pcm_offset = 44,
        pcm_key = case when recording = 0 then user_id || '/meetings/' || id || '/audio.wav' end,
        state = case
          when recording = 1 then 'live'
          when exists (select 1 from meeting_tasks where meeting_id = recordings.id and kind = 'transcription')
            then 'pending'
          else 'ready' end
      where ${page('id')}`.execute(db);
  }
  await dropColumns(db, 'recordings', ['recording', 'oldPcmBytes']);
}

interface Work {
  recordingId: string;
  userId: string;
  kind: string;
  task: string;
  input: string;
  createdAt: number;
}

/** Gives the job that was ordered under `key` to its recording. Undefined if there is none, or it was being deleted. */
async function adoptJob(
  db: Db,
  { recordingId, userId, kind, task, input }: Work,
  key: string,
): Promise<{ id: string; audioBytes: number | null } | undefined> {
  const { rows } = await sql<{ id: string; audioBytes: number | null }>`
    update jobs set recording_id = ${recordingId}, kind = ${kind}, task = ${task}, input = ${input},
      idempotency_key = null
    where user_id = ${userId} and idempotency_key = ${key} and state <> 'receiving'
      and (state <> 'cancelled' or exists (select 1 from job_steps where job_id = jobs.id and type = 'handler'))
    returning id, audio_bytes`.execute(db);
  return rows[0];
}

/** For work that has no job. With a `problem` it has failed, and otherwise it is queued. */
async function addJob(db: Db, work: Work, problem: string | null, progress = 0): Promise<void> {
  const { recordingId, userId, kind, task, input, createdAt } = work;
  const id = newId();
  const queue = kind === 'summary' || kind === 'llm-translation' ? 'other' : 'transcription';
  await sql`
    insert into jobs (id, user_id, recording_id, kind, task, state, input, error, created_at, finished_at,
      name, fingerprint, stored_bytes)
    values (${id}, ${userId}, ${recordingId}, ${kind}, ${task}, ${problem ? 'failed' : 'queued'}, ${input}, ${problem},
      ${createdAt}, ${problem ? createdAt : null}, '', '', 0)`.execute(db);
  await sql`
    insert into job_steps (id, job_id, user_id, type, state, queue, job_created_at, progress,
      start_byte, end_byte, done_bytes, claims, failures, due_at)
    values (${newId()}, ${id}, ${userId}, 'start', ${problem ? 'stopped' : 'waiting'}, ${queue}, ${createdAt},
      ${progress}, 0, 0, 0, 0, 0, 0)`.execute(db);
}

async function convertNotes(db: Db): Promise<void> {
  type Unfinished = Pick<Work, 'recordingId' | 'userId' | 'createdAt'> & {
    audioKey: string;
    language: string | null;
    error: string | null;
  };
  // Clients choose notes' ids, so two users may have the same.
  const recordingId = sql`user_id || '-' || id`;
  for await (const page of pagesOfNotes(db)) {
    await sql`
      insert into recordings (id, user_id, kind, public_id, state, title, language, options, recorded_at, created_at,
        updated_at, file_key, file_format, file_bytes, pcm_bytes, text, search_text)
      select ${recordingId}, user_id, 'note', id, case when state = 'ready' then 'ready' else 'pending' end, title,
        language, '{}', recorded_at, created_at, updated_at, audio_key, audio_format, audio_bytes,
        cast(round(duration * 32000) as bigint), text, search_text
      from notes where ${page('id')}`.execute(db);
    const { rows } = await sql<Unfinished>`
      select ${recordingId} as recording_id, user_id, created_at, audio_key, language, error
      from notes where ${page('id')} and state <> 'ready'`.execute(db);
    for (const { audioKey, language, error, ...note } of rows) {
      const input = JSON.stringify({ options: { language: language ?? 'auto', polish: 'clean' } });
      const work = { ...note, kind: 'note', task: 'transcription', input };
      const job = await adoptJob(db, work, `note\t${audioKey}`);
      if (!job) await addJob(db, work, error ?? NOTE_INTERRUPTED);
      else if (job.audioBytes !== null) {
        await sql`
          update recordings set pcm_key = ${`${note.userId}/jobs/${job.id}.pcm`}, pcm_bytes = ${job.audioBytes}
          where id = ${note.recordingId}`.execute(db);
      }
    }
  }
}

/** Speech is carried on by the job that it had. An LLM's work that had not ended is queued. */
async function convertTasks(db: Db): Promise<void> {
  type Task = Omit<Work, 'kind' | 'input'> & {
    id: string;
    plan: string | null;
    problem: string | null;
    progress: number;
  };
  for await (const page of pagesOf(db, 'meeting_tasks')) {
    const { rows } = await sql<Task>`
      select id, meeting_id as recording_id, kind as task, plan, problem, progress, alive_at as created_at,
        (select user_id from recordings where recordings.id = meeting_id) as user_id
      from meeting_tasks where ${page('id')}`.execute(db);
    for (const { id, plan, problem, progress, ...row } of rows) {
      const { task, userId, recordingId } = row;
      if (task !== 'transcription' && plan === null) {
        const kind = task === 'summary' ? 'summary' : 'llm-translation';
        await addJob(db, { ...row, kind, input: 'null' }, problem, progress);
        continue;
      }
      const kind = task === 'transcription' ? 'meeting' : 'speech-translation';
      const work = { ...row, kind, input: plan ?? '{"options":{}}' };
      const { options, offset } = JSON.parse(work.input) as {
        options: { speakers?: boolean };
        offset?: number;
      };
      const key = `meeting\t${id} ${options.speakers ? 'speakers' : 'words'}`;
      if (problem || !(await adoptJob(db, work, key))) await addJob(db, work, problem ?? TASK_INTERRUPTED);
      // The job was given a copy of the rest of the meeting. Now it reads the meeting's own audio.
      if (offset) {
        await sql`
          insert into recording_trash (key, recording_id, due_at)
          values (${`${userId}/meetings/${recordingId}/excerpts/`}, ${recordingId}, 0)
          on conflict do nothing`.execute(db);
      }
    }
  }
}

/** Call it last: a job that no note or meeting has adopted by then is deleted. */
async function convertJobs(db: Db): Promise<void> {
  const blob = (extension: string): Sql => sql`user_id || '/jobs/' || id || ${sql.lit(extension)}`;
  const isUpload = sql`kind is null and state <> 'receiving'`;
  // Stored bytes are 0 once the audio has been deleted, and include the decoded copy once there is one.
  const hasFile = sql`stored_bytes > 0`;
  for await (const page of pagesOf(db, 'jobs')) {
    const statements = [
      sql`insert into recordings (id, user_id, kind, public_id, state, title, options, recorded_at, created_at,
            updated_at, file_key, file_bytes, pcm_key, pcm_bytes)
          select id, user_id, 'upload', id, 'pending', name, '{}', created_at, created_at, created_at,
            case when ${hasFile} then ${blob('.upload')} end,
            case when ${hasFile} then stored_bytes - coalesce(audio_bytes, 0) else 0 end,
            case when ${hasFile} and audio_bytes is not null then ${blob('.pcm')} end, audio_bytes
          from jobs where ${page('id')} and ${isUpload}`,
      sql`update jobs set recording_id = id, kind = 'upload', task = 'transcription',
            input = '{"options":' || input || '}'
          where ${page('id')} and ${isUpload}`,
      // Blobs that a job may have, and that no recording names.
      sql`insert into recording_trash (key, recording_id, due_at)
          select ${blob('.upload')}, id, 0 from jobs where ${page('id')} and state = 'receiving'`,
      sql`insert into recording_trash (key, recording_id, due_at)
          select ${blob('.pcm')}, coalesce(recording_id, id), 0 from jobs
          where ${page('id')} and (kind <> 'upload' or ${hasFile}) and not exists (
            select 1 from recordings
            where recordings.id = jobs.recording_id and pcm_key = jobs.user_id || '/jobs/' || jobs.id || '.pcm')`,
      sql`delete from jobs where ${page('id')} and recording_id is null`,
      // One step now does the work of "tidy" and "handler". For an upload, it moves the words to the recording.
      sql`delete from job_steps where ${page('job_id')} and type = 'tidy'`,
      sql`update job_steps set
            type = case type when 'prepare' then 'start' when 'handler' then 'deliver' else type end,
            progress = case when end_byte > start_byte
              then cast(done_bytes as double precision) / (end_byte - start_byte) else progress end
          where ${page('job_id')}`,
      sql`insert into job_steps (id, job_id, user_id, type, state, job_created_at,
            start_byte, end_byte, done_bytes, claims, failures, due_at)
          select id, id, user_id, 'deliver', 'waiting', created_at, 0, 0, 0, 0, 0, 0
          from jobs where ${page('id')} and kind = 'upload' and state in ('completed', 'cancelled')`,
    ];
    for (const statement of statements) await statement.execute(db);
  }
  await dropColumns(db, 'jobs', ['name', 'reference', 'borrowedKey', 'storedBytes', 'audioBytes']);
  await dropColumns(db, 'jobSteps', ['doneBytes']);
}

export const recordings: Migration = async (db, dialect) => {
  const { schema } = db;
  // A database that has just been restored from a dump has no statistics, and would sort a table for each page.
  if (dialect === 'postgres') await sql`analyze meetings, meeting_tasks, notes, jobs, job_steps`.execute(db);
  await changeTables(db);
  await convertMeetings(db);
  await convertNotes(db);
  await convertTasks(db);
  await convertJobs(db);
  await schema.dropTable('notes').execute();
  await schema.dropTable('meetingTasks').execute();
  const index = (name: string, columns: string[]) =>
    schema.createIndex(name).on('recordings').columns(columns);
  await index('recordingsByPublicId', ['userId', 'kind', 'publicId']).unique().execute();
  await index('recordingsByTime', ['userId', 'kind', 'recordedAt', 'publicId']).execute();
  await index('recordingsByAge', ['kind', 'createdAt']).execute();
};
