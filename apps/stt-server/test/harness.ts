import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLogger } from '@saywire/system';
import { bytesOf, rawStream, tempFolder } from '@saywire/testkit';
import { WebSocket } from 'ws';
import { startServer } from '../src/server.js';

export const LOOPBACK = {
  host: '127.0.0.1',
  port: 0,
  logger: createLogger({ name: 'test', level: 'silent' }),
};

export const silence = (seconds) => new Int16Array(Math.round(seconds * 16_000));
export const concat = (...parts) => new Int16Array(new Uint8Array(Buffer.concat(parts.map(bytesOf))).buffer);

/** A server with the real voice detector, and the fake engine in real workers. */
export async function startFakeServer({ load = '', ...options } = {}, substitutes = {}) {
  const folder = tempFolder();
  const script = (name, value) => writeFileSync(join(folder, name), value);
  script('load', load);
  const server = await startServer(
    { ...LOOPBACK, workers: 2, ...options },
    {
      engine: { module: new URL('fake-engine.js', import.meta.url).href, open: 'openFake' },
      model: { name: 'fake', folder, cacheFolder: folder, hardware: { cores: 2, gpus: 0 } },
      ...substitutes,
    },
  );
  if (!load) await server.ready;
  return { ...server, script };
}

/** The sum of a metric's series, or of those whose labels hold `label`. */
export async function metric({ url }, name, label = '') {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  return lines
    .filter((line) => line.split(/[{ ]/)[0] === `saywire_stt_${name}` && line.includes(label))
    .reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
}

export async function connect({ url }, start = {}, socketOptions = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/v1/stream`, socketOptions);
  const stream = await rawStream(socket, start);
  return { ...stream, stop: () => (stream.say('stop'), stream.next('done')) };
}

/** Sends a whole take at once, and gives its `done` with the completed lines. */
export async function take(server, pcm, start = {}, frameBytes = 3200) {
  const client = await connect(server, start);
  client.write(pcm, frameBytes);
  return { ...(await client.stop()), lines: client.lines, messages: client.messages };
}

export function post({ url }, bytes, options, init = {}) {
  const body = new FormData();
  if (options) body.set('options', typeof options === 'string' ? options : JSON.stringify(options));
  if (bytes) body.set('file', new Blob([bytes]), 'speech.wav');
  return fetch(`${url}/v1/transcribe`, { method: 'POST', body, ...init });
}
