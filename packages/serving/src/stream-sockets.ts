import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { LIMITS, REQUEST_ID_HEADER, requestIdFrom, SaywireError } from '@saywire/protocol';
import { WebSocketServer, type Server as SocketServer } from 'ws';
import type { StreamHost } from './speech-stream.js';
import { StreamSocket } from './stream-socket.js';

const SUBPROTOCOL = 'saywire';
const PING_INTERVAL_MS = 15_000;
const CLOSE_GRACE_MS = 1000;
const FULL_RETRY_MS = 1000;

export interface Upgrade {
  request: IncomingMessage;
  socket: Duplex;
  head: Buffer;
  /** Left out: read from the request. */
  requestId?: string;
}

/** The WebSockets of /v1/stream. Those whose other end has vanished are dropped. */
export class StreamSockets {
  private readonly sockets: SocketServer<typeof StreamSocket> = new WebSocketServer({
    noServer: true,
    WebSocket: StreamSocket,
    maxPayload: LIMITS.audioFrameBytes,
    // Bad UTF-8 then gets the typed error of bad JSON, instead of a bare close.
    skipUTF8Validation: true,
    handleProtocols: (offered) => offered.has(SUBPROTOCOL) && SUBPROTOCOL,
  });
  private readonly pingTimer: NodeJS.Timeout;
  private draining: SaywireError | undefined;

  constructor(
    private readonly maxSockets: number,
    pingIntervalMs = PING_INTERVAL_MS,
  ) {
    this.pingTimer = setInterval(
      () => this.sockets.clients.forEach((socket) => socket.checkAlive()),
      pingIntervalMs,
    );
  }

  get isFull(): boolean {
    return this.sockets.clients.size >= this.maxSockets;
  }

  /** Throws `overloaded` instead when it is full, and the reason once it drains. */
  accept(
    { request, socket, head, requestId = requestIdFrom(request.headers[REQUEST_ID_HEADER]) }: Upgrade,
    host: StreamHost,
  ): void {
    if (this.draining) throw this.draining;
    if (this.isFull) {
      const message = 'The server has too many connections. Try again shortly.';
      throw new SaywireError('overloaded', message, { retryAfterMs: FULL_RETRY_MS });
    }
    this.sockets.handleUpgrade(request, socket, head, (accepted) => accepted.serve(host, requestId));
  }

  /** Opens the socket only to say why it is refused, since a browser cannot read an HTTP reply. */
  refuse({ request, socket, head }: Upgrade, error: SaywireError): void {
    this.sockets.handleUpgrade(request, socket, head, (accepted) =>
      // The socket is being closed anyway, so its own errors change nothing.
      accepted.on('error', () => {}).fail(error),
    );
  }

  /** Takes no more, and moves live streams on. */
  drain(reason: SaywireError): void {
    this.draining = reason;
    for (const socket of this.sockets.clients) socket.drain(reason);
  }

  /** Gives clients a moment to read why they are being dropped. */
  async close(reason: SaywireError): Promise<void> {
    clearInterval(this.pingTimer);
    const closed = once(this.sockets, 'close');
    this.sockets.close();
    for (const socket of this.sockets.clients) socket.fail(reason);
    await Promise.race([closed, delay(CLOSE_GRACE_MS, undefined, { ref: false })]);
    for (const socket of this.sockets.clients) socket.terminate();
  }
}
