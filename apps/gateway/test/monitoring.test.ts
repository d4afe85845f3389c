import { SaywireClient } from '@saywire/client';
import { SaywireError } from '@saywire/protocol';
import { createLogger } from '@saywire/system';
import { SAMPLE_PATH } from '@saywire/testkit';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { JobMetrics } from '../src/monitoring/job-metrics.js';
import { Series } from '../src/monitoring/series.js';
import { startCloudMock } from './cloud/mocks.js';
import { say } from './cloud/tones.js';
import { openStream, speech, startFakeStt, take } from './fake-stt-server.js';
import { caller, startTestGateway } from './harness.js';

const TOKEN = 'a-metrics-token-for-tests';
const secrets = { SAYWIRE_METRICS_TOKEN: TOKEN };
const log = [];
const logger = createLogger({
  name: 'gateway',
  level: 'info',
  stream: { write: (line) => log.push(JSON.parse(line)) },
});
const stt = await startFakeStt();
const gateway = await startTestGateway({ backends: { servers: [stt.url] } }, { secrets, logger });
const user = await gateway.addUser();
const client = new SaywireClient({ url: gateway.url, apiKey: user.key });
beforeEach(() => void (stt.refusal = undefined));

const pageOf = async ({ url }) => (await caller(url, TOKEN)('GET', '/metrics')).body;
async function valueOf(series, from = gateway) {
  const line = (await pageOf(from)).split('\n').find((each) => each.startsWith(`saywire_gateway_${series} `));
  return Number(line.split(' ')[1]);
}
const logged = (id) => log.filter(({ requestId }) => requestId === id).map(({ code }) => code);

