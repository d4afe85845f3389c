import { undoHabits } from '@saywire/cleanup/habits';
import { endsSentence } from '@saywire/engine/toolkit';
import {
  mainLanguage,
  secondsToSamples,
  textOf,
  type Line,
  type SaywireError,
  type ServerMessage,
} from '@saywire/protocol';
import type { Metrics } from '../metrics/metrics.js';
import type { StreamSpeakers } from '../speakers/stream-speakers.js';
import type { Segment } from './segmenter.js';
import { toSeconds, type UnnumberedLine } from './to-line.js';

const SETTLED_EVERY_SAMPLES = secondsToSamples(2);

/** A `flush` or a `stop`, named by the message that answers it. */
export interface Release {
  type: 'flushed' | 'done';
  position: number;
  askedAtMs: number;
}

/** A line that has not completed. It will get a `result` or an `error`. */
export interface PendingLine {
  readonly segment: Segment;
  /** The line as it stands. */
  readonly current: UnnumberedLine;
  readonly result: UnnumberedLine | undefined;
  readonly error: SaywireError | undefined;
  /** Once it has a result: whether it was heard up to a pause, with nothing of what follows. */
  readonly endsSpeech: boolean;
  hurry?(): void;
  cancel?(): void;
}

export interface OutboxOptions {
  start: number;
  completedLines: number;
  speakers: StreamSpeakers | undefined;
  hasPartials: boolean;
  /** Whether the model writes capitals and marks, so that its lapses are worth mending. */
  writesSentences: boolean;
  /** Whether a line that has its text may yet be divided. */
  mayBeSplit(line: Segment): boolean;
  /** Left out for a file, whose waits would blur those of people speaking. */
  metrics: Pick<Metrics, 'releaseToText' | 'firstPartial'> | undefined;
  send(message: ServerMessage): void;
  onCompleted(line: Line): void;
  onError(error: SaywireError): void;
  onDone(): void;
}

/** Keeps the line promises. Lines may be recognised in any order, so the client is told only of the first in the queue. */
export class LineOutbox {
  private readonly items: (PendingLine | Release)[] = [];
  private readonly completed: Pick<Line, 'text' | 'language' | 'duration'>[] = [];
  /** What the client knows of the first line. `atMs` is cleared once it has had text. */
  private announced: { text: string; atMs: number | undefined } | undefined;
  private completedLines: number;
  private settled: number;
  private sentLately = true;

  constructor(private readonly options: OutboxOptions) {
    this.settled = options.start;
    this.completedLines = options.completedLines;
  }

  get length(): number {
    return this.items.length;
  }

  get lines(): PendingLine[] {
    return this.items.filter((item) => 'segment' in item);
  }

  /** Puts the two parts of a line in its place. If it was announced, the first carries on under its id. */
  replace(line: PendingLine, parts: PendingLine[]): void {
    this.items.splice(this.items.indexOf(line), 1, ...parts);
  }

  add(item: PendingLine | Release): void {
    this.items.push(item);
    this.sendWhatIsReady();
  }

  /** Drops all that is queued, and gives the lines among it. */
  clear(): PendingLine[] {
    const { lines } = this;
    this.items.length = 0;
    return lines;
  }

  update(recognizer: PendingLine): void {
    if (recognizer !== this.items[0] || !this.announced || !this.options.hasPartials) return;
    const speaker = this.options.speakers?.guess?.(recognizer.segment.start) ?? null;
    const line = { id: this.firstId, ...this.written(recognizer, recognizer.current), speaker };
    this.send({ type: 'line.updated', line, textChanged: line.text !== this.announced.text });
    this.announced.text = line.text;
    if (!line.text || this.announced.atMs === undefined) return;
    this.options.metrics?.firstPartial.observe((performance.now() - this.announced.atMs) / 1000);
    this.announced.atMs = undefined;
  }

  /** Tells how much of a line that is held open has been heard for good. */
  heard(recognizer: PendingLine, heard: UnnumberedLine): void {
    if (recognizer === this.items[0])
      this.send({ type: 'heard', line: { id: this.firstId, ...this.written(recognizer, heard) } });
  }

  /** No line that is not yet queued will start before `position`. */
  settle(position: number): void {
    if (this.items.length > 0 || position - this.settled < SETTLED_EVERY_SAMPLES) return;
    this.settled = position;
    this.send({ type: 'settled', offset: toSeconds(position) });
  }

  keepAlive(): void {
    if (!this.sentLately) this.send({ type: 'settled', offset: toSeconds(this.settled) });
    this.sentLately = false;
  }

  sendWhatIsReady(): void {
    const { speakers } = this.options;
    for (let next = this.items[0]; next; next = this.items[0]) {
      if (!('segment' in next)) {
        if (next.type === 'done' && speakers && !speakers.finish()) return;
        this.items.shift();
        this.answer(next);
        continue;
      }
      if (!this.announced) this.announce(next);
      if (next.error) return this.options.onError(next.error);
      if (!next.result || speakers?.holds?.(next.segment.start) || this.options.mayBeSplit(next.segment))
        return;
      this.items.shift();
      const line = { id: this.firstId, ...this.written(next, next.result, next.endsSpeech) };
      this.complete({ ...line, speaker: speakers?.label?.(next.segment.start, line) ?? null });
    }
  }

  private get firstId(): string {
    return String(this.completedLines + 1);
  }

  private written({ segment }: PendingLine, line: UnnumberedLine, endsSpeech = false): UnnumberedLine {
    const previous = this.completed.at(-1);
    // After a resume, only the line's own audio shows whether a sentence was open.
    const resumesInSpeech = this.options.completedLines > 0 && segment.speech[0]?.[0] === segment.start;
    const opensSentence = previous ? endsSentence(previous.text) : !resumesInSpeech;
    return this.options.writesSentences ? undoHabits(line, { opensSentence, endsSpeech }) : line;
  }

  private announce(recognizer: PendingLine): void {
    const { start, duration, text } = recognizer.current;
    this.announced = { text: '', atMs: performance.now() };
    this.send({ type: 'line.started', line: { id: this.firstId, text: '', start, duration, speaker: null } });
    if (text && !recognizer.result) this.update(recognizer);
  }

  private complete(line: Line): void {
    const { text, language, start, duration } = line;
    this.announced = undefined;
    this.completedLines++;
    this.settled = secondsToSamples(start + duration);
    if (text) this.completed.push({ text, language, duration });
    this.send({ type: 'line.completed', line });
    this.options.onCompleted(line);
  }

  private answer({ type, position, askedAtMs }: Release): void {
    this.options.metrics?.releaseToText.observe((performance.now() - askedAtMs) / 1000);
    this.settled = position;
    if (type === 'flushed') return this.send({ type, offset: toSeconds(position) });
    const text = textOf(this.completed);
    this.send({ type, text, duration: toSeconds(position), language: mainLanguage(this.completed) });
    this.options.onDone();
  }

  private send(message: ServerMessage): void {
    this.sentLately = true;
    this.options.send(message);
  }
}
