import {
  BYTES_PER_SECOND,
  LIMITS,
  parseServerMessage,
  SaywireError,
  STREAM_PATH,
  type ClientMessage,
  type StartMessage,
} from '@saywire/protocol';
import { WebSocket } from 'ws';
import type { BackendOutput, BackendStream } from '../backend.js';
import { tokenRefused, unreachable, type SttAddress } from './stt-address.js';

const MAX_UNSENT_BYTES = 10 * BYTES_PER_SECOND;
/** A command is tiny, but each costs memory while it waits. */
const COMMAND_BYTES = 1024;
/** Silence is counted in ticks, so that our own blocked event loop is not held against the server. */
const TICK_MS = 1500;
const CONNECT_TICKS = 2;
/** A server speaks every five seconds. This is below the SDK's own patience. */
const SILENT_TICKS = 10;

/** One stream's WebSocket to an STT server. */
export class SttStream implements BackendStream {
  private readonly socket: WebSocket;
  private readonly watchdog = setInterval(() => this.checkAlive(), TICK_MS);
  /** Until the socket opens. */
  private held: (Uint8Array | string)[] | undefined = [];
  private unsentBytes = 0;
  private silentTicks = 0;
  private stopped = false;
  private ended = false;

  constructor(
    private readonly address: SttAddress,
    start: StartMessage,
    private readonly output: BackendOutput,
  ) {
    this.socket = new WebSocket(address.url + STREAM_PATH, {
      headers: address.headers,
      perMessageDeflate: false,
      // Masks guard proxies against a browser's scripts. With one of zeros, ws sends the audio without copying it.
      generateMask: () => {},
    });
    this.socket.on('open', () => {
      const frames = this.held!;
      this.held = undefined;
      for (const frame of frames) this.transmit(frame);
    });
    this.socket.on('message', (data: Buffer) => this.receive(data.toString()));
    this.socket.on('unexpected-response', (_request, { statusCode }) => {
      this.end(statusCode === 401 ? tokenRefused(address) : unreachable(address, `HTTP ${statusCode}`));
    });
    this.socket.on('error', (error: NodeJS.ErrnoException) => this.end(unreachable(address, error.code)));
    this.socket.on(
      'close',
      () => void (this.ended || this.end(unreachable(address, 'the connection was lost'))),
    );
    this.command(start);
  }

  get isFull(): boolean {
    return this.unsentBytes > MAX_UNSENT_BYTES;
  }

  write(bytes: Uint8Array): void {
    if (bytes.length <= LIMITS.audioFrameBytes) return this.enqueue(bytes);
    for (let at = 0; at < bytes.length; at += LIMITS.audioFrameBytes) {
      this.enqueue(bytes.subarray(at, at + LIMITS.audioFrameBytes));
    }
  }

  flush(): void {
    this.command({ type: 'flush' });
  }

  stop(): void {
    this.command({ type: 'stop' });
    this.stopped = true;
  }

  cancel(): void {
    this.end();
  }

  private command(message: ClientMessage): void {
    this.enqueue(JSON.stringify(message));
  }

  private enqueue(frame: Uint8Array | string): void {
    if (this.stopped || this.ended) return;
    this.unsentBytes += weight(frame);
    if (this.held) this.held.push(frame);
    else this.transmit(frame);
  }

  private transmit(frame: Uint8Array | string): void {
    this.socket.send(frame, () => {
      const wasFull = this.isFull;
      this.unsentBytes -= weight(frame);
      if (wasFull && !this.isFull && !this.ended) this.output.onRoom();
    });
  }

  private receive(text: string): void {
    if (this.ended) return;
    this.silentTicks = 0;
    let message;
    try {
      message = parseServerMessage(text);
    } catch {
      return this.end(unreachable(this.address, 'it does not follow the Saywire protocol'));
    }
    if (message?.type === 'error') return this.end(SaywireError.fromWire(message));
    if (message) this.output.send(message);
    if (message?.type === 'done') this.end();
  }

  private checkAlive(): void {
    if (++this.silentTicks > (this.held ? CONNECT_TICKS : SILENT_TICKS)) {
      this.end(unreachable(this.address, 'it does not answer'));
    }
  }

  private end(error?: SaywireError): void {
    if (this.ended) return;
    this.ended = true;
    clearInterval(this.watchdog);
    this.output.onEnd(error);
    // A polite close would wait behind any audio that the server has not read.
    this.socket.terminate();
  }
}

const weight = (frame: Uint8Array | string): number =>
  typeof frame === 'string' ? COMMAND_BYTES : frame.length;