describe('/metrics', () => {
  it('is open to the token and to admins, and the token opens nothing else', async () => {
    const admin = await gateway.addUser({ role: 'admin' });
    const status = async (key, path = '/metrics') => (await caller(gateway.url, key)('GET', path)).status;
    const keys = [TOKEN, admin.key, user.key, `${TOKEN}x`, undefined];
    expect(await Promise.all(keys.map((key) => status(key)))).toEqual([200, 200, 403, 401, 401]);
    expect(await status(TOKEN, '/v1/users')).toBe(401);
  });

  it('refuses to start with a short token', async () => {
    const starting = startTestGateway({}, { secrets: { SAYWIRE_METRICS_TOKEN: 'short' } });
    await expect(starting).rejects.toThrow(/16 or more.*SAYWIRE_METRICS_TOKEN/);
  });

  it("holds the series of the gateway's local STT server, and of no other", async () => {
    expect(await pageOf(gateway)).not.toContain('saywire_stt_');
    const localServer = { url: stt.url, serviceToken: 'unused' };
    const both = await startTestGateway({ backends: { servers: [stt.url] } }, { secrets, localServer });
    expect((await pageOf(both)).match(/^saywire_stt_streams.*/gm)).toEqual(['saywire_stt_streams 0']);
  });

  it('counts open streams and each release, and grows no series from what clients send', async () => {
    const names = async () => (await pageOf(gateway)).replace(/ \S+$/gm, '');
    const [before, releases] = [await names(), await valueOf('release_to_text_seconds_count')];
    const stream = await openStream(gateway, user, { model: 'mine', polish: 'clean', requestId: 'mine' });
    stream.write(speech([7, 160]));
    stream.say('flush');
    await stream.next('flushed');
    expect(await valueOf('streams{priority="live"}')).toBe(1);
    await stream.stop();
    await take(gateway, user, speech([7, 160]), { providers: ['mine'] });
    expect(await valueOf('streams{priority="live"}')).toBe(0);
    expect(await valueOf('release_to_text_seconds_count')).toBe(releases + 2);
    expect(await valueOf('polish_total{outcome="rules"}')).toBe(1);
    expect(await names()).toBe(before);
  });

  it('counts a fallback, but not a provider that was asked for', async () => {
    const groq = await startCloudMock('groq');
    onTestFinished(() => groq.close());
    const settings = { backends: { servers: [stt.url] }, cloud: groq.settings };
    const withCloud = await startTestGateway(settings, { secrets: { ...secrets, ...groq.secrets } });
    const speaker = await withCloud.addUser();
    await take(withCloud, speaker, say(1), { providers: ['groq'] });
    expect(await valueOf('fallbacks_total{to="groq"}', withCloud)).toBe(0);
    stt.refusal = new SaywireError('worker_failed', 'A worker died.');
    await take(withCloud, speaker, say(1));
    expect(await valueOf('fallbacks_total{to="groq"}', withCloud)).toBe(1);
  });

  it('leaves out job counts that cannot be read', async () => {
    const series = new Series();
    const jobs = new JobMetrics(series);
    const gauges = async () =>
      (await jobs.refresh(), await series.registry.metrics()).match(/^\w+_(jobs\{|job_wait).*/gm);
    jobs.watch(async () => ({ queued: 2, running: 1, oldestQueuedSeconds: 9 }));
    expect(await gauges()).toHaveLength(3);
    jobs.watch(() => Promise.reject(new Error('The database is away.')));
    expect(await gauges()).toBeNull();
  });
});

describe('a request id', () => {
  it("stays the same across the connections of the SDK's stream", async () => {
    const stream = client.stream();
    const heard = new Promise((resolve) => stream.addListener({ onLineTextChanged: resolve }));
    await stream.write(speech([7, 160]));
    await heard;
    stt.drop();
    await stream.stop();
    expect(stt.starts.slice(-2).map(({ requestId }) => requestId)).toEqual([
      stream.requestId,
      stream.requestId,
    ]);
  });

  it('is in the error of a stream and of an upload, which is logged and counted once', async () => {
    stt.refusal = new SaywireError('unknown_model', 'There is no such model.');
    const stream = client.stream();
    await expect(stream.stop()).rejects.toMatchObject({ requestId: stream.requestId });
    await expect(client.transcribe(SAMPLE_PATH, { requestId: 'file-1' })).rejects.toMatchObject({
      requestId: 'file-1',
    });
    expect([logged(stream.requestId), logged('file-1')]).toEqual([['unknown_model'], ['unknown_model']]);
    expect(await valueOf('errors_total{code="unknown_model"}')).toBe(2);
  });

  it('is taken from the header, and made anew if that is missing or unfit for a log', async () => {
    const { headers, body } = await user.call('GET', '/v1/users', undefined, { 'X-Request-Id': 'proxy:1' });
    expect([headers.get('x-request-id'), body.error.requestId, logged('proxy:1')]).toEqual([
      'proxy:1',
      'proxy:1',
      ['forbidden'],
    ]);
    for (const sent of [{}, { 'X-Request-Id': 'two words' }, { 'X-Request-Id': 'x'.repeat(129) }]) {
      const reply = await user.call('GET', '/v1/usage', undefined, sent);
      expect(reply.headers.get('x-request-id')).toMatch(
        /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
      );
    }
    const socket = await openStream(gateway, user, null, { 'X-Request-Id': 'socket-1' });
    expect(await socket.stop()).toMatchObject({ code: 'not_started', requestId: 'socket-1' });
  });

  it.each(['/v1/audio/transcriptions', '/v1/listen'])('leads to a refusal at %s', async (path) => {
    const spent = await gateway.addUser({ plan: { audioSecondsPerMonth: 0 } });
    const before = await valueOf('quota_refusals_total{reason="quota_exceeded"}');
    const { headers } = await spent.call('POST', path, new Blob(['x']));
    expect(logged(headers.get('x-request-id'))).toEqual(['quota_exceeded']);
    expect(await valueOf('quota_refusals_total{reason="quota_exceeded"}')).toBe(before + 1);
  });
});
