import { createHmac } from 'node:crypto';
import { text as readText } from 'node:stream/consumers';
import { createHttpServer, listen } from '@saywire/serving';
import { expect, it } from 'vitest';
import { setPlan } from '../../src/accounts/plans.js';
import { signature } from '../../src/jobs/webhook.js';
import { startTestGateway } from '../harness.js';
import { count, recording, said, secondsUsed, startRig, storedKeys, until } from './rig.js';

const secret = 'a-secret-of-some-length';

async function startReceiver(context, statuses, headers = {}) {
  const calls = [];
  const server = createHttpServer().on('request', async (request, response) => {
    calls.push({ headers: request.headers, body: await readText(request) });
    response.writeHead(statuses.shift() ?? 200, headers).end();
  });
  context.onTestFinished(() => void server.close().closeAllConnections());
  return { calls, url: await listen(server, { host: '127.0.0.1', port: 0 }) };
}

it('signs a webhook, and repeats it under one id until it is taken', async (context) => {
  const { calls, url } = await startReceiver(context, [503]);
  const { jobs } = await startRig(context, 'SQLite', { webhookHosts: [url] });
  const { id, webhook } = await jobs.submit(recording(1), { webhook: { url: `${url}/hook`, secret } });
  expect(webhook).toBe('pending');
  await until(async () => (await jobs.get(id)).webhook === 'delivered');
  expect(calls).toHaveLength(2);
  const { headers, body } = calls[1];
  expect(headers['webhook-id']).toBe(calls[0].headers['webhook-id']);
  const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
  expect(headers['webhook-signature']).toBe(
    `v1,${createHmac('sha256', secret).update(signed).digest('base64')}`,
  );
  expect(JSON.parse(body)).toMatchObject({ type: 'job.completed', data: { id, state: 'completed' } });
  expect(body).not.toContain(said(1));
});

it('reads a secret after whsec_ as base64', () => {
  expect(signature(`whsec_${btoa(secret)}`, 'id', '1', '{}')).toBe(signature(secret, 'id', '1', '{}'));
});

it('calls no host that an admin has not allowed, even by a redirect', async (context) => {
  const other = await startReceiver(context, []);
  const allowed = await startReceiver(context, [307], { location: other.url });
  const { gateway, jobs } = await startRig(context, 'SQLite', { webhookHosts: [allowed.url] });
  const send = (url, more) => jobs.submit(recording(1), { webhook: { url, secret, ...more } });
  await expect(send(other.url)).rejects.toThrow('jobs.webhookHosts');
  await expect(send(allowed.url.replace('http', 'https'))).rejects.toMatchObject({ code: 'forbidden' });
  await expect(send(allowed.url.replace('//', '//a:b@'))).rejects.toThrow('password');
  await expect(send(allowed.url, { secret: 'short' })).rejects.toThrow('webhook.secret');
  expect(await storedKeys(gateway)).toEqual([]);
  const { id } = await send(allowed.url);
  await until(async () => (await jobs.get(id)).webhook === 'failed');
  expect([allowed.calls.length, other.calls.length, (await jobs.get(id)).state]).toEqual([1, 0, 'completed']);
  await expect(startTestGateway({ jobs: { webhookHosts: ['*.example.com'] } })).rejects.toThrow(
    'give a host',
  );
});

it("refuses bad input at once, and shows nobody another's job", async (context) => {
  const { gateway, user, jobs, jobsOf } = await startRig(context, 'SQLite', {
    concurrency: 0,
    maxUnfinished: 1,
  });
  await expect(jobs.submit(new Blob(['Dear diary']))).rejects.toMatchObject({ code: 'bad_audio' });
  await expect(jobs.submit(recording(1), { polish: 'nonesuch' })).rejects.toMatchObject({
    code: 'unsupported_option',
  });
  await expect(jobs.list({ before: 'yesterday' })).rejects.toMatchObject({ code: 'bad_message' });
  expect(await storedKeys(gateway)).toEqual([]);

  const { id, name } = await jobs.submit(recording(1), { name: `größe\t${'x'.repeat(300)}` });
  expect(name).toBe(`größe ${'x'.repeat(249)}`);
  const form = new FormData();
  form.set('file', recording(2));
  const { status, headers } = await user.call('POST', '/v1/jobs', form);
  expect([status, headers.get('retry-after')]).toEqual([429, '30']);

  const stranger = jobsOf(await gateway.addUser({ role: 'admin' }));
  for (const ask of ['get', 'transcript', 'cancel', 'retry', 'remove'])
    await expect(stranger[ask](id)).rejects.toMatchObject({ code: 'not_found' });
  expect((await stranger.list()).jobs).toEqual([]);
});

it('charges nothing for a recording that the quota cannot cover, until it has been raised', async (context) => {
  const { gateway, backend, jobsOf } = await startRig(context, 'SQLite');
  const user = await gateway.addUser({ plan: { audioSecondsPerMonth: 5 } });
  const jobs = jobsOf(user);
  const key = { idempotencyKey: 'six' };
  const { id } = await jobs.submit(recording(...count(6)), key);
  const { error } = await jobs.wait(id);
  expect(error).toMatchObject({
    code: 'quota_exceeded',
    message: expect.stringMatching(/needs 6 s.*5 s left/),
  });
  expect([backend.heard.length, await secondsUsed(gateway, user)]).toEqual([0, 0]);

  await gateway.accounts.change((db) => setPlan(db, user.plan, { audioSecondsPerMonth: 6 }));
  await jobs.retry(id);
  expect(await jobs.wait(id)).toMatchObject({ state: 'completed' });
  await expect(jobs.submit(recording(1))).rejects.toMatchObject({ code: 'quota_exceeded' });
  expect(await jobs.submit(recording(...count(6)), key)).toMatchObject({ id });
});

it('gives the words of a file that breaks off, and says so', async (context) => {
  const { jobs } = await startRig(context, 'SQLite');
  const { id } = await jobs.submit(recording(...count(6)).slice(0, 44 + 4 * 32_000));
  expect(await jobs.wait(id)).toMatchObject({ state: 'failed', duration: 4, error: { code: 'bad_audio' } });
  expect((await jobs.transcript(id)).text).toBe(said(...count(4)));
});

it("polishes the whole text once, and is part of a user's data", async (context) => {
  const { gateway, backend, user, jobs } = await startRig(context, 'SQLite');
  const { id } = await jobs.submit(recording(...count(5)), { polish: 'clean' });
  await jobs.wait(id);
  const transcript = await jobs.transcript(id);
  expect(transcript).toMatchObject({ mode: 'clean', raw: said(...count(5)) });
  expect(backend.heard.filter(({ start }) => start.polish)).toEqual([]);

  const kind = gateway.storedKinds.find(({ name }) => name === 'jobs');
  const { value: file } = await kind.export(user.id).next();
  expect(JSON.parse(file.content)).toMatchObject({ id, transcript });
  await kind.erase(user.id);
  expect([(await jobs.list()).jobs, await storedKeys(gateway)]).toEqual([[], []]);
});
