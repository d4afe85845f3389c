import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { fakeRecogniser } from './fake-recogniser.js';

/**
 * A loopback server around the fake recogniser, closed when the test ends.
 * `onFrame(frame, connection)` may return true to keep a frame from the recogniser.
 */
export async function fakeServer({ onFrame, onRequest, refuse, port = 0 } = {}) {
  const connections = [];
  const http = createServer(onRequest);
  // A connection that has gone dead answers no pings either.
  const sockets = new WebSocketServer({ noServer: true, autoPong: false });
  http.on('upgrade', (request, raw, head) => {
    const refusal = refuse?.();
    if (refusal) return void raw.end(refusal);
    sockets.handleUpgrade(request, raw, head, (socket) => {
      const send = (message) => socket.send(JSON.stringify(message));
      const closed = new Promise((resolve) => socket.on('close', resolve));
      const recognise = fakeRecogniser(send);
      const connection = { index: connections.length, request, socket, send, recognise, closed, frames: [] };
      connections.push(connection);
      socket.on('error', () => {});
      socket.on('ping', () => connection.dead || socket.pong());
      socket.on('message', (data, isBinary) => {
        const frame = isBinary ? data : JSON.parse(data);
        connection.frames.push(frame);
        if (!onFrame?.(frame, connection) && !connection.dead) recognise(frame);
      });
    });
  });
  await once(http.listen(port, '127.0.0.1'), 'listening');
  const close = () => {
    for (const { socket } of connections) socket.terminate();
    http.closeAllConnections();
    return new Promise((resolve) => http.close(resolve));
  };
  onTestFinished(close);
  return { url: `http://127.0.0.1:${http.address().port}`, port: http.address().port, connections, close };
}

/** Resolves with the arguments of the stream's next call of that listener method. */
export const next = (stream, method) =>
  new Promise((resolve) => stream.addListener({ [method]: (...values) => resolve(values) }));
