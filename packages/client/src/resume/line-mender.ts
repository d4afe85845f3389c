import {
  LinePromiseChecker,
  SpeakerRevisions,
  toTranscript,
  type Line,
  type Resume,
  type ServerMessage,
  type Transcript,
} from '@saywire/protocol';
import { PolishedTakes } from './polished-takes.js';

/** Two reports of the same speech may place its end this far apart. */
const SAME_END_SECONDS = 0.25;

const endOf = ({ start, duration }: Line): number => start + duration;

/**
 * Joins the messages of successive connections into one stream that keeps the line promises.
 *
 * The hard case is the line that was open at a break, the orphan. The next server knows nothing of it:
 * it may start a line for the same speech, which must not be announced twice, or hear nothing there, and
 * then the orphan must still complete. That uses up an id the server never gave, so ids are counted here.
 *
 * With `wholeTake` the orphan may be minutes long, and the next server hears it again from its start. What that
 * server says is held back until it has caught up, so that the text on show, or rescued, does not shrink.
 */
export class LineMender {
  readonly completed: Line[] = [];
  /** Seconds before which no line will start. */
  settled: number;
  /** Seconds of audio that any connection has heard for good, in a line that was still open. */
  heard = 0;
  readonly takes = new PolishedTakes();
  private open: Line | undefined;
  /** The open line as its latest update or `heard` gave it. Without partials only `heard` has any text. */
  private latest: Line | undefined;
  /** The open line began on an earlier connection. */
  private isReplayed = false;
  private readonly speakers = new SpeakerRevisions();
  /** Our ids for the lines that this connection has completed, where they differ from its own. */
  private readonly renumbered = new Map<string, string>();
  private orphaned = false;
  private connection = new LinePromiseChecker();

  constructor(
    private readonly from: Pick<Resume, 'offset' | 'completedLines'> = { offset: 0, completedLines: 0 },
  ) {
    this.settled = from.offset;
  }

  /** Counts from the stream's start, even if this mender joined later. */
  get completedLines(): number {
    return this.from.completedLines + this.completed.length;
  }

  reconnect(): void {
    this.orphaned = this.isReplayed = this.open !== undefined;
    this.renumbered.clear();
    this.connection = new LinePromiseChecker();
    this.connection.accept({ type: 'settled', offset: this.settled });
  }

  /** Throws a BrokenPromiseError, and changes nothing, if the server itself breaks a promise. */
  mend(message: ServerMessage): ServerMessage[] {
    this.connection.accept(message);
    this.takes.accept(message);
    switch (message.type) {
      case 'line.started':
        if (!this.orphaned) return [{ ...message, line: (this.open = this.numbered(message.line)) }];
        this.orphaned = false;
        // A line starts without text, and passing that on would blank what the listeners are showing.
        return message.line.text ? [this.update(message.line)] : [];
      case 'line.updated':
        if (this.isReplayed && this.isStale(message.line)) return [this.heartbeat()];
        return [{ ...message, ...this.update(message.line) }];
      case 'heard':
        this.heard = Math.max(this.heard, endOf(message.line));
        if (this.isStale(message.line)) return [this.heartbeat()];
        return [{ ...message, line: (this.latest = this.numbered(message.line)) }];
      case 'speakers.revised': {
        const entries = Object.entries(message.lines);
        const lines = Object.fromEntries(
          entries.map(([id, speaker]) => [this.renumbered.get(id) ?? id, speaker]),
        );
        this.speakers.accept({ ...message, lines });
        return [{ ...message, lines }];
      }
      case 'speakers.turns':
        this.speakers.accept(message);
        return [message];
      case 'line.completed':
        return [{ ...message, ...this.complete(message.line) }];
      case 'settled': {
        const passed = this.open !== undefined && message.offset > endOf(this.open);
        const before = passed ? this.dropOrphan() : [];
        this.settled = Math.max(this.settled, message.offset);
        return [...before, message];
      }
      case 'flushed':
        return [...this.dropOrphan(), message];
      case 'done': {
        const before = this.dropOrphan();
        const { text, language } = this.transcript(message.duration);
        return [
          ...before,
          { ...message, ...this.takes.result, text, language: language ?? message.language },
        ];
      }
      default:
        return [message];
    }
  }

  /** Completes the open line with its latest text, when no server will. */
  abandon(): ServerMessage[] {
    const line = this.latest ?? this.open;
    return line ? [this.complete({ ...line, start: Math.max(line.start, this.settled) })] : [];
  }

  transcript(duration: number): Transcript {
    return { ...this.speakers.apply(toTranscript(this.completed, duration)), ...this.takes.result };
  }

  private numbered(line: Line): Line {
    return { ...line, id: String(this.completedLines + 1) };
  }

  private isStale(line: Line): boolean {
    return !!this.latest?.text && endOf(line) < endOf(this.latest) - SAME_END_SECONDS;
  }

  /** Stands in for a message that is held back. A gateway that passed on nothing would be taken for dead. */
  private heartbeat(): ServerMessage {
    return { type: 'settled', offset: this.settled };
  }

  private update(line: Line): ServerMessage {
    const textChanged = line.text !== this.open?.text;
    this.open = this.latest = this.numbered(line);
    return { type: 'line.updated', line: this.open, textChanged };
  }

  private complete(final: Line): ServerMessage {
    const line = this.numbered(final);
    if (line.id !== final.id) this.renumbered.set(final.id, line.id);
    this.completed.push(line);
    this.settled = Math.max(this.settled, endOf(line));
    this.open = this.latest = undefined;
    this.orphaned = this.isReplayed = false;
    return { type: 'line.completed', line };
  }

  private dropOrphan(): ServerMessage[] {
    if (!this.orphaned) return [];
    return [this.complete({ id: '', text: '', start: this.settled, duration: 0, speaker: null })];
  }
}
