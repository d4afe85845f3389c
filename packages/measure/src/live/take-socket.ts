import { SaywireError } from '@saywire/protocol';
import { WebSocket } from 'ws';

/** The socket of one take, with one path for every way in which it can fail. */
export class TakeSocket {
  private readonly socket: WebSocket;
  private readonly failed: Promise<never>;
  private fail!: (error: unknown) => void;
  private readonly waiters = new Set<() => void>();

  /** `onMessage` may throw, which fails the take. */
  constructor(
    url: string,
    options: { signal: AbortSignal; headers?: Record<string, string>; onMessage(text: string): void },
  ) {
    const { signal, headers, onMessage } = options;
    this.failed = new Promise((_, reject) => (this.fail = reject));
    this.failed.catch(() => {});
    this.socket = new WebSocket(url, { headers, perMessageDeflate: false });
    this.socket.on('open', () => this.recheck());
    this.socket.on('message', (data: Buffer) => {
      try {
        onMessage(data.toString());
        this.recheck();
      } catch (error) {
        this.fail(error);
      }
    });
    this.socket.on('unexpected-response', (_, { statusCode }) => {
      const code = statusCode === 503 || statusCode === 429 ? 'overloaded' : 'connection_failed';
      this.fail(new SaywireError(code, `${url} answered with HTTP ${statusCode}.`));
    });
    this.socket.on('error', ({ message }) =>
      this.fail(new SaywireError('connection_failed', `Could not talk to ${url}: ${message}`)),
    );
    this.socket.on('close', () =>
      this.fail(new SaywireError('connection_failed', 'The server closed the socket before the final text.')),
    );
    signal.addEventListener('abort', () => {
      this.fail(signal.reason);
      this.socket.terminate();
    });
  }

  /** Waits until `read` gives a value, asking again after each message. */
  until<Value>(read: () => Value | false | undefined): Promise<Value> {
    const found = new Promise<Value>((resolve) => {
      const check = (): void => {
        const value = read();
        if (value === false || value === undefined) return;
        this.waiters.delete(check);
        resolve(value);
      };
      this.waiters.add(check);
      check();
    });
    return Promise.race([found, this.failed]);
  }

  /** For a wait that depends on the time as well as on messages. */
  recheck(): void {
    this.waiters.forEach((check) => check());
  }

  async opened(): Promise<void> {
    await this.until(() => this.socket.readyState === WebSocket.OPEN);
  }

  /** Sends without waiting. A failure shows in `until`. */
  post(data: string | ArrayBufferView): void {
    this.socket.send(data);
  }

  send(data: string | ArrayBufferView): Promise<void> {
    return new Promise((resolve) => this.socket.send(data, () => resolve()));
  }
}
