import { BYTES_PER_SECOND, SaywireError, type StartMessage } from '@saywire/protocol';
import { DelegateBackoff, handleWhen, retry, type IRetryBackoffContext } from 'cockatiel';
import type { Backend, BackendOutput, BackendStream } from '../../backend.js';
import { bytesToSeconds, LineWriter } from '../line-writer.js';
import type { Account, Heard } from '../provider.js';
import { LineSplitter, type AudioLine } from './line-splitter.js';

const PARALLEL_LINES = 3;
/** Providers refuse less than 0.1 s. */
const SHORTEST_UPLOAD_BYTES = BYTES_PER_SECOND / 4;
const WAITS_MS = [500, 1000, 2000];
const LONGEST_WAIT_MS = 30_000;

function isWorthWaiting(error: Error): boolean {
  const { code, retryable, retryAfterMs = 0 } = SaywireError.from(error);
  return retryable && code !== 'timeout' && retryAfterMs <= LONGEST_WAIT_MS;
}

const waitMs = ({ attempt, result }: IRetryBackoffContext<unknown>): number =>
  ('error' in result ? SaywireError.from(result.error).retryAfterMs : undefined) ?? WAITS_MS[attempt - 1]!;

/** A wait cannot be cancelled, so it must not keep a closed gateway's process alive. */
const FILE_RETRY = retry(handleWhen(isWorthWaiting), {
  maxAttempts: WAITS_MS.length,
  backoff: new DelegateBackoff(waitMs),
}).dangerouslyUnref();

export type Recognize = (pcm: Buffer, signal: AbortSignal) => Promise<Heard>;

/** Prepares for one stream, and throws if it asks for what the provider cannot do. */
export type PerLineProvider = (start: StartMessage) => Recognize;

/** A line, or a command that is answered once the lines before it are. */
type Pending =
  | { type: 'line'; audio: AudioLine; sent?: boolean; heard?: Heard; error?: SaywireError }
  | { type: 'flush' | 'stop'; seconds: number };

class PerLineStream implements BackendStream {
  readonly writer: LineWriter;
  private readonly splitter = new LineSplitter();
  private readonly abort = new AbortController();
  /** Lines are recognised side by side and reported in order. */
  private readonly queue: Pending[] = [];
  private stopped = false;

  constructor(
    private readonly recognize: Recognize,
    private readonly start: StartMessage,
    private readonly output: BackendOutput,
  ) {
    this.writer = new LineWriter(start, output, () => {
      this.stopped = true;
      this.queue.length = 0;
      this.abort.abort();
    });
  }

  get isFull(): boolean {
    return this.queue.length > PARALLEL_LINES;
  }

  write(bytes: Uint8Array): void {
    if (this.stopped) return;
    this.add(this.splitter.push(bytes));
    this.advance();
  }

  flush(): void {
    this.mark('flush');
  }

  stop(): void {
    this.mark('stop');
  }

  cancel(): void {
    this.writer.end();
  }

  private mark(type: 'flush' | 'stop'): void {
    if (this.stopped) return;
    this.stopped = type === 'stop';
    this.add(this.splitter.flush());
    this.queue.push({ type, seconds: bytesToSeconds(this.splitter.settledBytes) });
    this.advance();
  }

  private add(lines: AudioLine[]): void {
    for (const audio of lines) this.queue.push({ type: 'line', audio });
  }

  private advance(): void {
    while (this.queue[0] && this.report(this.queue[0]));
    for (const item of this.queue.slice(0, PARALLEL_LINES)) {
      if (item.type === 'line' && !item.sent)
        this.send(item).catch((error: unknown) => this.writer.end(SaywireError.from(error)));
    }
    if (this.queue.length > 0) return;
    const from = bytesToSeconds(this.splitter.settledBytes);
    this.writer.settle(from);
    if (this.splitter.isOpen) this.writer.begin({ from, to: from });
  }

  /** False if the item must still be waited for. It leaves the queue first, since a listener may call back. */
  private report(item: Pending): boolean {
    if (item.type !== 'line') {
      this.queue.shift();
      if (item.type === 'flush') this.writer.flushed(item.seconds);
      else this.writer.done(item.seconds);
      return true;
    }
    const from = bytesToSeconds(item.audio.startByte);
    const span = { from, to: from + bytesToSeconds(item.audio.pcm.length) };
    if (item.error) this.writer.end(item.error);
    else if (!item.heard) this.writer.begin(span);
    else {
      this.queue.shift();
      this.writer.complete(span, item.heard, from);
    }
    return item.heard !== undefined;
  }

  private async send(item: Pending & { type: 'line' }): Promise<void> {
    item.sent = true;
    const { pcm } = item.audio;
    try {
      item.heard = await this.persist(Buffer.concat([pcm], Math.max(pcm.length, SHORTEST_UPLOAD_BYTES)));
    } catch (error) {
      item.error = SaywireError.from(error);
    }
    this.advance();
    if (!this.writer.ended && !this.isFull) this.output.onRoom();
  }

  /** A file can wait out a busy provider. A live stream is better off with the next one. */
  private persist(pcm: Buffer): Promise<Heard> {
    const { signal } = this.abort;
    const attempt = (): Promise<Heard> => {
      signal.throwIfAborted();
      return this.recognize(pcm, signal);
    };
    return this.start.priority === 'file' ? FILE_RETRY.execute(attempt, signal) : attempt();
  }
}

/** Makes a stream out of a provider that takes only whole recordings. It has no partials. */
export function perLineBackend(account: Account, provider: PerLineProvider): Backend {
  return {
    open(start, output) {
      const stream = new PerLineStream(provider(start), start, output);
      stream.writer.ready(account.model);
      return stream;
    },
  };
}
