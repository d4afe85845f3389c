import { randomBytes } from 'node:crypto';
import { PassThrough, Readable } from 'node:stream';
import { SaywireClient } from '@saywire/client';
import { BYTES_PER_SECOND } from '@saywire/protocol';
import { createLogger } from '@saywire/system';
import { strFromU8, unzipSync } from 'fflate';
import { beforeEach, describe, expect, test } from 'vitest';
import { removeUser } from '../../src/accounts/users.js';
import { addDailyUsage, DAY_MS, readUsageHistory } from '../../src/quotas/daily-usage.js';
import { eventually } from '../fake-stt-server.js';
import { DATABASES, needsDatabase, startTestGateway } from '../harness.js';

const AUDIO = randomBytes(300_000);
const VECTOR = Buffer.from(new Float32Array(192).fill(0.5).buffer).toString('base64');
const KEPT = ['account/account.json', 'account/keys.json', 'account/usage.json'];

describe.for(DATABASES)('on %s', (database) => {
  let gateway, admin;
  const clientOf = ({ key }) => new SaywireClient({ url: gateway.url, apiKey: key });
  beforeEach(async (context) => {
    needsDatabase(context, database);
    gateway ??= await startTestGateway(
      {},
      { database, logger: createLogger({ name: 'gateway', level: 'fatal' }) },
    );
    admin ??= clientOf(await gateway.addUser({ role: 'admin' })).admin();
  });

  function hold(context, kind) {
    gateway.storedKinds.unshift({ name: 'clips', async *export() {}, async erase() {}, ...kind });
    context.onTestFinished(() => void gateway.storedKinds.shift());
  }

  async function userWithData(word) {
    const user = await gateway.addUser();
    const client = clientOf(user);
    await client.dictionary().add({ text: word });
    await client.account().saveTemplate({ name: 'haiku', template: `A haiku on ${word}` });
    await user.call('POST', '/v1/voices', { name: word, model: 'test', vector: VECTOR, seconds: 5 });
    const blob = `${user.id}/clips/1`;
    await gateway.blobs.put(blob, [AUDIO]);
    return { ...user, blob, account: client.account() };
  }

  const exported = async ({ account }) =>
    unzipSync(new Uint8Array(await new Response(await account.exportData()).arrayBuffer()));

  test("an export has all of one user's data, and no secret", async (context) => {
    hold(context, {
      async *export(userId) {
        yield { path: 'gone.wav', content: async () => undefined };
        yield { path: '1.wav', content: () => gateway.blobs.read(`${userId}/clips/1`) };
      },
    });
    const [ada] = [await userWithData('=Zoë 李'), await userWithData('Quokka')];
    const { 'clips/1.wav': audio, ...files } = await exported(ada);
    expect(AUDIO.equals(audio)).toBe(true);
    expect(Object.keys(files).sort()).toEqual([
      ...KEPT,
      'dictionary/dictionary.csv',
      'modes/modes.json',
      'voices/voices.json',
    ]);
    expect(strFromU8(files['dictionary/dictionary.csv'])).toContain("'=Zoë 李");
    expect(JSON.parse(strFromU8(files['modes/modes.json']))).toEqual([
      { name: 'haiku', template: 'A haiku on =Zoë 李' },
    ]);
    const everything = Object.values(files)
      .map((file) => strFromU8(file))
      .join('');
    for (const secret of ['Quokka', ada.key, VECTOR]) expect(everything).not.toContain(secret);
  });

  test('a key without the keys scope exports no list of keys', async () => {
    const files = await exported({
      account: clientOf(await gateway.addUser({ scopes: ['data'] })).account(),
    });
    expect(Object.keys(files)).toEqual(['account/account.json', 'account/usage.json']);
  });

  test('an export that meets a fault breaks off', async (context) => {
    hold(context, {
      async *export() {
        yield { path: '1.wav', content: async () => Readable.from([AUDIO]) };
        throw new Error('The disk has gone');
      },
    });
    await expect(exported({ account: clientOf(await gateway.addUser()).account() })).rejects.toThrow();
  });

  test('an export is sent as it is read, and one that is abandoned closes its file', async (context) => {
    const endless = new PassThrough();
    endless.write(AUDIO);
    hold(context, {
      async *export() {
        yield { path: '1.wav', content: async () => endless };
      },
    });
    let bytes = 0;
    for await (const chunk of await clientOf(await gateway.addUser())
      .account()
      .exportData()) {
      if ((bytes += chunk.length) > AUDIO.length) break;
    }
    await eventually(() => expect(endless.destroyed).toBe(true));
  });

  test("deleting takes all of one user's content, and leaves the account and everyone else", async () => {
    const [ada, bob] = [await userWithData('Zebrafinch'), await userWithData('Quokka')];
    expect((await ada.call('DELETE', '/v1/me/data')).status).toBe(400);
    await ada.account.deleteData();
    expect(Object.keys(await exported(ada)).sort()).toEqual(KEPT);
    expect(await gateway.blobs.size(ada.blob)).toBeUndefined();
    expect(Object.keys(await exported(bob))).toHaveLength(KEPT.length + 3);
    expect(await gateway.blobs.size(bob.blob)).toBe(AUDIO.length);
    expect(await admin.audit()).toContainEqual(
      expect.objectContaining({ action: 'data.delete', actor: ada.name }),
    );
  });

  test('a deletion that partly fails says so, and deletes the rest', async (context) => {
    const ada = await userWithData('Zebrafinch');
    hold(context, { erase: () => Promise.reject(new Error('The disk has gone')) });
    await expect(ada.account.deleteData()).rejects.toMatchObject({ code: 'internal' });
    expect(await ada.account.templates()).toEqual([]);
  });

  test("a removed user's files go, also when a command removed them or an upload lands late", async () => {
    const [ada, bob] = [await userWithData('Zebrafinch'), await userWithData('Quokka')];
    await admin.removeUser(ada.name);
    await eventually(async () => expect(await gateway.blobs.size(ada.blob)).toBeUndefined());
    await gateway.sweeper.sweep();

    await gateway.blobs.put(ada.blob, [AUDIO]);
    await gateway.accounts.change((db) => removeUser(db, bob.name));
    await gateway.sweeper.sweep(Date.now() + DAY_MS);
    expect([await gateway.blobs.size(ada.blob), await gateway.blobs.size(bob.blob)]).toEqual([
      undefined,
      undefined,
    ]);
    expect(await gateway.storage.db.selectFrom('removedUsers').selectAll().execute()).toEqual([]);
  });

  test('nothing expires until an admin sets a retention, which members can read', async (context) => {
    const cutOffs = [];
    hold(context, { expire: async (beforeMs) => void cutOffs.push(beforeMs) });
    await gateway.sweeper.sweep();
    expect(cutOffs).toEqual([]);

    await admin.setRetention({ name: 'clips', days: 30 });
    await eventually(() => expect(cutOffs).toHaveLength(1));
    await gateway.sweeper.sweep(100 * DAY_MS);
    expect(cutOffs.at(-1)).toBe(70 * DAY_MS);
    expect(
      await clientOf(await gateway.addUser())
        .account()
        .retention(),
    ).toContainEqual({
      name: 'clips',
      days: 30,
    });

    await admin.setRetention({ name: 'clips', days: null });
    await gateway.sweeper.sweep();
    expect(cutOffs).toHaveLength(2);
    await expect(admin.setRetention({ name: 'clips', days: 0 })).rejects.toMatchObject({
      code: 'bad_message',
    });
    await expect(admin.setRetention({ name: 'voices', days: 1 })).rejects.toThrow('Choose from: clips');
  });

  test('usage is summed by day and by user, with the empty days between', async () => {
    const [ada, bob] = [await gateway.addUser(), await gateway.addUser()];
    const { db } = gateway.storage;
    const spent = (user, seconds, polishCalls = 0) => ({
      userId: user.id,
      audioBytes: seconds * BYTES_PER_SECOND,
      polishCalls,
    });
    await addDailyUsage(db, [spent(ada, 99)], Date.parse('2024-02-27T23:59:59Z'));
    await addDailyUsage(
      db,
      [spent(ada, 1), spent(ada, 2, 1), spent(bob, 0)],
      Date.parse('2024-02-28T00:00:00Z'),
    );
    const now = Date.parse('2024-03-01T12:00:00Z');
    for (const row of [spent(ada, 4), spent(bob, 100_000, 2), spent(bob, 100_000, 3)])
      await addDailyUsage(db, [row], now);

    expect(await readUsageHistory(db, { days: 3 }, now)).toEqual({
      days: [
        { day: '2024-02-28', audioSeconds: 3, polishCalls: 1, activeUsers: 1 },
        { day: '2024-02-29', audioSeconds: 0, polishCalls: 0, activeUsers: 0 },
        { day: '2024-03-01', audioSeconds: 200_004, polishCalls: 5, activeUsers: 2 },
      ],
      users: [
        { user: bob.name, audioSeconds: 200_000, polishCalls: 5 },
        { user: ada.name, audioSeconds: 7, polishCalls: 1 },
      ],
    });
    expect((await readUsageHistory(db, { days: 3, userId: ada.id }, now)).users).toHaveLength(1);
  });
});
