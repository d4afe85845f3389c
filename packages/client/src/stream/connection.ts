import { doneOf, parseServerMessage, SaywireError, type ServerMessage } from '@saywire/protocol';
import { unreachable, type Endpoint } from '../endpoint.js';
import type { OutgoingFrame } from '../resume/resumable-stream.js';
import type { Timeouts } from './retry-policy.js';
import type { OpenSocket, Socket } from './socket.js';

/** Silence is counted in ticks, not by the clock, so that our own blocked event loop is not held against the server. */
const TICKS_PER_TIMEOUT = 4;

export interface Transport {
  endpoint: Endpoint;
  openSocket: OpenSocket;
  timeouts: Timeouts;
}

export interface Break {
  error: SaywireError;
  /** Something at the address answered, if only to refuse. */
  answered: boolean;
  /** For how long the server was heard from before the network failed. Zero if it reported an error. */
  workedForMs: number;
  /** The result for the audio that came before a quota ran out. */
  done?: ServerMessage | undefined;
}

export interface ConnectionEvents {
  opened(): void;
  received(message: ServerMessage): void;
  broke(details: Break): void;
}

/** One attempt at a socket. Every way in which it can end arrives as one `broke`, and nothing follows that or `close`. */
export class Connection {
  isOpen = false;
  private readonly socket: Socket;
  private ended = false;
  private watchdog: ReturnType<typeof setInterval> | undefined;
  private silentTicks = 0;
  private openedAtMs = 0;
  private heardAtMs = 0;

  constructor(
    private readonly transport: Transport,
    private readonly events: ConnectionEvents,
  ) {
    this.socket = transport.openSocket(transport.endpoint, {
      opened: () => this.opened(),
      received: (text) => this.received(text),
      alive: () => this.heard(),
      refused: (error) => this.break({ error, answered: true, workedForMs: 0 }),
      closed: (cause) => this.lost('was lost', cause),
    });
    this.watch(transport.timeouts.connectTimeoutMs);
  }

  send(frame: OutgoingFrame): void {
    this.socket.send(frame instanceof Uint8Array ? frame : JSON.stringify(frame));
  }

  close(): void {
    if (this.ended) return;
    this.ended = true;
    this.isOpen = false;
    clearInterval(this.watchdog);
    this.socket.close();
  }

  private opened(): void {
    if (this.ended) return;
    this.isOpen = true;
    this.openedAtMs = this.heardAtMs = performance.now();
    this.watch(this.transport.timeouts.silenceTimeoutMs);
    this.events.opened();
  }

  private received(text: string): void {
    if (this.ended) return;
    this.heard();
    try {
      const message = parseServerMessage(text);
      if (message?.type === 'error') {
        this.break({
          error: SaywireError.fromWire(message),
          answered: true,
          workedForMs: 0,
          done: doneOf(message),
        });
      } else if (message) {
        this.events.received(message);
      }
    } catch (cause) {
      const detail = SaywireError.from(cause).message;
      const message = `${this.transport.endpoint.name} does not follow the Saywire protocol: ${detail}`;
      this.break({ error: new SaywireError('internal', message, { cause }), answered: true, workedForMs: 0 });
    }
  }

  private heard(): void {
    this.silentTicks = 0;
    this.heardAtMs = performance.now();
  }

  private watch(timeoutMs: number): void {
    clearInterval(this.watchdog);
    this.silentTicks = 0;
    this.watchdog = setInterval(() => {
      if (++this.silentTicks > TICKS_PER_TIMEOUT) this.lost('went silent');
      else if (this.isOpen && this.silentTicks > 1) this.socket.ping();
    }, timeoutMs / TICKS_PER_TIMEOUT);
  }

  private lost(how: string, cause?: unknown): void {
    const { endpoint } = this.transport;
    const message = `The connection to ${endpoint.name} ${how}. Check the network and the server.`;
    this.break({
      error: this.isOpen
        ? new SaywireError('connection_failed', message, { cause })
        : unreachable(endpoint, cause),
      answered: this.isOpen,
      workedForMs: this.isOpen ? this.heardAtMs - this.openedAtMs : 0,
    });
  }

  private break(details: Break): void {
    if (this.ended) return;
    this.close();
    this.events.broke(details);
  }
}
