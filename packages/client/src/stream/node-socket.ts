import { LIMITS } from '@saywire/protocol';
import WebSocket from 'ws';
import { authorization, identification, refusalError } from '../endpoint.js';
import type { OpenSocket } from './socket.js';

/** A dead peer never answers a close, and ws would keep the process alive for 30 s waiting. */
const CLOSE_GRACE_MS = 1000;

export const openNodeSocket: OpenSocket = (endpoint, events) => {
  const socket = new WebSocket(endpoint.streamUrl, {
    headers: { ...authorization(endpoint), ...identification(endpoint) },
    perMessageDeflate: false,
  });
  let failure: Error | undefined;
  socket.on('open', events.opened);
  socket.on('message', (data: Buffer, isBinary) =>
    isBinary ? events.alive() : events.received(data.toString()),
  );
  socket.on('ping', events.alive);
  socket.on('pong', events.alive);
  socket.on('error', (error) => (failure = error));
  socket.on('close', () => events.closed(failure));
  socket.on('unexpected-response', (_request, response) => {
    let body = '';
    response.setEncoding('utf8');
    response.on('data', (text: string) => {
      body += text;
      if (body.length > LIMITS.textFrameBytes) response.destroy();
    });
    response.on('close', () => {
      const retryAfter = response.headers['retry-after'];
      events.refused(refusalError(endpoint, { status: response.statusCode ?? 0, body, retryAfter }));
    });
  });
  return {
    send: (frame) => socket.send(frame),
    ping: () => socket.ping(),
    close() {
      socket.close(1000);
      setTimeout(() => socket.terminate(), CLOSE_GRACE_MS).unref();
    },
  };
};
