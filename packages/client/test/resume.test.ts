import { setTimeout as sleep } from 'node:timers/promises';
import { checkLinePromises } from '@saywire/protocol';
import { expect, test, vi } from 'vitest';
import { SaywireClient, StreamError } from '../src/index.js';
import { Dictation } from '../src/react/dictation.js';
import { speech } from './fake-recogniser.js';
import { fakeServer, next } from './fake-server.js';

/** A stream with one completed line and one open. */
async function midWord(server, options) {
  const stream = new SaywireClient({ url: server.url, ...options }).stream();
  const messages = [];
  const states = [];
  stream.addListener({ onMessage: (m) => messages.push(m), onConnectionChanged: (s) => states.push(s) });
  stream.write(speech([7, 160], [0, 160], [8, 100]));
  await next(stream, 'onLineUpdated');
  return { stream, messages, states };
}

const retryable = { type: 'error', code: 'shutting_down', message: 'Restarting.', retryable: true };

test.each([
  ['a dropped socket', (server) => server.connections[0].socket.terminate()],
  ['a close without done', (server) => server.connections[0].socket.close(1001)],
  ['a retryable error', (server) => server.connections[0].send({ ...retryable, retryAfterMs: 30 })],
  ['a connection gone silent', (server) => void (server.connections[0].dead = true)],
  ['a restarted server', (server) => server.close().then(() => fakeServer({ port: server.port }))],
])('after %s no sample is lost or doubled', async (_, breakIt) => {
  const server = await fakeServer();
  const { stream, messages, states } = await midWord(server, { silenceTimeoutMs: 1000 });
  await breakIt(server);
  stream.write(speech([8, 60]));
  expect((await stream.stop()).text).toBe('7x160 8x160');
  expect(checkLinePromises(messages).map((line) => line.id)).toEqual(['1', '2']);
  expect(messages.at(-1)).toMatchObject({ type: 'done', text: '7x160 8x160', duration: 0.03 });
  expect(states.slice(0, 3)).toEqual(['connected', 'reconnecting', 'connected']);
});

test('giving up hands over the best text and the undelivered audio', async () => {
  const server = await fakeServer();
  const { stream, messages } = await midWord(server, { reconnectForMs: 200 });
  await server.close();
  stream.write(speech([8, 60]));
  const error = await stream.stop().catch((error) => error);
  expect(error).toBeInstanceOf(StreamError);
  expect(error).toMatchObject({ code: 'connection_failed', audioOffset: 0.01 });
  expect(error.transcript.text).toBe('7x160 8x100');
  expect(error.audio).toEqual(speech([0, 160], [8, 160]));
  expect(checkLinePromises(messages)).toHaveLength(2);
  await expect(stream.write(speech([1, 1]))).rejects.toBe(error);
});

test('a server that accepts and then always fails is not retried for ever', async () => {
  const server = await fakeServer({
    onFrame: (frame, { send }) => frame.type === 'stop' && !send(retryable),
  });
  const stream = new SaywireClient({ url: server.url, reconnectForMs: 300 }).stream();
  await expect(stream.stop()).rejects.toMatchObject({ code: 'shutting_down' });
  expect(server.connections.length).toBeGreaterThan(1);
});

test('an error that is not retryable ends the stream at once', async () => {
  const server = await fakeServer();
  const { stream } = await midWord(server);
  server.connections[0].send({
    type: 'error',
    code: 'limit_exceeded',
    message: 'Too long.',
    retryable: false,
  });
  await expect(stream.stop()).rejects.toMatchObject({ code: 'limit_exceeded', message: 'Too long.' });
  expect(server.connections).toHaveLength(1);
});

test('a whole take that gets further between two errors has its patience renewed', async () => {
  const server = await fakeServer();
  const stream = new SaywireClient({ url: server.url, reconnectForMs: 50 }).stream({ wholeTake: true });
  for (const value of [1, 2]) {
    stream.write(speech([value, 16_000], [0, 160]));
    await vi.waitUntil(
      async () => (await next(stream, 'onLineHeard'))[0].text.endsWith(`${value}x16000`),
      60_000,
    );
    server.connections.at(-1).send(retryable);
    await sleep(100);
  }
  expect((await stream.stop()).lines).toMatchObject([{ text: '1x16000 2x16000' }]);
});

test('the text of a whole take stays on show when sending it again fails too', async () => {
  let isFailing = false;
  const fatal = { ...retryable, code: 'internal', retryable: false };
  const server = await fakeServer({ onFrame: (_, { send }) => isFailing && !send(fatal) });
  const dictation = new Dictation(new SaywireClient({ url: server.url }));
  const shown = () =>
    dictation.state.takes.flatMap(({ lines }) => lines.map(({ text, final }) => [text, final]));
  const ended = () => vi.waitUntil(() => dictation.state.phase === 'idle', 60_000);
  const source = async ({ onAudio }) => (onAudio(speech([1, 160], [0, 160], [2, 160]), 0), { stop() {} });
  dictation.start({ source, wholeTake: true });
  await vi.waitUntil(() => shown().length > 0, 60_000);
  isFailing = true;
  await dictation.stop();
  dictation.retry();
  await ended();
  expect(shown()).toEqual([['1x160 2x160', false]]);
  isFailing = false;
  dictation.retry();
  await ended();
  expect(shown()).toEqual([['1x160 2x160', true]]);
});
