import { randomUUID } from 'node:crypto';
import { SaywireError } from '@saywire/protocol';
import { createHttpServer, listen, refuseUpgrade, StreamSockets } from '@saywire/serving';
import { rawStream } from '@saywire/testkit';
import { afterAll, vi } from 'vitest';
import { WebSocket } from 'ws';
import { fakeRecogniser } from '../../../packages/client/test/fake-recogniser.js';

/** `speech([7, 160], [0, 80])` is heard as the line "7x160", so one sample lost or doubled changes the text. */
export { speech } from '../../../packages/client/test/fake-recogniser.js';

export const SECOND = 16_000;
export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });
export const bytesOf = (pcm) => new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength);

/**
 * A back end with no model. Set `refusal` to turn streams away, `hangs` to answer nothing after `ready`, and
 * `isFull` to stop reading until `makeRoom()`. `failAll(error)` ends its open streams.
 */
export function fakeBackend() {
  const outputs = new Set();
  const backend = {
    refusal: undefined,
    hangs: false,
    isFull: false,
    starts: [],
    heardBytes: 0,
    outputs,
    failAll: (error = new SaywireError('worker_failed', 'A worker died.')) =>
      [...outputs].forEach((output) => outputs.delete(output) && output.onEnd(error)),
    makeRoom() {
      backend.isFull = false;
      outputs.forEach((output) => output.onRoom());
    },
    open(start, output) {
      if (backend.refusal) throw backend.refusal;
      backend.starts.push(start);
      outputs.add(output);
      const end = () => outputs.delete(output) && output.onEnd();
      const streamId = start.resume?.streamId ?? randomUUID();
      const recognise = fakeRecogniser((message) => {
        if (!outputs.has(output)) return;
        output.send(message.type === 'ready' ? { ...message, streamId } : message);
        if (message.type === 'done') end();
      });
      const hear = (frame) => void (backend.hangs || recognise(frame));
      recognise(start);
      return {
        get isFull() {
          return backend.isFull;
        },
        write(bytes) {
          backend.heardBytes += bytes.length;
          hear(bytes);
        },
        flush: () => hear({ type: 'flush' }),
        stop: () => hear({ type: 'stop' }),
        cancel: end,
      };
    },
  };
  return backend;
}

const running = [];
afterAll(() => Promise.all(running.map((server) => server.close())));

/** A `fakeBackend` behind a real socket. `pages` holds the replies to GETs, by path. */
export async function startFakeStt({ token = undefined, port = 0 } = {}) {
  const backend = fakeBackend();
  const pages = {
    '/readyz': { state: 'ready', model: 'fake' },
    '/v1/models': { object: 'list', data: [] },
    '/metrics': '# HELP saywire_stt_streams Open.\n# TYPE saywire_stt_streams gauge\nsaywire_stt_streams 0\n',
  };
  const server = createHttpServer().on('request', ({ url }, response) => {
    response.end(typeof pages[url] === 'string' ? pages[url] : JSON.stringify(pages[url]));
  });
  const connections = new Set();
  server.on('connection', (socket) => connections.add(socket));
  const sockets = new StreamSockets(10_000);
  server.on('upgrade', (request, socket, head) => {
    if (token && request.headers.authorization !== `Bearer ${token}`) {
      return refuseUpgrade(socket, new SaywireError('unauthorized', 'Wrong token.'));
    }
    sockets.accept({ request, socket, head }, { openStream: backend.open, noteError() {} });
  });
  const url = await listen(server, { host: '127.0.0.1', port });
  /** Drops its connections without a word, as a crash does. */
  const drop = () => connections.forEach((socket) => socket.destroy());
  async function close() {
    if (!server.listening) return;
    server.close();
    drop();
    await sockets.close(new SaywireError('shutting_down', 'Closed.'));
  }
  running.push({ close });
  return Object.assign(backend, { url, pages, drop, close });
}

export async function openStream({ url }, { key }, start = {}, headers = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/v1/stream`, {
    headers: { ...(key && { authorization: `Bearer ${key}` }), ...headers },
  });
  const stream = await rawStream(socket, start);
  return {
    ...stream,
    shows: (text) => stream.until(() => stream.messages.some((message) => message.line?.text === text)),
    /** Gives `done`, or the error. */
    stop() {
      stream.say('stop');
      return stream.until(() => stream.messages.find(({ type }) => type === 'done' || type === 'error'));
    },
  };
}

export async function take(gateway, user, pcm, start = {}) {
  const stream = await openStream(gateway, user, start);
  stream.write(pcm);
  return { ...(await stream.stop()), lines: stream.lines, messages: stream.messages };
}
