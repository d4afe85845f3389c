import { SaywireClient } from '@saywire/client';
import { checkLinePromises } from '@saywire/protocol';
import { createLogger } from '@saywire/system';
import { startRelay, tempFolder } from '@saywire/testkit';
import { beforeEach, expect, it } from 'vitest';
import { ATTEMPTS_PER_MINUTE } from '../../src/accounts/sign-in/attempts.js';
import { Quotas } from '../../src/quotas/quotas.js';
import { MIGRATIONS } from '../../src/storage/migrations/index.js';
import { openStorage } from '../../src/storage/storage.js';
import { eventually, openStream, SECOND, speech, startFakeStt, take } from '../fake-stt-server.js';
import { DATABASES, needsDatabase, startTestGateway } from '../harness.js';
import { databaseUrlFor, postgres } from '../postgres.js';

const logger = createLogger({ name: 'test', level: 'silent' });
let stt, settings, a, b;
beforeEach(async (context) => {
  needsDatabase(context, 'postgres');
  if (a) return;
  stt = await startFakeStt();
  settings = { backends: { servers: [stt.url] } };
  a = await startTestGateway(settings, { database: 'postgres', logger });
  b = await startTestGateway(settings, { ...a.shared, dataFolder: tempFolder() });
});

const either = (count, work) => Promise.all(Array.from({ length: count }, (_, n) => work(n % 2 ? a : b)));
const usage = (user) => b.quotas.usage(user.principal);
const isCharged = (user, seconds) =>
  eventually(async () =>
    expect(await usage(user)).toMatchObject({
      audioSeconds: { used: seconds },
      concurrentStreams: { used: 0 },
    }),
  );

it.for([13, 150])('gives streams on two gateways exactly a quota of %d s between them', async (limit) => {
  const user = await a.addUser({ plan: { audioSecondsPerMonth: limit } });
  const takes = await either(12, (gateway) =>
    take(gateway, user, speech([1, Math.ceil(limit / 10) * SECOND + 7])),
  );
  const heard = takes
    .flatMap(({ lines }) => lines)
    .reduce((sum, { text }) => sum + Number(text.split('x')[1]), 0);
  expect(heard).toBe(limit * SECOND);
  await isCharged(user, limit);
});

it('holds streams at once, requests a minute and polish calls to one limit', async () => {
  const streamer = await a.addUser({ plan: { concurrentStreams: 3 } });
  const streams = await either(8, (gateway) => openStream(gateway, streamer));
  const firsts = await Promise.all(streams.map((stream) => stream.until(() => stream.messages[0])));
  expect(firsts.filter(({ type }) => type === 'ready')).toHaveLength(3);
  for (const { socket } of streams) socket.close();

  const caller = await a.addUser({ plan: { requestsPerMinute: 5 } });
  const takes = await either(12, (gateway) => take(gateway, caller, speech([1, 5])));
  expect(takes.filter(({ code }) => code === 'rate_limited')).toHaveLength(7);

  const writer = await a.addUser({ plan: { polishCallsPerMonth: 5 } });
  const calls = await either(12, (gateway) => gateway.quotas.reservePolish(writer.principal));
  expect(calls.filter((each) => each.usePolishCall())).toHaveLength(5);
  for (const each of calls) each.settle();
});

it('charges outside a stream once, with its record, and within the quota', async () => {
  const user = await a.addUser({ plan: { audioSecondsPerMonth: 3 } });
  expect(await a.quotas.useAudio(user.principal, 2 * SECOND, async () => false)).toBe(false);
  const charges = await either(6, (gateway) =>
    gateway.quotas.useAudio(user.principal, 2 * SECOND, async () => true).catch(({ code }) => code),
  );
  expect(charges.sort()).toEqual([...Array(3).fill('quota_exceeded'), true, true, true]);
});

it('ends a stream on one gateway when its key is revoked on the other', async () => {
  const user = await a.addUser();
  const stream = await openStream(b, user);
  await stream.next('ready');
  await user.call('DELETE', `/v1/keys/${user.keyId}`);
  expect((await b.call('GET', '/v1/usage', undefined, { authorization: `Bearer ${user.key}` })).status).toBe(
    401,
  );
  expect((await stream.next('error')).code).toBe('unauthorized');
});

it('counts wrong sign-in tokens together', async () => {
  const replies = await either(ATTEMPTS_PER_MINUTE + 6, (gateway) =>
    gateway.call('POST', '/v1/sign-in/link/preview', { token: 'x'.repeat(43) }),
  );
  expect(replies.filter(({ status }) => status === 401)).toHaveLength(ATTEMPTS_PER_MINUTE);
});

it('lets a stream resume on the other gateway in place of a connection that is still open', async () => {
  const user = await a.addUser({ plan: { concurrentStreams: 1, audioSecondsPerMonth: 3600 } });
  const old = await openStream(a, user);
  old.write(speech([1, SECOND], [0, SECOND], [2, SECOND]));
  await old.shows('2x16000');
  await a.quotas.save();
  const resume = { streamId: old.messages[0].streamId, offset: 2, completedLines: 1 };
  expect((await take(b, user, speech([2, 2 * SECOND]), { resume })).text).toBe('2x32000');
  expect((await old.next('error')).code).toBe('conflict');
  await isCharged(user, 4);
});

