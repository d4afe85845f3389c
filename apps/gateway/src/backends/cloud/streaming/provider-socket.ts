import { SaywireError } from '@saywire/protocol';
import WebSocket from 'ws';
import { badReply, httpFailure, tooSlow, unreachable } from '../failures.js';
import { bytesToSeconds } from '../line-writer.js';
import type { Account } from '../provider.js';
import type { ProviderProtocol, Frame, Report } from './provider-protocol.js';

/** Deepgram hangs up after 10 s without a frame, and Volcengine after about 8. */
const IDLE_MS = 4000;
const UNSENT_BYTES = 256 * 1024;
const MESSAGE_BYTES = 4 * 1024 ** 2;
const NORMAL_CLOSE = 1000;

export interface SocketListener {
  /** `canSend` may have turned true. */
  onRoom(): void;
  onIdle(): void;
  onReport(report: Report): void;
  onFailure(error: SaywireError): void;
}

/** One socket to a streaming provider, with its pacing and its deadlines. */
export class ProviderSocket {
  sentBytes = 0;
  finishing = false;
  private readonly socket: WebSocket;
  private readonly openedAtMs = performance.now();
  private readonly deadline: NodeJS.Timeout;
  private idle: NodeJS.Timeout | undefined;
  private pacing: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    private readonly account: Account,
    readonly protocol: ProviderProtocol,
    private readonly listener: SocketListener,
  ) {
    const options = { headers: protocol.headers, maxPayload: MESSAGE_BYTES, perMessageDeflate: false };
    const socket = (this.socket = new WebSocket(protocol.url, options));
    this.deadline = setInterval(() => {
      const waiting = this.finishing || socket.readyState !== WebSocket.OPEN || socket.bufferedAmount > 0;
      if (waiting) this.fail(tooSlow(account));
    }, account.timeoutMs);

    socket.on('open', () => {
      this.idle = setInterval(() => !this.finishing && listener.onIdle(), IDLE_MS);
      if (protocol.greeting) this.send(protocol.greeting);
      listener.onRoom();
    });
    socket.on('unexpected-response', (_request, { statusCode = 0, headers }) =>
      this.fail(httpFailure(account, statusCode, (name) => headers[name]?.toString())),
    );
    socket.on('message', (data: Buffer) => this.receive(data));
    socket.on('error', (error) => this.fail(unreachable(account, error)));
    socket.on('close', (code) => {
      if (this.closed) return;
      if (this.finishing && code === NORMAL_CLOSE) listener.onReport({ type: 'finished' });
      else this.fail(protocol.closeFailure?.(code) ?? unreachable(account, { code: `closed with ${code}` }));
    });
  }

  get canSend(): boolean {
    const { readyState, bufferedAmount } = this.socket;
    return readyState === WebSocket.OPEN && !this.finishing && !this.pacing && bufferedAmount < UNSENT_BYTES;
  }

  send(frame: Frame): void {
    this.idle?.refresh();
    if (this.socket.bufferedAmount === 0) this.deadline.refresh();
    this.socket.send(frame, (error) => {
      if (error || this.closed) return;
      this.deadline.refresh();
      this.listener.onRoom();
    });
  }

  sendAudio(pcm: Buffer): void {
    this.sentBytes += pcm.length;
    this.send(this.protocol.audio(pcm));
    const { pace } = this.protocol;
    if (!pace) return;
    const dueMs = ((bytesToSeconds(this.sentBytes) - pace.burstSeconds) / pace.speed) * 1000;
    const waitMs = this.openedAtMs + dueMs - performance.now();
    if (waitMs <= 0) return;
    this.pacing = setTimeout(() => {
      this.pacing = undefined;
      this.listener.onRoom();
    }, waitMs);
  }

  finish(pcm: Buffer): void {
    this.sentBytes += pcm.length;
    this.finishing = true;
    for (const frame of this.protocol.finish(pcm)) this.send(frame);
  }

  close(): void {
    this.closed = true;
    for (const timer of [this.deadline, this.idle, this.pacing]) clearTimeout(timer);
    this.socket.terminate();
  }

  private receive(data: Buffer): void {
    if (this.closed) return;
    this.deadline.refresh();
    let reports: Report[];
    try {
      reports = this.protocol.read(data);
    } catch (error) {
      return this.fail(error instanceof SaywireError ? error : badReply(this.account));
    }
    for (const report of reports) {
      if (report.type === 'finished' && !this.finishing) this.fail(unreachable(this.account));
      if (!this.closed) this.listener.onReport(report);
    }
  }

  private fail(error: SaywireError): void {
    if (!this.closed) this.listener.onFailure(error);
  }
}
