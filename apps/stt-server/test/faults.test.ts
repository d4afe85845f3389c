import { createLogger } from '@saywire/system';
import { eventually, samplePcm } from '@saywire/testkit';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { concat, connect, metric, silence, startFakeServer, take } from './harness.js';

let speech;
beforeAll(async () => void (speech = await samplePcm()));

describe('a child that is lost', () => {
  let server, expected, workers;
  const log = [];
  beforeAll(async () => {
    const stream = { write: (line) => log.push(JSON.parse(line)) };
    server = await startFakeServer({ logger: createLogger({ name: 'test', level: 'info', stream }) });
    ({ workers } = server.service.models.pools[0]);
    expected = (await take(server, concat(speech, silence(1), speech))).text;
  });
  beforeEach(() => eventually(() => expect(workers.map(({ state }) => state)).toEqual(['ready', 'ready'])));
  afterAll(() => server.close());

  it.for(['SIGKILL', 'SIGSTOP'])('costs the client nothing when workers get %s', async (signal, { skip }) => {
    skip(process.platform === 'win32', 'Windows has no signals');
    const [restarts, calls] = [
      await metric(server, 'restarts_total'),
      await metric(server, 'model_calls_total'),
    ];
    server.script('gate', 'shut');
    const client = await connect(server, { prompt: 'hold' });
    client.write(concat(speech, silence(1), speech));
    client.say('stop');
    await eventually(async () => expect(await metric(server, 'model_calls_total')).toBeGreaterThan(calls));
    await eventually(async () => expect(await metric(server, 'backlog_seconds')).toBeGreaterThan(5));
    for (const { pid } of workers) process.kill(pid, signal);
    server.script('gate', 'open');
    expect((await client.next('done')).text).toBe(expected);
    expect(await metric(server, 'restarts_total')).toBeGreaterThan(restarts);
    expect(await metric(server, 'redone_jobs_total')).toBeGreaterThan(0);
    expect(await metric(server, 'backlog_seconds')).toBe(0);
  });

  it('costs the client nothing when the voice detector is killed in mid-line', async () => {
    const client = await connect(server);
    client.write(speech.subarray(0, 24_000));
    await client.next('line.started');
    process.kill(server.service.voice.pid, 'SIGKILL');
    client.write(concat(speech.subarray(24_000), silence(1), speech));
    expect((await client.stop()).text).toBe(expected);
    expect(await metric(server, 'restarts_total', 'voice')).toBe(1);
  });

  it('fails only the stream whose audio kills every worker', async () => {
    const poison = await connect(server, { prompt: 'crash', priority: 'file', requestId: 'poison' });
    poison.write(speech.subarray(0, 24_000));
    poison.say('stop');
    const bystander = take(server, concat(speech, silence(1), speech));
    expect(await poison.next('error')).toMatchObject({
      code: 'recognition_failed',
      retryable: false,
      requestId: 'poison',
    });
    expect(log).toContainEqual(
      expect.objectContaining({ requestId: 'poison', workerPid: expect.any(Number) }),
    );
    expect((await bystander).text).toBe(expected);
  });
});

describe('starting and stopping', () => {
  async function start(options) {
    const server = await startFakeServer({ workers: 1, ...options });
    onTestFinished(() => server.close());
    const get = async (path) => {
      const response = await fetch(server.url + path);
      return [response.status, await response.json()];
    };
    return { ...server, get };
  }

  it('is ready only after the warm-up, and turns streams away until then', async () => {
    const server = await start({ load: 'slow-warm-up' });
    await server.service.voice.started;
    expect(await server.get('/readyz')).toEqual([503, { state: 'loading', model: 'fake' }]);
    expect((await server.get('/healthz'))[0]).toBe(200);
    expect(await (await connect(server)).next('error')).toMatchObject({ code: 'not_ready', retryable: true });
    server.script('load', '');
    const info = await server.ready;
    expect(await server.get('/readyz')).toEqual([200, { state: 'ready', ...info }]);
  });

  it.each(['throw', 'exit'])('reports a model that fails to load by %s, with no restarts', async (load) => {
    const server = await start({ load });
    await expect(server.ready).rejects.toMatchObject({ code: 'bad_model' });
    expect(await server.get('/readyz')).toMatchObject([
      503,
      { state: 'failed', error: { code: 'bad_model' } },
    ]);
    expect(await metric(server, 'restarts_total')).toBe(0);
  });

  it('can be closed while it loads', async () => {
    const server = await start({ load: 'slow-warm-up' });
    await server.service.voice.started;
    await server.close();
    await expect(server.ready).rejects.toMatchObject({ code: 'shutting_down' });
  });

  it('refuses streams past its limit, and at shutdown tells the rest and leaves no child', async () => {
    const server = await start({ maxStreams: 1 });
    const admitted = await connect(server);
    await admitted.next('ready');
    const refused = await connect(server);
    expect(await refused.next('error')).toMatchObject({ code: 'overloaded', retryAfterMs: 1000 });
    expect(await refused.closed).toBe(1013);

    const children = [server.service.voice, ...server.service.models.pools[0].workers];
    await server.close();
    expect(await admitted.next('error')).toMatchObject({ code: 'shutting_down', retryable: true });
    for (const { pid } of children) expect(() => process.kill(pid, 0)).toThrow(/ESRCH/);
  });

  it('refuses new streams while finals are late, and still finishes the admitted', async () => {
    const server = await start({});
    const admitted = await Promise.all(Array.from({ length: 6 }, () => connect(server, { prompt: 'hold' })));
    for (const client of admitted) {
      client.write(speech);
      client.say('stop');
    }
    await eventually(async () => {
      const newcomer = await connect(server);
      const first = await newcomer.until(() => newcomer.messages[0]);
      newcomer.socket.close();
      expect(first).toMatchObject({ type: 'error', code: 'overloaded' });
    });
    server.script('gate', 'open');
    for (const client of admitted) expect((await client.next('done')).text).not.toBe('');
    expect((await take(server, speech)).text).not.toBe('');
  });

  it('names a port that is in use', async () => {
    const { url } = await start({ load: 'throw' });
    await expect(startFakeServer({ port: Number(new URL(url).port) })).rejects.toThrow(/port is in use/);
  });
});
