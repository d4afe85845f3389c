import { once } from 'node:events';
import { BrokenPromiseError } from '@saywire/protocol';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { dictate } from './dictate.js';
import { runStreams } from './run-streams.js';
import { saywireContender } from './saywire-contender.js';

const line = (text) => ({ id: '1', text, start: 0, duration: 0.1, speaker: null });
const take = (name, seconds = 0.25) => ({ name, pcm: new Int16Array(16_000 * seconds), language: 'en' });

/** A server that hears "hello" in anything, unless `script` answers a message in its own way. */
async function fakeServer(script = {}) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0, path: '/v1/stream' });
  await once(server, 'listening');
  onTestFinished(() => server.close());
  const frames = [];
  const answers = {
    start: () => [
      { type: 'ready', streamId: 's', model: 'fake', device: 'cpu' },
      { type: 'line.started', line: line('') },
    ],
    stop: () => [
      { type: 'line.completed', line: line('hello') },
      { type: 'done', text: 'hello', duration: 1, language: 'en' },
    ],
    ...script,
  };
  server.on('connection', (socket) =>
    socket.on('message', async (data, isBinary) => {
      if (isBinary) return frames.push(data.length);
      for (const answer of await answers[JSON.parse(data).type](socket)) socket.send(JSON.stringify(answer));
    }),
  );
  return { contender: saywireContender({ url: `127.0.0.1:${server.address().port}/` }), frames };
}

it('sends 100 ms frames no faster than they are spoken', async () => {
  const { contender, frames } = await fakeServer();
  const result = await dictate(contender, take('a'));
  expect(result).toMatchObject({ outcome: 'done', text: 'hello', seconds: 0.25, partials: [] });
  expect(frames).toEqual([3200, 3200, 1600]);
  expect(result.releasedMs).toBeGreaterThan(240);
});

it('sends the head of a long take sooner, but no faster than it is told', async () => {
  const { contender, frames } = await fakeServer();
  const startedMs = performance.now();
  const result = await dictate(contender, take('a', 60), { pacedSeconds: 0.2, headSpeed: 200 });
  expect(performance.now() - startedMs).toBeGreaterThan(490);
  expect(result.releasedMs).toBeGreaterThan(59_990);
  expect(frames).toHaveLength(600);
});

it('gives the takes in their order, whichever stream spoke them', async () => {
  const { contender } = await fakeServer();
  const run = await runStreams(contender, [take('a'), take('b', 0.125), take('c')], {
    streams: 2,
    takesPerStream: 2,
  });
  expect(run.takes.map(({ name, outcome }) => `${name} ${outcome}`)).toEqual([
    'a done',
    'b done',
    'c done',
    'a done',
  ]);
});

it('keeps up the load until the last measured take has its text', async () => {
  let starts = 0;
  let onFifthStart;
  const fifthStart = new Promise((resolve) => (onFifthStart = resolve));
  const contender = {
    async connect() {
      const number = ++starts;
      if (number === 5) onFifthStart();
      const release = async () => (number === 1 && (await fifthStart), { text: 'hello', atMs: 0 });
      return { send: async () => {}, release };
    },
  };
  const run = await runStreams(contender, [take('a', 0.125)], { streams: 2, takesPerStream: 1 });
  expect(run.takes).toHaveLength(2);
  expect(run.audioSeconds).toBeGreaterThanOrEqual(4 * 0.125);
});

it.each([
  ['refused', { start: () => [{ type: 'error', code: 'overloaded', message: 'Full.', retryable: true }] }],
  ['failed', { stop: (socket) => (socket.close(), []) }],
])('reports a take that was %s', async (outcome, script) => {
  const { contender } = await fakeServer(script);
  expect(await dictate(contender, take('a'), { realTime: false })).toMatchObject({ outcome, waitMs: null });
});

it('gives up on a server that never answers', async () => {
  const { contender } = await fakeServer({ stop: () => [] });
  const result = await dictate(contender, take('a'), { realTime: false, patienceMs: 50 });
  expect(result).toMatchObject({ outcome: 'timed-out', waitMs: 50 });
});

it('ends the run at a broken line promise', async () => {
  const { contender } = await fakeServer({
    stop: () => [{ type: 'done', text: '', duration: 1, language: null }],
  });
  await expect(runStreams(contender, [take('a')], { streams: 2, takesPerStream: 1 })).rejects.toThrow(
    BrokenPromiseError,
  );
});
