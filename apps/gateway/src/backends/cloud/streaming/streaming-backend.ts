// Finishing a socket is the one sure way to get final text for all audio so far. So a stream is a series of
// sockets: a flush, a long idle spell or a long silence may end one, and the next audio opens another.
import { BYTES_PER_SECOND, type StartMessage } from '@saywire/protocol';
import type { Backend, BackendOutput, BackendStream } from '../../backend.js';
import { bytesToSeconds, LineWriter, type Span } from '../line-writer.js';
import { loudness } from '../loudness.js';
import type { Account } from '../provider.js';
import { AudioQueue } from './audio-queue.js';
import type { ProviderProtocol, Report, StreamingProvider } from './provider-protocol.js';
import { ProviderSocket } from './provider-socket.js';

const QUEUED_BYTES = 10 * BYTES_PER_SECOND;
/** Deepgram does not promise to answer Finalize. */
const FINALIZE_MS = 1500;
const SAME_TIME_SECONDS = 0.02;
/** Clients keep unsettled audio, and wait at 240 s of it. A provider may say nothing through a silence. */
const UNSETTLED_SECONDS = { betweenLines: 60, whenQuiet: 120, most: 180 };
const QUIET_LEVEL = 300;

class StreamingStream implements BackendStream {
  readonly writer: LineWriter;
  private readonly queue = new AudioQueue();
  private socket: ProviderSocket | undefined;
  /** Where the socket's time 0 lies. */
  private origin = 0;
  private flushedSeconds = 0;
  private finalizing: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(
    private readonly account: Account,
    private readonly createProtocol: () => ProviderProtocol,
    start: StartMessage,
    private readonly output: BackendOutput,
  ) {
    this.writer = new LineWriter(start, output, () => this.disconnect());
  }

  get isFull(): boolean {
    return this.queue.bytes > QUEUED_BYTES;
  }

  write(bytes: Uint8Array): void {
    if (this.stopped || this.writer.ended) return;
    this.queue.push(bytes);
    this.advance();
  }

  flush(): void {
    if (!this.stopped) this.queue.mark('flush');
    this.advance();
  }

  stop(): void {
    if (!this.stopped) this.queue.mark('stop');
    this.stopped = true;
    this.advance();
  }

  cancel(): void {
    this.writer.end();
  }

  private get sentSeconds(): number {
    return bytesToSeconds(this.queue.takenBytes);
  }

  private advance(): void {
    const wasFull = this.isFull;
    while (!this.writer.ended && !this.finalizing && this.step());
    if (wasFull && !this.isFull && !this.writer.ended) this.output.onRoom();
  }

  /** Does the next thing, or gives false if that has to wait. */
  private step(): boolean {
    const { queue, socket } = this;
    if (queue.nextMark && queue.ready === 0) {
      const nothingNew = queue.nextMark === 'flush' && this.flushedSeconds === this.sentSeconds;
      if (!socket || nothingNew) return (this.answerMark(), true);
    }
    if (!socket && queue.ready > 0) this.connect();
    if (!socket?.canSend) return false;

    const { finalize, packetBytes } = socket.protocol;
    const finalizes = finalize && queue.nextMark === 'flush';
    if (queue.ready >= packetBytes.least || (finalizes && queue.ready > 0)) {
      const pcm = queue.take(packetBytes.most);
      if (this.isOverdue(pcm)) socket.finish(pcm);
      else socket.sendAudio(pcm);
      return true;
    }
    if (finalizes) {
      socket.send(finalize);
      this.finalizing = setTimeout(() => socket.finish(Buffer.alloc(0)), FINALIZE_MS);
    } else if (queue.nextMark) socket.finish(queue.take(packetBytes.most));
    return false;
  }

  private isOverdue(pcm: Buffer): boolean {
    const unsettled = this.sentSeconds - this.writer.settledSeconds;
    const { betweenLines, whenQuiet, most } = UNSETTLED_SECONDS;
    if (unsettled < (this.writer.isOpen ? whenQuiet : betweenLines)) return false;
    return unsettled > most || loudness(pcm) < QUIET_LEVEL;
  }

  private answerMark(): void {
    const mark = this.queue.nextMark;
    this.queue.passMark();
    this.flushedSeconds = this.sentSeconds;
    if (mark === 'flush') this.writer.flushed(this.sentSeconds);
    else this.writer.done(this.sentSeconds);
  }

  private connect(): void {
    this.origin = this.sentSeconds;
    const socket: ProviderSocket = new ProviderSocket(this.account, this.createProtocol(), {
      onRoom: () => this.advance(),
      onIdle: () => {
        const { keepAlive, packetBytes } = socket.protocol;
        if (keepAlive) socket.send(keepAlive);
        else socket.finish(this.queue.take(packetBytes.most));
      },
      onReport: (report) => this.hear(report),
      onFailure: (error) => this.writer.end(error),
    });
    this.socket = socket;
  }

  private disconnect(): void {
    this.stopFinalizing();
    this.socket?.close();
    this.socket = undefined;
  }

  private stopFinalizing(): void {
    clearTimeout(this.finalizing);
    this.finalizing = undefined;
  }

  private hear(report: Report): void {
    const place = (seconds: number): number => Math.min(this.origin + seconds, this.sentSeconds);
    const placed = ({ from, to }: Span): Span => ({ from: place(from), to: place(to) });
    switch (report.type) {
      case 'partial':
        if (report.text) this.writer.update(placed(report.span), report.text);
        return;
      case 'final':
        if (report.heard.text || this.writer.isOpen)
          this.writer.complete(placed(report.span), report.heard, this.origin);
        return;
      case 'settled': {
        const seconds = place(report.seconds);
        this.writer.settle(seconds);
        if (!this.finalizing || this.socket?.finishing) return;
        // A late answer to the flush before this one reaches no further than that flush.
        const answers = report.answersFinalize && seconds > this.flushedSeconds + SAME_TIME_SECONDS;
        if (!answers && seconds < this.sentSeconds - SAME_TIME_SECONDS) return;
        this.stopFinalizing();
        this.answerMark();
        return this.advance();
      }
      case 'finished':
        this.disconnect();
        this.writer.close();
        this.writer.settle(this.sentSeconds);
        return this.advance();
    }
  }
}

export function streamingBackend(account: Account, provider: StreamingProvider): Backend {
  return {
    open(start, output) {
      const stream = new StreamingStream(account, provider(start), start, output);
      stream.writer.ready(account.model);
      return stream;
    },
  };
}
