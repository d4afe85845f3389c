import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { tempFolder } from '@saywire/testkit';
import { sql } from 'kysely';
import { beforeAll, expect, it, vi } from 'vitest';
import { restoreBackup } from '../../src/backup/restore-backup.js';
import { openScratch, tablesOf } from '../../src/backup/tables.js';
import { writeBackup } from '../../src/backup/write-backup.js';
import { FolderStore } from '../../src/storage/blobs/folder-store.js';
import { MIGRATIONS } from '../../src/storage/migrations/index.js';
import { openStream, SECOND, speech, startFakeStt, take } from '../fake-stt-server.js';
import { needsDatabase, startTestGateway } from '../harness.js';

const AUDIO = randomBytes(300_000);
const newPath = () => join(tempFolder(), 'backup.tar');
let settings, source, ada, path, saved;

async function contents({ storage }) {
  const scratch = await openScratch(':memory:', Object.keys(MIGRATIONS));
  const all = {};
  for (const { name } of await tablesOf(scratch)) {
    const { rows } = await sql`select * from ${sql.id(name)}`.execute(storage.db);
    all[name] = rows.map((row) => JSON.stringify(row)).sort();
  }
  await scratch.close();
  return all;
}

beforeAll(async () => {
  settings = { backends: { servers: [(await startFakeStt()).url] } };
  source = await startTestGateway(settings);
  ada = await source.addUser({ name: 'Ada', role: 'admin' });
  await ada.call('POST', '/v1/users', { name: 'Zoë' });
  // More rows than one read takes, and more text than one piece holds.
  const templates = Array.from({ length: 450 }, (_, n) => ({
    userId: ada.id,
    name: `t${n}`,
    template: `"你好"\n\u2028'; --\\`.repeat(500),
  }));
  await source.storage.db.insertInto('polishTemplates').values(templates).execute();
  await source.blobs.put(`${ada.id}/notes/${'n'.repeat(150)}`, [AUDIO]);
  await source.blobs.put(`${ada.id}/notes/empty`, []);
  await take(source, ada, speech([1, 2 * SECOND]));
  await source.quotas.save();
  saved = await contents(source);
  await writeBackup(source.storage, source.blobs, (path = newPath()));
});

it('moves SQLite to PostgreSQL and back, whole', async (context) => {
  needsDatabase(context, 'postgres');
  const target = await startTestGateway(settings, { database: 'postgres' });
  await sql`create table of_another_program as select 1 as kept`.execute(target.storage.db);
  expect(await restoreBackup(target.storage, target.blobs, path)).toMatchObject({ users: 3, blobs: 2 });
  expect(await contents(target)).toEqual(saved);
  expect((await sql`select * from of_another_program`.execute(target.storage.db)).rows).toEqual([
    { kept: 1 },
  ]);

  const [again, back] = [newPath(), await startTestGateway(settings)];
  await writeBackup(target.storage, target.blobs, again);
  writeFileSync(again, gzipSync(readFileSync(again)));
  await restoreBackup(back.storage, back.blobs, again);
  expect(await contents(back)).toEqual(saved);
  expect((await buffer(await back.blobs.read(`${ada.id}/notes/${'n'.repeat(150)}`))).equals(AUDIO)).toBe(
    true,
  );

  const asAda = { authorization: `Bearer ${ada.key}` };
  expect((await target.call('GET', '/v1/usage', undefined, asAda)).body.audioSeconds.used).toBe(2);
  // The audit log's ids carry on.
  expect((await target.call('POST', '/v1/users', { name: 'Bo' }, asAda)).body.name).toBe('Bo');
});

it('replaces a used installation only when told to, under a stream that goes on', async () => {
  const late = await source.addUser();
  await source.blobs.put(`${late.id}/notes/late`, [AUDIO]);
  const stream = await openStream(source, ada);
  stream.write(speech([1, SECOND]));
  await stream.shows('1x16000');
  await expect(restoreBackup(source.storage, source.blobs, path)).rejects.toThrow('--replace');
  expect((await late.call('GET', '/v1/usage')).status).toBe(200);

  await restoreBackup(source.storage, source.blobs, path, { replace: true });
  expect((await late.call('GET', '/v1/usage')).status).toBe(401);
  expect(await source.blobs.size(`${late.id}/notes/late`)).toBeUndefined();
  stream.write(speech([1, SECOND]));
  expect((await stream.stop()).text).toBe('1x32000');
});

it('changes nothing for a file that is cut short, changed, or no backup', async () => {
  const target = await startTestGateway(settings);
  const [before, whole] = [await contents(target), readFileSync(path)];
  const flipped = Buffer.from(whole);
  flipped[whole.indexOf(AUDIO.subarray(0, 64)) + 9] ^= 1;
  const cuts = [0, 700, whole.length >> 1, whole.length - 100_000, whole.length - 2048].map((end) =>
    whole.subarray(0, end),
  );
  for (const bytes of [...cuts, flipped, AUDIO, gzipSync(whole).subarray(0, 9000)]) {
    const file = newPath();
    writeFileSync(file, bytes);
    await expect(restoreBackup(target.storage, target.blobs, file)).rejects.toThrow(
      'not a whole Saywire backup',
    );
  }
  expect(await contents(target)).toEqual(before);
  expect(await target.blobs.size(`${ada.id}/notes/empty`)).toBeUndefined();
});

it("brings an older version's backup up to date, and refuses a newer one's", async () => {
  const blobs = new FolderStore(tempFolder());
  const old = await openScratch(':memory:', ['001-accounts']);
  await old.db.insertInto('plans').values({ name: 'of old', cloudAllowed: 0 }).execute();
  const [file, target] = [newPath(), await startTestGateway(settings)];
  await writeBackup(old, blobs, file);
  await restoreBackup(target.storage, blobs, file);
  expect(await target.storage.db.selectFrom('plans').select('name').execute()).toEqual([{ name: 'of old' }]);

  MIGRATIONS['999-next'] = async () => {};
  await writeBackup(await openScratch(':memory:', ['001-accounts', '999-next']), blobs, file);
  delete MIGRATIONS['999-next'];
  await expect(restoreBackup(target.storage, blobs, file, { replace: true })).rejects.toThrow(
    'newer Saywire',
  );
});

it('leaves no file when the store fails', async () => {
  const folder = tempFolder();
  vi.spyOn(source.blobs, 'read').mockRejectedValueOnce(new Error('The store is away.'));
  await expect(writeBackup(source.storage, source.blobs, join(folder, 'b.tar'))).rejects.toThrow(
    'The store is away.',
  );
  expect(readdirSync(folder)).toEqual([]);
});
