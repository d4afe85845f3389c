import {
  BYTES_PER_SECOND,
  SaywireError,
  type ServerMessage,
  type ServerMessageOf,
  type StartMessage,
} from '@saywire/protocol';
import type { Backend, BackendOutput, BackendStream } from '../backends/backend.js';
import type { Reservation } from './reservation.js';

const MAX_WAITING_BYTES = 30 * BYTES_PER_SECOND;
const MAX_WAITING_CALLS = 4096;

type Call = Uint8Array | 'flush' | 'stop';
type Result = NonNullable<ServerMessageOf<'error'>['result']>;

/** Nothing may follow `done`, so when a quota ends a stream its result travels with the error. */
class CutOffError extends SaywireError {
  constructor(
    { code, message, retryAfterMs }: SaywireError,
    private readonly result: Result,
  ) {
    super(code, message, { retryAfterMs });
  }

  override toWire(): ReturnType<SaywireError['toWire']> & { result: Result } {
    return { ...super.toWire(), result: this.result };
  }
}

/** Uses a reservation as audio passes. When the quota runs out it stops the stream, so that the words so far still come. */
export class QuotaStream implements BackendStream {
  private readonly inner: BackendStream;
  private state: 'open' | 'stopping' | 'cut off' | 'ended' = 'open';
  private isReady = false;
  private servedSeconds: number;
  private refusal: SaywireError | undefined;
  private cutOff: SaywireError | undefined;
  /** Empty, unless audio has outrun the allowance. */
  private readonly waiting: Call[] = [];
  private waitingBytes = 0;
  private isPassing = false;
  /** The id that the client chose for a new stream. It takes the place of the back end's. */
  private readonly chosenId: string | undefined;
  /** Whether all of its audio has been handed on. */
  private isReleased = false;
  /** The report that `done` waits for. */
  private reporting: Promise<unknown> | undefined;

  constructor(
    private readonly reservation: Reservation,
    backend: Backend,
    { streamId, ...start }: StartMessage,
    private readonly output: BackendOutput,
  ) {
    this.chosenId = start.resume ? undefined : streamId;
    this.servedSeconds = start.resume?.offset ?? 0;
    try {
      this.inner = backend.open(start, {
        send: (message) =>
          message.type === 'done' ? this.onceReported(() => this.receive(message)) : this.receive(message),
        onRoom: () => output.onRoom(),
        onEnd: (error) => this.onceReported(() => this.end(error ?? this.cutOff)),
      });
    } catch (error) {
      this.settle();
      throw error;
    }
    reservation.on('change', () => {
      if (reservation.failure) return this.fail(reservation.failure);
      if (this.waiting.length === 0) return;
      this.pass();
      if (this.state !== 'ended') output.onRoom();
    });
  }

  get isFull(): boolean {
    return (
      this.inner.isFull || this.waitingBytes > MAX_WAITING_BYTES || this.waiting.length > MAX_WAITING_CALLS
    );
  }

  write(bytes: Uint8Array): void {
    this.enqueue(bytes);
  }

  flush(): void {
    this.enqueue('flush');
  }

  stop(): void {
    this.enqueue('stop');
  }

  cancel(): void {
    this.end();
    this.inner.cancel();
  }

  private enqueue(call: Call): void {
    if (this.state !== 'open') return;
    if (call === 'stop') this.state = 'stopping';
    else if (call !== 'flush') this.waitingBytes += call.length;
    this.waiting.push(call);
    this.pass();
  }

  /** Hands on what is allowed. A back end may answer from inside a call, so there is only ever one such loop. */
  private pass(): void {
    if (this.isPassing) return;
    this.isPassing = true;
    try {
      for (let call = this.waiting.shift(); call; call = this.waiting.shift()) {
        if (call === 'stop') this.release();
        if (typeof call === 'string') this.inner[call]();
        else if (!this.passAudio(call)) return;
      }
    } finally {
      this.isPassing = false;
    }
  }

  private release(): void {
    this.isReleased = true;
    // Audio is reported only under the stream's id, which comes with `ready`.
    if (this.isReady) this.reporting = this.reservation.reportBeforeDone();
  }

  private onceReported(step: () => void): void {
    if (!this.reporting) return step();
    this.reporting.then(step).catch((error: unknown) => this.fail(SaywireError.from(error)));
  }

  private passAudio(bytes: Uint8Array): boolean {
    const allowed = this.reservation.useAudio(bytes.length, this.waitingBytes);
    this.waitingBytes -= allowed;
    if (allowed < bytes.length) this.waiting.unshift(bytes.subarray(allowed));
    this.warn();
    if (allowed > 0) this.inner.write(allowed === bytes.length ? bytes : bytes.subarray(0, allowed));
    if (allowed === bytes.length) return true;
    this.refusal = this.reservation.audioRefusal;
    if (!this.refusal || this.state === 'ended') return false;
    this.state = 'cut off';
    this.dropWaiting();
    this.inner.stop();
    return false;
  }

  private dropWaiting(): void {
    this.waiting.length = this.waitingBytes = 0;
  }

  private receive(message: ServerMessage): void {
    if (this.state === 'ended') return;
    if (message.type === 'done') {
      this.warn();
      if (this.state === 'cut off') {
        const { type, ...result } = message;
        this.cutOff = new CutOffError(this.refusal!, result);
        return;
      }
    }
    if (message.type === 'ready') message = { ...message, streamId: this.chosenId ?? message.streamId };
    this.output.send(message);
    if (message.type === 'ready') {
      this.isReady = true;
      this.reservation.identify(message.streamId);
      if (this.isReleased) this.release();
      this.warn();
    } else if (message.type === 'settled') {
      this.servedSeconds = Math.max(this.servedSeconds, message.offset);
    } else if (message.type === 'line.completed') {
      this.servedSeconds = Math.max(this.servedSeconds, message.line.start + message.line.duration);
    }
  }

  private warn(): void {
    if (!this.isReady) return;
    for (const message of this.reservation.takeWarnings())
      this.output.send({ type: 'warning', code: 'quota_low', message });
  }

  private fail(error: SaywireError): void {
    this.end(error);
    this.inner.cancel();
  }

  private end(error?: SaywireError): void {
    if (this.state === 'ended') return;
    this.settle(error);
    this.output.onEnd(error);
  }

  /** Audio that the server failed to serve is refunded. A client that leaves pays for all it sent, having seen partials. */
  private settle(error?: SaywireError): void {
    this.state = 'ended';
    this.dropWaiting();
    const hasFailed = !this.isReady || (error && error.status >= 500);
    this.reservation.settle(hasFailed ? { refundFromSeconds: this.servedSeconds } : {});
  }
}
