// Rows that the release's own data does not have: many pages of them, and what a crash between two writes left.
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import { createLogger } from '@saywire/system';
import { tempFolder } from '@saywire/testkit';
import { CamelCasePlugin, Kysely } from 'kysely';
import { expect, test } from 'vitest';
import { Accounts } from '../../src/accounts/accounts.js';
import { addKey, apiKeyTerms } from '../../src/accounts/keys.js';
import { gatewaySettingsSchema } from '../../src/settings.js';
import { FolderStore } from '../../src/storage/blobs/folder-store.js';
import { migrate } from '../../src/storage/migrate.js';
import { MIGRATIONS } from '../../src/storage/migrations/index.js';
import { postgresDialect } from '../../src/storage/postgres.js';
import { sqliteDialect } from '../../src/storage/sqlite.js';
import { Storage } from '../../src/storage/storage.js';
import { speech, startFakeStt } from '../fake-stt-server.js';
import { DATABASES, needsDatabase, startTestGateway } from '../harness.js';
import { count, storedKeys, until } from '../jobs/rig.js';
import { databaseUrlFor } from '../postgres.js';

const MANY = count(401);
const FAILURE = { code: 'unknown_model', message: 'Gone.', retryable: false };
const wordsOf = (text) =>
  JSON.stringify({ lines: [{ id: '1', text, start: 0, duration: 1, speaker: null }] });

/** A database as it was before recordings, with ways to write its rows. */
async function openOld(database) {
  const logger = createLogger({ name: 'gateway', level: 'error' });
  const [dataFolder, url] = [tempFolder(), await databaseUrlFor(database)];
  const dialect = url ? postgresDialect(url, logger) : sqliteDialect(join(dataFolder, 'saywire.db'));
  const storage = new Storage(new Kysely({ dialect, plugins: [new CamelCasePlugin()] }), database);
  await migrate(
    storage,
    Object.keys(MIGRATIONS).filter((name) => name < '010'),
  );
  const accounts = await Accounts.open(storage, gatewaySettingsSchema.parse({}).server, logger);
  const owner = await accounts.ofOwner();
  const { key } = await addKey(storage.db, owner.user, apiKeyTerms(owner, 'admin', {}));
  const [userId, now] = [owner.user.id, Date.now()];
  const blobs = new FolderStore(join(dataFolder, 'blobs'));
  const writer = (table, usual) => (rows) =>
    storage.db
      .insertInto(table)
      .values(rows.map((row) => ({ ...usual, ...row })))
      .execute();
  return {
    userId,
    blob: (name) => blobs.put(`${userId}/${name}`, [encodeWav(speech([7, 8000], [0, 8000]))]),
    notes: writer('notes', {
      ...{ userId, state: 'ready', title: '', text: '', searchText: '', audioBytes: 0 },
      ...{ recordedAt: now, createdAt: now, updatedAt: now },
    }),
    meetings: writer('meetings', {
      userId,
      title: 'M',
      createdAt: now,
      options: '{}',
      recording: 0,
      pcmBytes: 32_000,
    }),
    tasks: writer('meetingTasks', { kind: 'transcription', progress: 0, aliveAt: now }),
    jobs: writer('jobs', {
      userId,
      name: 'J',
      options: '{}',
      fingerprint: '',
      storedBytes: 0,
      createdAt: now,
      finishedAt: now,
    }),
    steps: writer('jobSteps', {
      ...{ userId, state: 'done', jobCreatedAt: now, startByte: 0, endByte: 0, doneBytes: 0 },
      ...{ claims: 1, failures: 0, dueAt: 0 },
    }),
    async upgrade() {
      accounts.revocations.close();
      await storage.close();
      const settings = { backends: { servers: [(await startFakeStt()).url] }, jobs: { sweepMs: 10 } };
      const gateway = await startTestGateway(settings, {
        dataFolder,
        secrets: { SAYWIRE_DATABASE_URL: url },
      });
      return { gateway, client: new SaywireClient({ url: gateway.url, apiKey: key }) };
    },
  };
}

