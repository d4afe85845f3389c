import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import { PER_LINE } from './per-line-mocks.js';
import { STREAMING } from './streaming-mocks.js';

const ROOTS = { openai: '/v1', groq: '/openai/v1' };

/**
 * A provider on loopback that hears the words of tones.ts. What breaks its contract goes to `violations`.
 * Start a gateway with `{ cloud: mock.settings }` and `{ secrets: mock.secrets }`.
 * Set `refusals` to a list of {status, headers, body} for the next requests, or `hangs` to answer nothing.
 */
export async function startCloudMock(name) {
  const key = `sk-${name}-7f3a9c`;
  const sockets = new WebSocketServer({ noServer: true });
  const mock = {
    key,
    calls: [],
    violations: [],
    refusals: [],
    hangs: false,
    sockets,
    events: new EventEmitter(),
  };
  const checked = async (step, onViolation) => {
    try {
      await step();
    } catch (error) {
      mock.violations.push(error.message);
      onViolation();
    }
  };

  const server = createServer(async (request, response) => {
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    response.on('close', () => mock.events.emit('closed'));
    mock.events.emit('request');
    const refusal = mock.refusals.shift();
    if (refusal) return response.writeHead(refusal.status, refusal.headers).end(JSON.stringify(refusal.body));
    if (mock.hangs) return;
    await checked(
      async () => {
        const { reply, ...call } = await PER_LINE[name](request, body, key);
        mock.calls.push({ ...call, url: request.url });
        await mock.beforeReply?.(call);
        response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(reply));
      },
      () => response.writeHead(400).end(),
    );
  });
  server.on('upgrade', (request, raw, head) => {
    raw.on('error', () => {});
    const refusal = mock.refusals.shift();
    if (refusal) {
      const headers = Object.entries(refusal.headers ?? {}).map(([field, value]) => `${field}: ${value}\r\n`);
      return raw.end(
        `HTTP/1.1 ${refusal.status} No\r\n${headers.join('')}\r\n${JSON.stringify(refusal.body)}`,
      );
    }
    sockets.handleUpgrade(request, raw, head, (socket) => {
      const call = { pcm: Buffer.alloc(0), controls: [], url: request.url };
      const refuse = () => socket.close(1008);
      mock.calls.push(call);
      socket.on('close', () => mock.events.emit('closed'));
      void checked(() => {
        const receive = STREAMING[name](request, socket, call, mock);
        socket.on('message', (data, isBinary) => {
          if (!mock.hangs) void checked(() => receive(data, isBinary), refuse);
          mock.events.emit('request');
        });
      }, refuse);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const baseUrl = `http://127.0.0.1:${server.address().port}${ROOTS[name] ?? ''}`;
  const secrets = { [`${name.toUpperCase()}_API_KEY`]: key };
  return Object.assign(mock, {
    settings: { [name]: { enabled: true, baseUrl } },
    secrets,
    secret: (variable) => secrets[variable],
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  });
}
