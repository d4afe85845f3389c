import { statSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireClient } from '@saywire/client';
import { checkLinePromises, SAMPLE_RATE_HZ } from '@saywire/protocol';
import {
  eventually,
  needsPostgres,
  needsProgram,
  runSaywire,
  samplePcm,
  spawnSaywire,
  startPostgres,
  startRedis,
  startRelay,
  startSaywire,
  tempFolder,
} from '@saywire/testkit';
import { expect, test } from 'vitest';

async function json(env, ...args) {
  const { stdout, stderr } = await runSaywire([...args, '--json'], { env });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

async function startGateway(env) {
  const command = await spawnSaywire(['serve', '--role', 'gateway', '--port', '0', '--json'], { env });
  await eventually(() => expect(command.output.stdout, command.output.stderr).toMatch(/\n/));
  return { ...command, ...JSON.parse(command.output.stdout) };
}

test('one machine becomes a cluster, where a take outlives its STT server and its gateway', async (context) => {
  needsProgram(context, 'redis-server');
  needsPostgres(context);
  const [redis, postgres] = await Promise.all([startRedis(), startPostgres()]);
  const shared = { SAYWIRE_REDIS_URL: redis.url, SAYWIRE_SERVICE_TOKEN: 'the-token-of-this-test' };
  const env = { ...shared, SAYWIRE_DATABASE_URL: postgres.url };
  const startStt = () => startSaywire(['--role', 'stt', '--workers', '1', '--threads', '1'], { env: shared });
  const [firstStt, first, second] = await Promise.all([startStt(), startGateway(env), startGateway(env)]);

  const laptop = { SAYWIRE_HOME: tempFolder() };
  const { key } = await json(laptop, 'keys', 'create', '--user', 'owner');
  const file = join(tempFolder(), 'laptop.tar');
  expect(await json(laptop, 'backup', file)).toMatchObject({ database: 'sqlite', users: 1 });
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(await json(env, 'restore', file)).toMatchObject({ database: 'postgres', users: 1 });

  const relay = await startRelay(first.url);
  const stream = new SaywireClient({ url: relay.url, apiKey: key }).stream({ language: 'en' });
  const messages = [];
  stream.addListener({ onMessage: (message) => messages.push(message) });
  const pcm = await samplePcm();
  const third = Math.floor(pcm.length / 3);
  await stream.write(pcm.subarray(0, third));
  await eventually(() => expect(messages.at(-1)?.line?.text).toBeTruthy());

  const secondStt = await startStt();
  await eventually(() => expect(first.output.stderr).toContain(secondStt.url));
  expect((await firstStt.stop('SIGTERM')).code).toBe(0);
  await stream.write(pcm.subarray(third, 2 * third));
  await eventually(() => expect(messages.some(({ line }) => line?.provider === 'own-2')).toBe(true));
  await first.stop('SIGKILL');
  relay.cut(second.url);
  await stream.write(pcm.subarray(2 * third));
  const { text } = await stream.stop();

  const client = new SaywireClient({ url: second.url, apiKey: key });
  const unbroken = client.stream({ language: 'en' });
  await unbroken.write(pcm);
  const words = (spoken) => spoken.toLowerCase().match(/[a-z]+/g);
  expect(words(text)).toEqual(words((await unbroken.stop()).text));
  expect(checkLinePromises(messages)).not.toEqual([]);
  const { audioSeconds } = await client.request('GET', '/v1/usage');
  expect(audioSeconds.used).toBeCloseTo((2 * pcm.length) / SAMPLE_RATE_HZ, 4);
  expect((await second.stop('SIGTERM')).code).toBe(0);
}, 300_000);
