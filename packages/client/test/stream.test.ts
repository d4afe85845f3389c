import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { SaywireClient } from '../src/index.js';
import { speech } from './fake-recogniser.js';
import { fakeServer, next } from './fake-server.js';

const open = async (serverOptions, clientOptions, streamOptions) => {
  const server = await fakeServer(serverOptions);
  const client = new SaywireClient({ url: server.url, ...clientOptions });
  return { server, client, stream: client.stream(streamOptions) };
};

test('audio written before the socket opens is kept, and streams do not mix', async () => {
  const { client, stream } = await open();
  const other = client.stream();
  stream.write(speech([7, 10], [0, 5], [8, 20]));
  other.write(speech([9, 30]));
  const results = await Promise.all([stream.stop(), other.stop()]);
  expect(results.map(({ text }) => text)).toEqual(['7x10 8x20', '9x30']);
  expect(await stream.stop()).toBe(results[0]);
  await expect(stream.write(speech([1, 1]))).rejects.toThrow('has been stopped');
});

test('nothing between stop and the result waits on a timer', async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const { stream } = await open({ onFrame: (_, { index, socket }) => index === 0 && !socket.terminate() });
  stream.write(speech([7, 10]));
  expect((await stream.stop()).text).toBe('7x10');
});

test('a listener that throws or rejects stops nobody, and a removed one hears nothing', async () => {
  const thrown = [];
  const heard = [];
  const { stream } = await open({}, { onListenerError: (error) => thrown.push(error.message) });
  stream.addListener({
    onLineStarted: () => JSON.parse('{'),
    onLineUpdated: () => Promise.reject(Error('late')),
  });
  stream.addListener({ onLineStarted: () => heard.push('removed') })();
  const methods = ['onLineStarted', 'onLineUpdated', 'onLineTextChanged', 'onLineCompleted'];
  stream.addListener(Object.fromEntries(methods.map((name) => [name, () => heard.push(name)])));
  stream.write(speech([7, 10]));
  await stream.stop();
  expect(heard).toEqual(methods);
  expect(thrown).toEqual([expect.stringContaining('JSON'), 'late']);
});

test('flush completes the line and goes on, and the iterator sees all of it', async () => {
  const { stream } = await open();
  const events = stream[Symbol.asyncIterator]();
  stream.write(speech([7, 10]));
  await stream.flush();
  stream.write(speech([7, 20]));
  stream.stop();
  const completed = [];
  for await (const { type, line } of events) if (type === 'line.completed') completed.push(line.text);
  expect(completed).toEqual(['7x10', '7x20']);
});

test('write waits while four minutes are unsettled', async () => {
  const { server, stream } = await open({ onFrame: (frame) => frame instanceof Uint8Array });
  await stream.write(new Int16Array(239 * 16_000));
  let hasRoom = false;
  const room = stream.write(new Int16Array(16_000)).then(() => (hasRoom = true));
  await stream.flush();
  expect(hasRoom).toBe(false);
  server.connections[0].send({ type: 'settled', offset: 1 });
  await room;
  stream.cancel();
});

describe('ending early', () => {
  test('cancel tells the server, and ends the iterator quietly', async () => {
    const { server, stream } = await open();
    stream.write(speech([7, 10]));
    for await (const event of stream) if (event.type === 'line.updated') stream.cancel();
    await server.connections[0].closed;
    expect(server.connections[0].frames.at(-1)).toEqual({ type: 'cancel' });
    await expect(stream.stop()).rejects.toMatchObject({ code: 'cancelled' });
  });

  test('an abort rejects everything that waits', async () => {
    const abort = new AbortController();
    const { client, stream } = await open({}, {}, { signal: abort.signal });
    const waiting = [
      stream[Symbol.asyncIterator]().next(),
      stream.write(new Int16Array(4e6)),
      stream.flush(),
    ];
    abort.abort();
    waiting.push(stream.stop(), client.stream({ signal: abort.signal }).stop());
    for (const promise of waiting) await expect(promise).rejects.toMatchObject({ code: 'cancelled' });
  });
});

describe('refusals', () => {
  const reply = (status, body = '') =>
    `HTTP/1.1 ${status} No\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
  const error = { code: 'forbidden_origin', message: 'Not from there.', retryable: false };

  test.each([
    [reply(403, JSON.stringify({ error })), 'Not from there.'],
    [reply(401), 'Check the API key'],
    [reply(200, '<html>'), 'the address of a Saywire server'],
  ])('%#: a refused handshake says why, and is not retried', async (refusal, message) => {
    const refuse = vi.fn(() => refusal);
    const { stream } = await open({ refuse });
    await expect(stream.stop()).rejects.toThrow(message);
    expect(refuse).toHaveBeenCalledOnce();
  });

  test("a proxy's 503 is retried", async () => {
    const refusals = [reply(503), reply(502)];
    const { stream } = await open({ refuse: () => refusals.pop() });
    stream.write(speech([7, 10]));
    expect((await stream.stop()).text).toBe('7x10');
  });

  test('an address where nothing listens fails with its name', async () => {
    const server = await fakeServer();
    await server.close();
    const stream = new SaywireClient({ url: server.url }).stream();
    const [error] = await next(stream, 'onError');
    expect(error.message).toContain(`Could not reach a Saywire server at ${server.url} (ECONNREFUSED)`);
  });

  test('an unknown message is passed over, and a broken promise is an error', async () => {
    const { server, stream } = await open();
    stream.write(speech([7, 10]));
    const [line] = await next(stream, 'onLineUpdated');
    server.connections[0].send({ type: 'from.the.future' });
    server.connections[0].send({ type: 'line.started', line });
    const [error] = await next(stream, 'onError');
    expect(error.message).toContain('line 1 started while line 1 was open');
    expect(inspect(error)).not.toContain('7x10');
  });

  test('bad options and float samples throw at once', async () => {
    const { client, stream } = await open();
    expect(() => client.stream({ language: 'klingon' })).toThrow('not a known language');
    expect(() => stream.write(new Float32Array(4))).toThrow('Int16Array');
    stream.cancel();
  });
});

test('the key travels in a header, never in the URL', async () => {
  const { server, stream } = await open({}, { apiKey: ' sw_secret\n' });
  await stream.stop();
  expect(server.connections[0].request).toMatchObject({
    url: '/v1/stream',
    headers: { authorization: 'Bearer sw_secret' },
  });
});
