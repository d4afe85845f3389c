import { EventEmitter, once } from 'node:events';
import {
  SaywireError,
  type ServerMessage,
  type ServerMessageOf,
  type StreamOptions,
} from '@saywire/protocol';
import type { Backend, BackendStream } from '../backends/backend.js';

export type Outcome =
  { done: ServerMessageOf<'done'>; error?: undefined } | { done?: undefined; error: SaywireError };

/** A stream for code that reads its input in a loop: writing waits for room, and throws once the stream has ended. */
export class AwaitedStream {
  readonly ended: Promise<Outcome>;
  private readonly events = new EventEmitter();
  private readonly abort = new AbortController();
  private readonly stream: BackendStream;
  private isReady = false;
  private failure: SaywireError | undefined;

  constructor(backend: Backend, options: StreamOptions, onMessage?: (message: ServerMessage) => void) {
    let end: (outcome: Outcome) => void;
    let done: ServerMessageOf<'done'> | undefined;
    this.ended = new Promise((resolve) => (end = resolve));
    this.stream = backend.open(
      { ...options, type: 'start' },
      {
        send: (message) => {
          if (message.type === 'done') done = message;
          onMessage?.(message);
          if (message.type !== 'ready') return;
          this.isReady = true;
          this.events.emit('change');
        },
        onRoom: () => this.events.emit('change'),
        onEnd: (failure = this.failure) => {
          const error = failure ?? new SaywireError('cancelled', 'The stream has ended.');
          end(done && !failure ? { done } : { error });
          this.abort.abort(error);
          this.events.emit('change');
        },
      },
    );
  }

  /** Aborted when the stream ends. */
  get signal(): AbortSignal {
    return this.abort.signal;
  }

  /** Throws the refusal, if it comes first. */
  ready(): Promise<void> {
    return this.until(() => this.isReady);
  }

  write(pcm: Uint8Array): Promise<void> {
    if (pcm.length > 0) this.stream.write(pcm);
    return this.until(() => !this.stream.isFull);
  }

  flush(): Promise<void> {
    this.stream.flush();
    return this.until(() => !this.stream.isFull);
  }

  stop(): void {
    this.stream.stop();
  }

  /** With no error, it is cancelled. */
  fail(error?: SaywireError): void {
    this.failure ??= error;
    this.stream.cancel();
  }

  private async until(condition: () => boolean): Promise<void> {
    while (!this.signal.aborted && !condition()) await once(this.events, 'change');
    this.signal.throwIfAborted();
  }
}
