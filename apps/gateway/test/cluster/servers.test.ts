import { SaywireError } from '@saywire/protocol';
import { createLogger } from '@saywire/system';
import { needsProgram, startRedis } from '@saywire/testkit';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { startAnnouncing } from '../../src/backends/discovery/announcer.js';
import { eventually, openStream, SECOND, speech, startFakeStt, take } from '../fake-stt-server.js';
import { startTestGateway } from '../harness.js';

const TOKEN = 'the-token-of-this-cluster';
const logger = createLogger({ name: 'test', level: 'silent' });
const IDLE = {
  state: 'ready',
  workers: 1,
  streams: 0,
  backlogMs: 0,
  loadedModels: ['tiny'],
  models: ['tiny'],
};

let redis, redisUrl;
let spaces = 0;
const closers = [];
beforeEach(async (context) => {
  needsProgram(context, 'redis-server');
  redis ??= await startRedis({ forgetful: true });
  redisUrl = `${redis.url}/${++spaces}`;
});
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

async function announced(load = {}, serviceToken = TOKEN) {
  const server = await startFakeStt({ token: serviceToken });
  const page = (server.pages['/v1/load'] = { ...IDLE, ...load });
  const current = () => ({ ...page, streams: page.streams + server.outputs.size });
  const announcer = await startAnnouncing({ redisUrl, serviceToken, url: server.url, load: current, logger });
  closers.push(announcer.close);
  return Object.assign(server, { announcer });
}

async function startGateway(settings = {}) {
  const secrets = { SAYWIRE_REDIS_URL: redisUrl, SAYWIRE_SERVICE_TOKEN: TOKEN };
  const gateway = await startTestGateway(settings, { secrets, logger, needsBackend: true });
  closers.push(gateway.close);
  return { gateway, user: await gateway.addUser() };
}

const has = (gateway, count) => eventually(() => expect(gateway.speech.servers.all).toHaveLength(count));

it('waits for a first server, moves a stream to one that came later, and forgets the one that went', async () => {
  const { gateway, user } = await startGateway();
  expect(await gateway.call('GET', '/readyz')).toMatchObject({ status: 503, body: { state: 'waiting' } });
  expect(await take(gateway, user, speech([1, 5]))).toMatchObject({ code: 'not_ready', retryable: true });

  const first = await announced();
  await has(gateway, 1);
  const stream = await openStream(gateway, user);
  stream.write(speech([1, SECOND]));
  await stream.shows('1x16000');
  await announced();
  await has(gateway, 2);
  first.announcer.close();
  await first.close();
  stream.write(speech([1, SECOND]));
  expect((await stream.stop()).text).toBe('1x32000');
  await has(gateway, 1);
});

it('sends a stream to the least loaded server that has its model', async () => {
  const small = await announced({ streams: 2 });
  const large = await announced({ workers: 4, streams: 2 });
  const behind = await announced({
    backlogMs: 5000,
    loadedModels: ['tiny', 'base'],
    models: ['tiny', 'base'],
  });
  const cold = await announced({ streams: 50, models: ['tiny', 'base', 'turbo'] });
  const leaving = await announced({ state: 'stopping' });
  const stranger = await announced({}, 'the-token-of-another-cluster');
  const { gateway, user } = await startGateway();
  await has(gateway, 4);
  const counts = () => [small, large, behind, cold, leaving, stranger].map(({ starts }) => starts.length);

  for (let count = 0; count < 11; count++) await (await openStream(gateway, user)).next('ready');
  expect(counts()).toEqual([1, 10, 0, 0, 0, 0]);
  await take(gateway, user, speech([1, 5]), { model: 'base' });
  await take(gateway, user, speech([1, 5]), { model: 'turbo' });
  expect(counts()).toEqual([1, 10, 1, 1, 0, 0]);
});

it('asks each server for a model that none has announced, and then gives their answer', async () => {
  const [without, other] = [await announced(), await announced({ streams: 9 })];
  without.refusal = new SaywireError('unknown_model', 'No such model.');
  const { gateway, user } = await startGateway();
  expect((await take(gateway, user, speech([1, 5]), { model: 'an/alias' })).text).toBe('1x5');
  other.refusal = without.refusal;
  expect((await take(gateway, user, speech([1, 5]), { model: 'a/typo' })).code).toBe('unknown_model');
});

it('keeps its servers and their load while Redis is away, and finds new ones when it is back empty', async () => {
  const [first, second] = [await announced(), await announced({ streams: 5 })];
  const { gateway, user } = await startGateway();
  await redis.kill();
  first.pages['/v1/load'].streams = 10;
  await eventually(async () => {
    expect((await take(gateway, user, speech([1, 5]))).text).toBe('1x5');
    expect(second.starts).not.toEqual([]);
  });
  await redis.start();
  await announced();
  await has(gateway, 3);
});

it.for([
  ['localhost:6379', 'is not a Redis address'],
  ['closed', 'Cannot use Redis'],
])('refuses to start with the address %s', async ([address, message]) => {
  const gone = await startFakeStt();
  await gone.close();
  redisUrl = address === 'closed' ? gone.url.replace('http://', 'redis://:hunter2@') : address;
  const error = await startGateway().catch((error) => error);
  expect(error.message).toContain(message);
  expect(error.message).not.toContain('hunter2');
});