it('charges once for a stream that started again under its own id, whichever attempt ends first', async () => {
  const user = await a.addUser();
  const late = await openStream(a, user, { streamId: 'one-take' });
  expect((await late.next('ready')).streamId).toBe('one-take');
  expect((await take(b, user, speech([1, 2 * SECOND]), { streamId: 'one-take' })).text).toBe('1x32000');
  late.write(speech([1, SECOND]));
  await late.stop();
  await isCharged(user, 2);
});

it('frees the places of a gateway that has gone silent', async () => {
  const user = await a.addUser({ plan: { concurrentStreams: 1 } });
  const silent = new Quotas(a.storage, logger);
  await silent.reserveStream(user.principal);
  await silent.close();
  const at = (laterMs) =>
    new Quotas(b.storage, logger, () => Date.now() + laterMs).checkStream(user.principal);
  await expect(at(-60_000)).rejects.toMatchObject({ code: 'too_many_streams' });
  await expect(at(11_000)).resolves.toBeUndefined();
});

it('frees a user whom a frozen gateway had locked', async () => {
  const user = await a.addUser();
  let thaw;
  const frozen = a.quotas.useAudio(
    user.principal,
    2 * SECOND,
    () => new Promise((resolve) => (thaw = resolve)),
  );
  await eventually(() => expect(thaw).toBeDefined());
  await eventually(() => b.quotas.useRequest(user.principal));
  thaw(true);
  await expect(frozen).rejects.toMatchObject({ retryable: true });
  await isCharged(user, 0);
});

it('drains: a live stream moves to the other gateway, and a released take finishes', async () => {
  const leaving = await startTestGateway(settings, a.shared);
  const user = await a.addUser();
  const relay = await startRelay(leaving.url);
  const live = new SaywireClient({ url: relay.url, apiKey: user.key }).stream();
  const messages = [];
  live.addListener({ onMessage: (message) => messages.push(message) });
  await live.write(speech([1, SECOND], [0, SECOND], [2, SECOND]));
  await eventually(() => expect(messages.at(-1)?.line?.text).toBe('2x16000'));

  const held = [];
  leaving.speech.use((inner) => ({
    open: (start, output) =>
      inner.open(start, {
        ...output,
        send: (message) =>
          message.type === 'done' ? held.push(() => output.send(message)) : output.send(message),
        onEnd: (error) => held.push(() => output.onEnd(error)),
      }),
  }));
  const released = take(leaving, user, speech([3, SECOND]));
  await eventually(() => expect(held).toHaveLength(2));

  const drained = leaving.drain(60_000).then(leaving.close);
  expect((await leaving.call('GET', '/readyz')).status).toBe(503);
  await expect(openStream(leaving, user)).rejects.toThrow('503');
  for (const release of held) release();
  expect((await released).text).toBe('3x16000');
  await drained;

  relay.cut(b.url);
  await live.write(speech([2, SECOND]));
  expect((await live.stop()).text).toBe('1x16000 2x32000');
  expect(checkLinePromises(messages)).toHaveLength(2);
  await isCharged(user, 5);
});

it.for([
  ['stall', 'wake'],
  ['kill', 'start'],
])(
  'finishes open takes, refuses new ones as retryable, and loses no count across a %s of PostgreSQL',
  async ([fail, mend]) => {
    const user = await a.addUser({ plan: { audioSecondsPerMonth: 3600 } });
    const stream = await openStream(a, user);
    await stream.next('ready');
    const database = await postgres();
    await database[fail]();
    try {
      stream.write(speech([1, 2 * SECOND]));
      expect((await stream.stop()).text).toBe('1x32000');
      expect(await user.call('GET', '/v1/usage')).toMatchObject({
        status: 503,
        body: { error: { code: 'not_ready', retryable: true } },
      });
    } finally {
      await database[mend]();
    }
    expect((await take(b, user, speech([1, SECOND]))).text).toBe('1x16000');
    await isCharged(user, 3);
  },
);

it.for(DATABASES)(
  'migrates %s once when several start together, and leaves a newer one alone',
  async (database) => {
    const options = { dataFolder: tempFolder(), databaseUrl: await databaseUrlFor(database), logger };
    const starts = database === 'postgres' ? 4 : 1;
    const [first, ...others] = await Promise.all(Array.from({ length: starts }, () => openStorage(options)));
    await Promise.all(others.map((storage) => storage.close()));
    const names = async () =>
      (await first.db.selectFrom('saywireMigrations').select('name').execute())
        .map(({ name }) => name)
        .sort();
    expect(await names()).toEqual(Object.keys(MIGRATIONS).sort());

    await first.db
      .updateTable('saywireMigrations')
      .set({ name: '999-next' })
      .where('name', '=', '005-cluster')
      .execute();
    const before = await names();
    await expect(openStorage(options)).rejects.toThrow('newer Saywire');
    expect(await names()).toEqual(before);
    await first.close();
  },
);
