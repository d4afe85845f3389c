import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { REQUEST_ID_HEADER, requestIdFrom, SaywireError, STREAM_PATH } from '@saywire/protocol';
import { refuseUpgrade } from '@saywire/serving';
import { authorize, type HttpParts } from './authorize.js';
import { errorBody, noteError } from './error-response.js';
import type { SocketRoute } from './route.js';

const ANY_BASE = 'http://gateway';

const refuse = (socket: Duplex, error: SaywireError, route?: SocketRoute): void =>
  refuseUpgrade(socket, error, errorBody(error, route));

/** Hands a WebSocket upgrade to its route, once the caller has signed in. */
export async function handleUpgrade(
  parts: HttpParts,
  request: IncomingMessage,
  socket: Duplex,
  head: Buffer,
): Promise<void> {
  // Node has let go of the socket, and the caller may drop it while the key is looked up.
  socket.on('error', () => {});
  const url = new URL(URL.canParse(request.url!, ANY_BASE) ? request.url! : '/', ANY_BASE);
  const route = parts.routes.find(
    (each): each is SocketRoute => each.method === 'WEBSOCKET' && each.path === url.pathname,
  );
  if (!route) {
    const message = `There is no WebSocket at that path. Connect to ${STREAM_PATH}.`;
    return refuse(socket, new SaywireError('not_found', message));
  }
  const requestId = requestIdFrom(request.headers[REQUEST_ID_HEADER]);
  const upgrade = { request, socket, head, url, requestId };
  try {
    await route.upgrade(upgrade, (await authorize(parts, route, request.headers, requestId))!);
  } catch (cause) {
    const error = noteError(parts, cause, requestId);
    if (error.code === 'forbidden_origin' || !route.refuse?.(upgrade, error)) refuse(socket, error, route);
  }
}

/**
 * Java's HTTP client and `curl --http2` offer an upgrade to HTTP/2 with an ordinary request. Node 20 has by now
 * stopped parsing it, so it is handed the same request again without the offer.
 */
export function declineUpgrade(server: Server, request: IncomingMessage, socket: Duplex, head: Buffer): void {
  const { method, url, httpVersion, headers } = request;
  // Closing afterwards spares the socket a new set of Node's listeners for each such request.
  const kept = Object.entries({ ...headers, upgrade: undefined, connection: 'close' });
  const lines = kept.flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${String(value)}\r\n`));
  const start = Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${lines.join('')}\r\n`, 'latin1');
  socket.unshift(Buffer.concat([start, head]));
  server.emit('connection', socket);
}
