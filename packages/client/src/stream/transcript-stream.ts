import {
  newRequestId,
  SaywireError,
  type LineEvent,
  type PolishResult,
  type ServerMessage,
  type StreamOptions,
  type Transcript,
} from '@saywire/protocol';
import { ResumableStream } from '../resume/resumable-stream.js';
import { talkTime, type TalkTime } from '../speakers/talk-time.js';
import { Connection, type Break, type Transport } from './connection.js';
import { deferred, rejected, type Deferred } from './deferred.js';
import type { ConnectionState, Listeners, TranscriptListener } from './listeners.js';
import { RetryPolicy } from './retry-policy.js';
import { cancelled, StreamError } from './stream-error.js';

/** A connection that worked this long has ended the outage before it, even if nobody spoke. */
const HEALTHY_AFTER_MS = 10_000;

/** Audio in, lines out, across as many connections as it takes. Made by `SaywireClient.stream`. */
export class TranscriptStream implements AsyncIterable<LineEvent> {
  /** Names this stream in the servers' logs, across all of its connections. */
  readonly requestId: string;
  private readonly transport: Transport;
  private readonly state: ResumableStream;
  private readonly retries: RetryPolicy;
  private readonly result = deferred<Transcript>();
  private readonly flushes: Deferred<PolishResult | undefined>[] = [];
  private room: Deferred<void> | undefined;
  private connection: Connection | undefined;
  private connectionState: ConnectionState | undefined;
  private retry: { timer: ReturnType<typeof setTimeout>; askedByServer: boolean } | undefined;
  private failure: SaywireError | undefined;
  private ended = false;
  private readonly abort = (): void => this.discard(cancelled(this.signal?.reason));

  constructor(
    transport: Transport,
    private readonly listeners: Listeners,
    options: StreamOptions,
    private readonly signal?: AbortSignal,
  ) {
    const requestId = (this.requestId = options.requestId ?? newRequestId());
    this.transport = { ...transport, endpoint: { ...transport.endpoint, requestId } };
    // Not the request's id, which a caller may give to several streams.
    this.state = new ResumableStream({ ...options, requestId, streamId: newRequestId() });
    this.retries = new RetryPolicy(transport.timeouts.reconnectForMs);
    signal?.addEventListener('abort', this.abort);
    if (signal?.aborted) this.abort();
    else this.connect();
  }

  /** Gives a function that removes the listener. */
  addListener(listener: TranscriptListener): () => void {
    return this.listeners.add(listener);
  }

  /** Takes 16 kHz mono 16-bit PCM of any length, and resolves when there is room for more. */
  write(pcm: Int16Array | Uint8Array): Promise<void> {
    const bytes = toBytes(pcm);
    return this.attempt(() => {
      this.state.write(bytes);
      return this.state.hasRoom ? Promise.resolve() : (this.room ??= deferred()).promise;
    });
  }

  /** Completes the open line and goes on. Resolves once every line so far has completed: with `polish`, to the take's result. */
  flush(): Promise<PolishResult | undefined> {
    return this.attempt(() => {
      this.state.flush();
      this.flushes.push(deferred());
      return this.flushes.at(-1)!.promise;
    });
  }

  /** Completes the open line and ends the stream. Rejects with a StreamError if it failed. */
  stop(): Promise<Transcript> {
    this.state.stop();
    // Someone is waiting for their text now, so our own backoff is cut short.
    if (this.retry && !this.retry.askedByServer) this.connect();
    this.send();
    return this.result.promise;
  }

  /** How long each person has spoken so far, by the best labels known. */
  talkTime(): TalkTime[] {
    return talkTime(this.state.transcript());
  }

  /** Ends the stream and discards it. Listeners hear nothing more. */
  cancel(): void {
    this.discard(cancelled());
  }

  [Symbol.asyncIterator](): AsyncGenerator<LineEvent, void> {
    const ended = this.result.promise.catch((error: SaywireError) => {
      if (error.code !== 'cancelled' || this.signal?.aborted) throw error;
    });
    return this.listeners.lineEvents(ended);
  }

  private attempt<Result>(action: () => Promise<Result>): Promise<Result> {
    if (this.failure) return rejected(this.failure);
    try {
      const outcome = action();
      this.send();
      return outcome;
    } catch (error) {
      return rejected(error);
    }
  }

  private connect(): void {
    clearTimeout(this.retry?.timer);
    this.retry = undefined;
    this.state.connect();
    this.connection = new Connection(this.transport, {
      opened: () => this.send(),
      received: (message) => this.received(message),
      broke: (details) => this.broke(details),
    });
  }

  private send(): void {
    if (this.connection?.isOpen) for (const frame of this.state.takeFrames()) this.connection.send(frame);
  }

  private received(message: ServerMessage): void {
    const heardBefore = this.state.heardOffset;
    const messages = this.state.receive(message);
    if (this.state.heardOffset > heardBefore) this.retries.recovered();
    this.send();
    if (message.type === 'ready') this.report('connected');
    for (const mended of messages) this.listeners.announce(mended);
    if (message.type === 'flushed') this.flushes.shift()?.resolve(message.take);
    if (message.type === 'done') this.end();
    if (this.state.hasRoom) {
      this.room?.resolve();
      this.room = undefined;
    }
  }

  private broke(details: Break): void {
    const { error, done } = details;
    if (done) this.state.receive(done);
    if (details.workedForMs >= HEALTHY_AFTER_MS) this.retries.recovered();
    const delayMs = this.retries.nextDelayMs(details, performance.now());
    if (delayMs === undefined) return this.fail(error);
    if (delayMs === 0) this.connect();
    else
      this.retry = { timer: setTimeout(() => this.connect(), delayMs), askedByServer: !!error.retryAfterMs };
    this.report('reconnecting', error);
  }

  private report(state: ConnectionState, cause?: SaywireError): void {
    if (state === this.connectionState) return;
    this.connectionState = state;
    this.listeners.each((listener) => listener.onConnectionChanged?.(state, cause));
  }

  private fail(cause: SaywireError): void {
    const { state } = this;
    const lastMessages = state.abandon();
    const saved = { transcript: state.transcript(), audio: state.unsettledAudio() };
    const error = new StreamError(cause, { ...saved, audioOffset: state.settledOffset }, this.requestId);
    this.end(error);
    for (const message of lastMessages) this.listeners.announce(message);
    this.listeners.each((listener) => listener.onError?.(error));
  }

  private discard(error: SaywireError): void {
    if (this.connection?.isOpen) this.connection.send({ type: 'cancel' });
    this.listeners.clear();
    this.end(error);
  }

  private end(failure?: SaywireError): void {
    if (this.ended) return;
    this.ended = true;
    this.failure = failure;
    this.state.stop();
    if (failure) this.result.reject(failure);
    else this.result.resolve(this.state.transcript());
    for (const waiting of [this.room, ...this.flushes]) {
      if (failure) waiting?.reject(failure);
      else waiting?.resolve(undefined);
    }
    clearTimeout(this.retry?.timer);
    this.retry = undefined;
    this.signal?.removeEventListener('abort', this.abort);
    this.connection?.close();
  }
}

function toBytes(pcm: Int16Array | Uint8Array): Uint8Array {
  // By tag, since `instanceof` fails for arrays from another realm.
  if (!ArrayBuffer.isView(pcm) || !['Int16Array', 'Uint8Array'].includes(pcm[Symbol.toStringTag])) {
    // Thrown for callers without types: float samples would be heard as noise.
    throw new SaywireError(
      'unsupported_format',
      'Write 16 kHz mono audio as an Int16Array, or as its bytes.',
    );
  }
  return new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength);
}