test.for(DATABASES)('on %s, every page of every table is carried over', async (database, context) => {
  needsDatabase(context, database);
  const old = await openOld(database);
  const problem = JSON.stringify(FAILURE);
  await old.notes(MANY.map((n) => ({ id: `n${n}` })));
  await old.meetings(MANY.map((n) => ({ id: `m${n}` })));
  await old.tasks(
    MANY.map((n) => ({ id: `t${n}`, meetingId: `m${n}`, kind: 'summary', problem, progress: 0.25 })),
  );
  await old.jobs(MANY.map((n) => ({ id: `j${n}`, state: 'completed' })));
  await old.steps(
    MANY.map((n) => ({
      id: `s${n}`,
      jobId: `j${n}`,
      type: 'part',
      endByte: 32_000,
      result: wordsOf(`w${n}`),
    })),
  );
  const { gateway, client } = await old.upgrade();

  const { db } = gateway.storage;
  await until(
    async () =>
      !(await db.selectFrom('recordings').select('id').where('state', '=', 'pending').executeTakeFirst()),
  );
  const kinds = (await db.selectFrom('recordings').select('kind').execute()).map(({ kind }) => kind);
  expect(kinds.sort()).toEqual(['meeting', 'note', 'upload'].flatMap((kind) => MANY.map(() => kind)));
  expect(await db.selectFrom('jobs').select('id').execute()).toHaveLength(2 * MANY.length);
  const queues = db.selectFrom('jobSteps').innerJoin('jobs', 'jobs.id', 'jobId').select(['kind', 'queue']);
  expect(await queues.distinct().orderBy('kind').execute()).toEqual([
    { kind: 'summary', queue: 'other' },
    { kind: 'upload', queue: 'transcription' },
  ]);
  expect((await client.meetings().get('m99')).tasks).toEqual({
    summary: { progress: 0.25, problem: FAILURE },
  });
  expect(await client.jobs().transcript('j99')).toMatchObject({
    text: 'w99',
    duration: 1,
    lines: [{ text: 'w99' }],
  });
});

test.for(DATABASES)(
  'on %s, what a crash left half done is finished, offered again or deleted',
  async (database, context) => {
    needsDatabase(context, database);
    const old = await openOld(database);
    const spoken = (id, more) => ({ id, audioKey: `${old.userId}/notes/${id}`, audioFormat: 'wav', ...more });
    const ofNote = (id, state) => ({
      id,
      state,
      kind: 'note',
      idempotencyKey: `note\t${old.userId}/notes/${id}`,
      audioBytes: 32_000,
    });
    await old.notes([
      spoken('unordered', { state: 'transcribing' }),
      spoken('expired', { state: 'failed', error: JSON.stringify(FAILURE) }),
      spoken('undelivered', { state: 'transcribing' }),
      spoken('rewritten', { text: 'Mine' }),
    ]);
    await old.meetings([{ id: 'unordered' }, { id: 'undelivered' }]);
    const plan = '{"offset":0.5,"options":{"words":true}}';
    await old.tasks(['unordered', 'undelivered'].map((id) => ({ id, meetingId: id, plan })));
    await old.jobs([
      ofNote('undelivered', 'completed'),
      ofNote('rewritten', 'failed'),
      { id: 'rest', state: 'cancelled', kind: 'meeting', idempotencyKey: 'meeting\tundelivered words' },
      { id: 'unaccepted', state: 'receiving', finishedAt: null },
    ]);
    await old.steps(
      ['undelivered', 'rest'].flatMap((jobId) => [
        { id: `${jobId}1`, jobId, type: 'part', endByte: 16_000, result: wordsOf('Paid for') },
        { id: `${jobId}2`, jobId, type: 'tidy', state: 'waiting' },
        { id: `${jobId}3`, jobId, type: 'handler', state: 'running' },
      ]),
    );
    const kept = [
      ...['unordered', 'undelivered'].map((id) => `meetings/${id}/audio.wav`),
      ...['unordered', 'expired', 'undelivered', 'rewritten'].map((id) => `notes/${id}`),
    ];
    const copies = ['undelivered.pcm', 'rewritten.pcm', 'rest.pcm', 'unaccepted.upload'].map(
      (name) => `jobs/${name}`,
    );
    for (const name of [...kept, ...copies, 'meetings/undelivered/excerpts/undelivered'])
      await old.blob(name);
    const { gateway, client } = await old.upgrade();
    const [notes, meetings] = [client.notes(), client.meetings()];

    expect(await notes.get('unordered')).toMatchObject({ state: 'failed', error: { code: 'internal' } });
    expect(await notes.get('expired')).toMatchObject({ state: 'failed', error: FAILURE });
    expect((await meetings.get('unordered')).tasks.transcription.problem.code).toBe('shutting_down');
    for (const id of ['unordered', 'expired']) await notes.retry(id);
    await until(async () => (await notes.list()).notes.every(({ state }) => state === 'ready'));
    expect(Object.fromEntries((await notes.list()).notes.map(({ id, text }) => [id, text]))).toEqual({
      unordered: '7x8000',
      expired: '7x8000',
      undelivered: 'Paid for',
      rewritten: 'Mine',
    });
    await until(async () => (await meetings.get('undelivered')).tasks.transcription.problem);
    expect((await meetings.transcript('undelivered')).lines).toMatchObject([
      { text: 'Paid for', start: 0.5 },
    ]);
    await until(async () => (await storedKeys(gateway)).length === kept.length);
    expect(await storedKeys(gateway)).toEqual(kept.map((name) => `${old.userId}/${name}`).sort());
  },
);
