import type { SaywireError, ServerMessage } from '@saywire/protocol';
import type { BackendOutput, BackendStream } from '../backends/backend.js';

/** A stream as its client sees it, which the gateway can end from outside and keeps from going silent. */
export class ClientStream implements BackendStream {
  private inner: BackendStream | undefined;
  private hasSpoken = true;
  private ended = false;

  constructor(
    readonly userId: string,
    public id: string | undefined,
    private settledSeconds: number,
    private readonly output: BackendOutput,
    private readonly onRelease: () => void,
  ) {}

  get isFull(): boolean {
    return this.inner!.isFull;
  }

  connect(open: (output: BackendOutput) => BackendStream): void {
    this.inner = open({
      send: (message) => this.send(message),
      onRoom: () => void (this.ended || this.output.onRoom()),
      onEnd: (error) => this.end(error),
    });
  }

  write(bytes: Uint8Array): void {
    this.inner!.write(bytes);
  }

  flush(): void {
    this.onRelease();
    this.inner!.flush();
  }

  stop(): void {
    this.onRelease();
    this.inner!.stop();
  }

  cancel(): void {
    this.end();
    this.inner!.cancel();
  }

  fail(error: SaywireError): void {
    this.end(error);
    this.inner!.cancel();
  }

  /** Call it regularly. While a back end hangs or a model polishes, the client would take silence for a dead link. */
  keepAlive(): void {
    if (!this.hasSpoken) this.send({ type: 'settled', offset: this.settledSeconds });
    this.hasSpoken = false;
  }

  private send(message: ServerMessage): void {
    if (this.ended) return;
    this.hasSpoken = true;
    if (message.type === 'ready') this.id = message.streamId;
    else if (message.type === 'settled') this.settledSeconds = message.offset;
    this.output.send(message);
  }

  private end(error?: SaywireError): void {
    if (this.ended) return;
    this.ended = true;
    this.output.onEnd(error);
  }
}
