import type { SaywireError } from '@saywire/protocol';
import type { Endpoint } from '../endpoint.js';

/** The little that a stream needs of a WebSocket, which Node and browsers provide differently. */
export interface Socket {
  send(frame: string | Uint8Array): void;
  /** Asks for a sign of life, where the platform can. */
  ping(): void;
  close(): void;
}

export interface SocketEvents {
  opened(): void;
  received(text: string): void;
  /** A ping or a pong arrived. */
  alive(): void;
  /** The server answered the handshake with an HTTP error. */
  refused(error: SaywireError): void;
  closed(cause?: unknown): void;
}

export type OpenSocket = (endpoint: Endpoint, events: SocketEvents) => Socket;
