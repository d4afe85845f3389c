import { setTimeout as sleep } from 'node:timers/promises';
import { BYTES_PER_SECOND, SaywireError, type StartMessage } from '@saywire/protocol';
import type { Backend, BackendOutput, BackendStream } from '../../backend.js';
import { bytesToSeconds, LineWriter } from '../line-writer.js';
import type { Account, Heard } from '../provider.js';
import { LineSplitter, type AudioLine } from './line-splitter.js';

const PARALLEL_LINES = 3;
/** Providers refuse less than 0.1 s. */
const SHORTEST_UPLOAD_BYTES = BYTES_PER_SECOND / 4;
/** A file can wait out a busy provider. A live stream is better off with the next one. */
const FILE_RETRIES = 3;
const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 30_000;

export type Recognize = (pcm: Buffer, signal: AbortSignal) => Promise<Heard>;

/** Prepares for one stream, and throws if it asks for what the provider cannot do. */
export type PerLineProvider = (start: StartMessage) => Recognize;

type Job =
  | { type: 'line'; audio: AudioLine; sent?: boolean; heard?: Heard; error?: SaywireError }
  | { type: 'flush' | 'stop'; seconds: number };

class PerLineStream implements BackendStream {
  readonly writer: LineWriter;
  private readonly splitter = new LineSplitter();
  private readonly abort = new AbortController();
  /** Lines are recognised side by side and reported in order. */
  private readonly jobs: Job[] = [];
  private stopped = false;

  constructor(
    private readonly recognize: Recognize,
    private readonly start: StartMessage,
    private readonly output: BackendOutput,
  ) {
    this.writer = new LineWriter(start, output, () => {
      this.stopped = true;
      this.jobs.length = 0;
      this.abort.abort();
    });
  }

  get isFull(): boolean {
    return this.jobs.length > PARALLEL_LINES;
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
    this.jobs.push({ type, seconds: bytesToSeconds(this.splitter.settledBytes) });
    this.advance();
  }

  private add(lines: AudioLine[]): void {
    for (const audio of lines) this.jobs.push({ type: 'line', audio });
  }

  private advance(): void {
    while (this.jobs[0] && this.report(this.jobs[0]));
    for (const job of this.jobs.slice(0, PARALLEL_LINES)) {
      if (job.type === 'line' && !job.sent) void this.send(job);
    }
    if (this.jobs.length > 0) return;
    const from = bytesToSeconds(this.splitter.settledBytes);
    this.writer.settle(from);
    if (this.splitter.isOpen) this.writer.begin({ from, to: from });
  }

  /** False if the job must still be waited for. It leaves the queue first, since a listener may call back. */
  private report(job: Job): boolean {
    if (job.type !== 'line') {
      this.jobs.shift();
      if (job.type === 'flush') this.writer.flushed(job.seconds);
      else this.writer.done(job.seconds);
      return true;
    }
    const from = bytesToSeconds(job.audio.startByte);
    const span = { from, to: from + bytesToSeconds(job.audio.pcm.length) };
    if (job.error) this.writer.end(job.error);
    else if (!job.heard) this.writer.begin(span);
    else {
      this.jobs.shift();
      this.writer.complete(span, job.heard, from);
    }
    return job.heard !== undefined;
  }

  private async send(job: Job & { type: 'line' }): Promise<void> {
    job.sent = true;
    const { pcm } = job.audio;
    try {
      job.heard = await this.persist(Buffer.concat([pcm], Math.max(pcm.length, SHORTEST_UPLOAD_BYTES)));
    } catch (error) {
      job.error = SaywireError.from(error);
    }
    this.advance();
    if (!this.writer.ended && !this.isFull) this.output.onRoom();
  }

  private async persist(pcm: Buffer): Promise<Heard> {
    const { signal } = this.abort;
    for (let retries = 0; ; retries++) {
      try {
        return await this.recognize(pcm, signal);
      } catch (error) {
        const { code, retryable, retryAfterMs = FIRST_WAIT_MS * 2 ** retries } = SaywireError.from(error);
        const worthWaiting = retryable && code !== 'timeout' && retryAfterMs <= LONGEST_WAIT_MS;
        if (this.start.priority !== 'file' || !worthWaiting || retries === FILE_RETRIES) throw error;
        await sleep(retryAfterMs, undefined, { signal });
      }
    }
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
