import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { readOwnerKey } from '@saywire/system/owner-files';
import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { caller, DATABASES, needsDatabase, startTestGateway } from '../harness.js';
import { databaseUrlFor } from '../postgres.js';

const revocationOf = (gateway, principal) =>
  new Promise((resolve) => gateway.accounts.revocations.watch(principal, resolve));
const refusal = ({ status, body }) => [status, body.error?.message];
const saying = (text) => expect.stringContaining(text);

describe.for(DATABASES)('on %s', (database) => {
  async function start(context) {
    needsDatabase(context, database);
    const gateway = await startTestGateway({}, { database });
    return { gateway, owner: caller(gateway.url, await readOwnerKey(gateway.shared.dataFolder)) };
  }

  test('gateways that first start together make one owner', async (context) => {
    needsDatabase(context, database);
    const shared = {
      dataFolder: tempFolder(),
      secrets: { SAYWIRE_DATABASE_URL: await databaseUrlFor(database) },
    };
    const [first] = await Promise.all([1, 2, 3].map(() => startTestGateway({}, shared)));
    const { body } = await caller(first.url, await readOwnerKey(shared.dataFolder))('GET', '/v1/users');
    expect(body.users).toMatchObject([{ name: 'owner', role: 'admin', plan: 'default' }]);
  });

  test("a restart keeps the owner's key, and replaces one that was revoked", async (context) => {
    const { gateway, owner } = await start(context);
    const { dataFolder } = gateway.shared;
    const key = await readOwnerKey(dataFolder);
    await (await startTestGateway({}, gateway.shared)).close();
    expect(await readOwnerKey(dataFolder)).toBe(key);
    await owner('DELETE', `/v1/keys/${(await owner('GET', '/v1/me')).body.key.id}`);
    const next = await startTestGateway({}, gateway.shared);
    expect((await caller(next.url, await readOwnerKey(dataFolder))('GET', '/v1/me')).body.user.name).toBe(
      'owner',
    );
  });

  test('users and plans are managed, and each change is audited once', async (context) => {
    const { owner } = await start(context);
    await owner('PUT', '/v1/plans/free', { audioSecondsPerMonth: 3600, cloudAllowed: false });
    expect((await owner('PUT', '/v1/plans/FREE', { concurrentStreams: 0 })).body).toEqual({
      name: 'free',
      audioSecondsPerMonth: 3600,
      polishCallsPerMonth: null,
      concurrentStreams: 0,
      requestsPerMinute: null,
      cloudAllowed: false,
    });
    expect((await owner('POST', '/v1/users', { name: " Zoe\u0308 O'Neil ", plan: 'free' })).body.name).toBe(
      "Zoë O'Neil",
    );
    expect(refusal(await owner('POST', '/v1/users', { name: "ZOË o'neil" }))).toEqual([
      409,
      saying('already a user'),
    ]);
    expect(refusal(await owner('POST', '/v1/users', { name: 'x', plan: 'gold' }))).toEqual([
      404,
      saying('default, free'),
    ]);
    expect(refusal(await owner('DELETE', '/v1/plans/free'))).toEqual([409, saying('Move its users')]);
    expect((await owner('DELETE', '/v1/plans/default')).status).toBe(409);
    const changed = await owner('PATCH', "/v1/users/zoë o'neil", { name: '佐伊', cloudAllowed: false });
    expect(changed.body).toMatchObject({ name: '佐伊', plan: 'free', cloudAllowed: false });
    const { key } = (await owner('POST', '/v1/team/keys', { user: '佐伊' })).body;
    expect((await owner('DELETE', '/v1/users/佐伊')).status).toBe(204);
    expect((await owner('DELETE', '/v1/plans/free')).status).toBe(204);
    expect((await owner('GET', '/v1/team/keys')).body.keys).toMatchObject([{ user: 'owner' }]);

    const { entries } = (await owner('GET', '/v1/audit')).body;
    expect(entries.map(({ actor, action, target }) => `${actor} ${action} ${target}`).reverse()).toEqual([
      'owner plan.set free',
      'owner plan.set free',
      "owner user.add Zoë O'Neil",
      "owner user.change zoë o'neil",
      'owner key.create 佐伊',
      'owner user.remove 佐伊',
      'owner plan.remove free',
    ]);
    expect(JSON.stringify(entries)).not.toContain(key);
    expect((await owner('GET', `/v1/audit?limit=2&before=${entries[0].id}`)).body.entries).toEqual(
      entries.slice(1, 3),
    );
  });

  test('the last admin stays, even when two step down at once', async (context) => {
    const { gateway, owner } = await start(context);
    for (const [method, body] of [['DELETE'], ['PATCH', { role: 'member' }], ['PATCH', { disabled: true }]]) {
      expect(refusal(await owner(method, '/v1/users/owner', body))).toEqual([409, saying('last admin')]);
    }
    const other = await startTestGateway({}, gateway.shared);
    const second = await other.addUser({ name: 'second', role: 'admin' });
    const replies = await Promise.all([
      owner('DELETE', '/v1/users/owner'),
      second.call('DELETE', '/v1/users/second'),
    ]);
    expect(replies.map(({ status }) => status).sort()).toEqual([204, 409]);
  });

  test('another gateway hears of a key or user that is gone, and spares the rest', async (context) => {
    const { gateway, owner } = await start(context);
    const other = await startTestGateway({}, gateway.shared);
    const [revoked, disabled, removed, expiring, spared] = await Promise.all(
      [1, 2, 3, 4, 5].map(() => other.addUser()),
    );
    const { key } = (await expiring.call('POST', '/v1/keys', { expiresInSeconds: 1000 })).body;
    const soon = await other.accounts.ofKey(key);
    soon.key.expiresAt = new Date().toISOString();
    const heard = [revoked.principal, disabled.principal, removed.principal, soon].map((each) =>
      revocationOf(other, each),
    );
    let wasSpared = true;
    void revocationOf(other, spared.principal).then(() => (wasSpared = false));

    await owner('DELETE', `/v1/team/keys/${revoked.keyId}`);
    await owner('PATCH', `/v1/users/${disabled.name}`, { disabled: true });
    await owner('DELETE', `/v1/users/${removed.name}`);
    const messages = (await Promise.all(heard)).map((error) => error.message);
    expect(messages).toEqual(['revoked', 'disabled', 'removed', 'expired'].map(saying));
    expect(wasSpared).toBe(true);
    for (const user of [revoked, disabled, removed])
      expect((await user.call('GET', '/v1/me')).status).toBe(401);
    await owner('PATCH', `/v1/users/${disabled.name}`, { disabled: false });
    expect((await disabled.call('GET', '/v1/me')).status).toBe(200);
  });

  test('a key expires, follows its role, and makes no wider or longer one', async (context) => {
    const { gateway, owner } = await start(context);
    const admin = await gateway.addUser({ role: 'admin' });
    const made = (await admin.call('POST', '/v1/keys', { scopes: ['keys', 'admin'], expiresInSeconds: 3600 }))
      .body;
    const narrow = caller(gateway.url, made.key);
    expect(refusal(await narrow('POST', '/v1/keys', { scopes: ['speech'] }))).toEqual([403, saying('wider')]);
    expect(refusal(await narrow('POST', '/v1/keys', { expiresInSeconds: 7200 }))).toEqual([
      403,
      saying('outlast'),
    ]);
    const bounds = { scopes: ['keys', 'admin'], expiresAt: made.expiresAt };
    expect((await narrow('POST', '/v1/keys')).body).toMatchObject(bounds);
    expect((await narrow('POST', '/v1/team/keys', { user: 'owner' })).body).toMatchObject(bounds);
    const token = (await narrow('POST', '/v1/me/links')).body.fragment.split('=')[1];
    const linked = caller(
      gateway.url,
      (await gateway.call('POST', '/v1/sign-in/link', { token, client: 'program' })).body.key,
    );
    expect((await linked('GET', '/v1/me')).body.key).toMatchObject(bounds);
    expect((await linked('POST', '/v1/keys')).body).toMatchObject(bounds);

    await owner('PATCH', `/v1/users/${admin.name}`, { role: 'member' });
    expect(refusal(await narrow('GET', '/v1/users'))).toEqual([403, saying('Only an admin')]);
    expect((await owner('POST', '/v1/team/keys', { user: admin.name, scopes: ['admin'] })).status).toBe(403);
    await gateway.storage.db
      .updateTable('keys')
      .set({ expiresAt: Date.now() })
      .where('id', '=', made.id)
      .execute();
    expect(refusal(await narrow('GET', '/v1/me'))).toEqual([401, saying('expired')]);
  });

  test('a link works once, however many try it together', async (context) => {
    const { gateway, owner } = await start(context);
    const token = (await owner('POST', '/v1/invitations', { name: 'ada' })).body.fragment.split('=')[1];
    const tries = await Promise.all(
      [1, 2, 3, 4].map(() => gateway.call('POST', '/v1/sign-in/link', { token, client: 'program' })),
    );
    expect(tries.map(({ status }) => status).sort()).toEqual([200, 401, 401, 401]);
  });

  test('bad input is named', async (context) => {
    const { owner } = await start(context);
    for (const name of ['', '..', '=1+1', 'a\0b', 'a\nb', 'a/b', 'x'.repeat(101), 7]) {
      expect(refusal(await owner('POST', '/v1/users', { name }))).toEqual([400, saying('"name"')]);
    }
    expect(refusal(await owner('POST', '/v1/users', { name: 'a', rol: 'admin' }))).toEqual([
      400,
      saying('rol'),
    ]);
    expect(refusal(await owner('POST', '/v1/users', '{"name":'))).toEqual([400, saying('not valid JSON')]);
    expect((await owner('POST', '/v1/users', ' '.repeat(2 ** 20 + 1))).status).toBe(413);
    expect((await owner('POST', '/v1/keys', { name: 'a\0' })).status).toBe(400);
    expect((await owner('DELETE', '/v1/keys/a%00')).status).toBe(400);
    expect((await owner('PUT', '/v1/plans/x', { concurrentStreams: 2 ** 31 })).status).toBe(400);
  });

  test('a database from a newer version is refused untouched', async (context) => {
    const { gateway } = await start(context);
    const { db } = gateway.storage;
    await db
      .updateTable('saywireMigrations')
      .set({ name: '999-later' })
      .where('name', '=', '001-accounts')
      .execute();
    const state = async () => [
      await db.introspection.getTables(),
      await db.selectFrom('saywireMigrations').selectAll().execute(),
    ];
    const before = await state();
    await expect(startTestGateway({}, gateway.shared)).rejects.toThrow('from a newer Saywire');
    expect(await state()).toEqual(before);
  });
});

