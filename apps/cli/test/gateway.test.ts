import { SaywireClient } from '@saywire/client';
import { checkLinePromises } from '@saywire/protocol';
import {
  eventually,
  runSaywire,
  SAMPLE_PATH,
  samplePcm,
  spawnSaywire,
  startSaywire,
  tempFolder,
} from '@saywire/testkit';
import { beforeAll, expect, test } from 'vitest';

const TOKEN = 'the-token-of-this-test';
const env = { SAYWIRE_HOME: tempFolder(), SAYWIRE_SERVICE_TOKEN: TOKEN };
const saywire = (args, more = {}) => runSaywire(args, { env: { ...env, ...more } });
const json = async (args, more?) => JSON.parse((await saywire([...args, '--json'], more)).stdout);

let servers, gateway;

async function startGateway() {
  const urls = servers.map(({ url }) => url).join();
  const command = await spawnSaywire(
    ['serve', '--role', 'gateway', '--stt-servers', urls, '--port', '0', '--json'],
    { env },
  );
  await eventually(() => expect(command.output.stdout).toMatch(/\n/));
  return { ...command, ...JSON.parse(command.output.stdout) };
}

async function newKey(name, plan = 'default') {
  await saywire(['users', 'add', name, '--plan', plan]);
  return (await json(['keys', 'create', '--user', name])).key;
}

beforeAll(async () => {
  const start = () => startSaywire(['--role', 'stt', '--workers', '1', '--threads', '1'], { env });
  servers = await Promise.all([start(), start()]);
  gateway = await startGateway();
});

test('an STT server takes only its service token, and the gateway prints a sign-in link', async () => {
  const { url } = servers[0];
  const status = async (path, key) =>
    (await fetch(url + path, { headers: { authorization: `Bearer ${key}` } })).status;
  expect([
    await status('/metrics', TOKEN),
    await status('/metrics', 'x'),
    await status('/readyz', 'x'),
  ]).toEqual([200, 401, 200]);
  await expect(new SaywireClient({ url }).stream().stop()).rejects.toMatchObject({ code: 'unauthorized' });
  expect(gateway.signInLink).toContain(`${gateway.url}/#`);
});

test.each([
  [['--role', 'stt', '--host', '0.0.0.0'], /SAYWIRE_SERVICE_TOKEN/],
  [['--role', 'gateway'], /no STT server and no cloud provider/],
])('serve %s is refused', async (args, reason) => {
  const { code, stderr } = await runSaywire(['serve', '--port', '0', ...args]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(reason)]);
});

test('transcribe warns, prints the words that the quota covered, and says when it resets', async () => {
  await saywire(['plans', 'set', 'tiny', '--audio', '4s']);
  const asUser = { SAYWIRE_SERVER: gateway.url, SAYWIRE_API_KEY: await newKey('ada', 'tiny') };
  const { code, stdout, stderr } = await saywire(['transcribe', SAMPLE_PATH, '-l', 'en'], asUser);
  expect(stdout).toMatch(/hello/i);
  expect(stdout).not.toMatch(/screen/);
  expect([code, stderr]).toEqual([3, expect.stringMatching(/You have used \d+%[^]*used up\. It resets on/)]);
  expect((await saywire(['usage'], asUser)).stdout).toMatch(/Audio +0:00:04 of 0:00:04 \(100%\)/);
});

test('a take survives a killed STT server and is charged once, and a killed gateway remembers it', async () => {
  const apiKey = await newKey('bo');
  const pcm = await samplePcm();
  const stream = new SaywireClient({ url: gateway.url, apiKey, reconnectForMs: 0 }).stream({
    language: 'en',
  });
  const messages = [];
  stream.addListener({ onMessage: (message) => messages.push(message) });
  const middle = Math.floor(pcm.length * 0.7);
  await stream.write(pcm.subarray(0, middle));
  await eventually(() => expect(messages.some(({ type }) => type === 'line.started')).toBe(true));
  await servers[0].stop('SIGKILL');
  await stream.write(pcm.subarray(middle));
  const { text } = await stream.stop();

  for (const word of ['hello', 'welcome', 'short', 'speak', 'screen']) {
    expect(text.toLowerCase().split(word)).toHaveLength(2);
  }
  expect(messages.find(({ type }) => type === 'line.started').line.provider).toBe('own-1');
  expect(checkLinePromises(messages).at(-1).provider).toBe('own-2');

  const stored = async () => (await json(['usage'], { SAYWIRE_API_KEY: apiKey })).audioSeconds.used;
  await eventually(async () => expect(await stored()).toBe(pcm.length / 16_000));
  await gateway.stop('SIGKILL');
  gateway = await startGateway();
  const usage = await new SaywireClient({ url: gateway.url, apiKey }).request('GET', '/v1/usage');
  expect(usage.audioSeconds.used).toBe(pcm.length / 16_000);
});
