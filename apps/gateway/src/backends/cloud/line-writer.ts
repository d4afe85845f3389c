import { randomUUID } from 'node:crypto';
import {
  BYTES_PER_SECOND,
  toThousandths,
  toTranscript,
  type Line,
  type SaywireError,
  type ServerMessage,
  type StartMessage,
} from '@saywire/protocol';
import type { BackendOutput } from '../backend.js';
import { fixedLanguage, type Heard } from './provider.js';

const HEARTBEAT_MS = 4000;
const SETTLED_EVERY_SECONDS = 2;

export const bytesToSeconds = (bytes: number): number => bytes / BYTES_PER_SECOND;
const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** Seconds from the first audio that this backend was given. */
export interface Span {
  from: number;
  to: number;
}

/** Turns what a provider says into messages that keep the line promises, whatever times it gives. */
export class LineWriter {
  ended = false;
  private readonly offset: number;
  private readonly completed: Line[] = [];
  private open: Line | undefined;
  private settled: number;
  private announced: number;
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(
    private readonly start: StartMessage,
    private readonly output: BackendOutput,
    private readonly onEnd: () => void,
  ) {
    this.offset = this.settled = this.announced = start.resume?.offset ?? 0;
  }

  get isOpen(): boolean {
    return this.open !== undefined;
  }

  get settledSeconds(): number {
    return this.settled - this.offset;
  }

  ready(model: string): void {
    this.heartbeat = setInterval(() => this.announce(), HEARTBEAT_MS).unref();
    this.send({
      type: 'ready',
      streamId: this.start.resume?.streamId ?? randomUUID(),
      model,
      device: 'cloud',
    });
  }

  begin(span: Span): void {
    if (!this.open) this.send({ type: 'line.started', line: (this.open = this.line(span, '')) });
  }

  update(span: Span, text: string): void {
    this.begin(span);
    if (text === this.open?.text || !wantsPartials(this.start)) return;
    this.send({ type: 'line.updated', line: (this.open = this.line(span, text)), textChanged: true });
  }

  /** The times of `heard.words` count from `origin`. */
  complete(span: Span, heard: Heard, origin: number): void {
    this.begin(span);
    const line = this.line(span, heard.text.trim());
    const end = line.start + line.duration;
    const language = this.start.task === 'translate' ? undefined : heard.language;
    line.language = fixedLanguage(this.start) ?? language;
    line.speaker = heard.speaker ?? null;
    if (heard.confidence !== undefined) line.confidence = clamp(heard.confidence, 0, 1);
    if (this.start.words && heard.words && line.text) {
      let reached = line.start;
      const place = (time: number): number =>
        (reached = toThousandths(clamp(this.offset + origin + time, reached, end)));
      line.words = heard.words.map((word) => ({
        text: word.text.trim(),
        start: place(word.start),
        end: place(word.end),
        confidence: clamp(word.confidence, 0, 1),
      }));
    }
    this.open = undefined;
    this.settled = this.announced = toThousandths(end);
    this.completed.push(line);
    this.send({ type: 'line.completed', line });
  }

  /** Completes an open line with the text that it has. */
  close(): void {
    if (!this.open) return;
    const from = this.open.start - this.offset;
    this.complete({ from, to: from + this.open.duration }, { text: this.open.text }, 0);
  }

  settle(seconds: number): void {
    if (this.open) return;
    this.settled = Math.max(this.settled, toThousandths(this.offset + seconds));
    if (this.settled - this.announced >= SETTLED_EVERY_SECONDS) this.announce();
  }

  flushed(seconds: number): void {
    this.close();
    this.settle(seconds);
    this.send({ type: 'flushed', offset: this.offset + seconds });
  }

  done(seconds: number): void {
    this.close();
    const { text, duration, language } = toTranscript(this.completed, this.offset + seconds);
    this.send({ type: 'done', text, duration, language });
    this.end();
  }

  end(error?: SaywireError): void {
    if (this.ended) return;
    this.ended = true;
    clearInterval(this.heartbeat);
    this.onEnd();
    this.output.onEnd(error);
  }

  private line({ from, to }: Span, text: string): Line {
    const id = String((this.start.resume?.completedLines ?? 0) + this.completed.length + 1);
    const start = Math.max(this.settled, toThousandths(this.offset + from));
    return { id, text, start, duration: toThousandths(Math.max(0, this.offset + to - start)), speaker: null };
  }

  private announce(): void {
    this.send({ type: 'settled', offset: (this.announced = this.settled) });
  }

  private send(message: ServerMessage): void {
    if (this.ended) return;
    this.heartbeat?.refresh();
    this.output.send(message);
  }
}

export const wantsPartials = (start: StartMessage): boolean =>
  start.partials !== false && start.priority !== 'file';