test("SQLite's files are private, and hold no key or link", async () => {
  const gateway = await startTestGateway();
  const secrets = [(await gateway.addUser()).key, (await gateway.signInLink()).split('=')[1]];
  const { dataFolder } = gateway.shared;
  const files = readdirSync(dataFolder).filter((name) => statSync(join(dataFolder, name)).isFile());
  expect(files).toEqual(expect.arrayContaining(['owner-key.json', 'saywire.db', 'saywire.db-wal']));
  for (const path of files.map((name) => join(dataFolder, name))) {
    if (process.platform !== 'win32') expect(statSync(path).mode & 0o777, path).toBe(0o600);
    for (const secret of secrets) expect(readFileSync(path, 'latin1')).not.toContain(secret);
  }
});

test('a database that cannot be used is named, and left alone', async () => {
  const dataFolder = tempFolder();
  const junk = 'not a database '.repeat(100);
  writeFileSync(join(dataFolder, 'saywire.db'), junk);
  await expect(startTestGateway({}, { dataFolder })).rejects.toThrow(/saywire\.db: .*not a database.*backup/);
  expect(readFileSync(join(dataFolder, 'saywire.db'), 'utf8')).toBe(junk);
  const secrets = { SAYWIRE_DATABASE_URL: 'mysql://user:hidden@127.0.0.1/db' };
  await expect(startTestGateway({}, { secrets })).rejects.toThrow(/^(?!.*hidden).*not a PostgreSQL address/);
});

test('the gateway carries on after PostgreSQL drops its connections', async (context) => {
  needsDatabase(context, 'postgres');
  const gateway = await startTestGateway({}, { database: 'postgres' });
  const user = await gateway.addUser();
  const dropAll = sql`select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database()`;
  await expect(dropAll.execute(gateway.storage.db)).rejects.toThrow();
  await expect.poll(async () => (await user.call('GET', '/v1/me')).status, { timeout: 60_000 }).toBe(200);
});
