import { isLineEvent, type Line, type LineEvent, type ServerMessage } from '@saywire/protocol';
import type { SaywireError, Speaker, SpeakerRevision } from '@saywire/protocol';
import type { StreamError } from './stream-error.js';

export type ConnectionState = 'connected' | 'reconnecting';

export interface TranscriptListener {
  onLineStarted?(line: Line): unknown;
  onLineUpdated?(line: Line): unknown;
  /** Follows `onLineUpdated` when the text differs from what was last reported. */
  onLineTextChanged?(line: Line): unknown;
  /** With `wholeTake`: the open line so far, at each pause, with or without partials. Its text may still change. */
  onLineHeard?(line: Line): unknown;
  onLineCompleted?(line: Line): unknown;
  /** Comes just before `onLineCompleted`, for the first labelled line and each one by someone else. */
  onSpeakerChanged?(speaker: Speaker, line: Line): unknown;
  /** Better labels for completed lines, by their ids. The stream's transcript has them applied. */
  onSpeakersRevised?(lines: SpeakerRevision): unknown;
  /** The stream has failed for good. Breaks that it recovers from go to `onConnectionChanged`. */
  onError?(error: StreamError): unknown;
  onConnectionChanged?(state: ConnectionState, cause?: SaywireError): unknown;
  /** The stream goes on. `quota_low` says that 80% of a month's quota is used. */
  onWarning?(warning: { code: string; message: string }): unknown;
  /** Every message, as if there had been one unbroken connection. */
  onMessage?(message: ServerMessage): unknown;
}

/** Calls listeners so that one's exception, or rejected promise, disturbs neither the others nor the stream. */
export class Listeners {
  private readonly listeners = new Set<TranscriptListener>();
  /** The last line that had a speaker. */
  private lastLabelled: Pick<Line, 'id' | 'speaker'> | undefined;

  constructor(private readonly onListenerError: (error: unknown) => void) {}

  add(listener: TranscriptListener): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  clear(): void {
    this.listeners.clear();
  }

  each(call: (listener: TranscriptListener) => unknown): void {
    for (const listener of [...this.listeners]) {
      if (!this.listeners.has(listener)) continue;
      try {
        const result = call(listener);
        if (result instanceof Promise) result.catch(this.onListenerError);
      } catch (error) {
        this.onListenerError(error);
      }
    }
  }

  announce(message: ServerMessage): void {
    this.each((listener) => listener.onMessage?.(message));
    this.announceSpeakers(message);
    if (message.type === 'warning') this.each((listener) => listener.onWarning?.(message));
    if (message.type === 'line.started') this.each((listener) => listener.onLineStarted?.(message.line));
    if (message.type === 'heard') this.each((listener) => listener.onLineHeard?.(message.line));
    if (message.type === 'line.completed') this.each((listener) => listener.onLineCompleted?.(message.line));
    if (message.type !== 'line.updated') return;
    this.each((listener) => listener.onLineUpdated?.(message.line));
    if (message.textChanged) this.each((listener) => listener.onLineTextChanged?.(message.line));
  }

  private announceSpeakers(message: ServerMessage): void {
    const last = this.lastLabelled;
    if (message.type === 'speakers.revised') {
      if (last) last.speaker = message.lines[last.id] ?? last.speaker;
      this.each((listener) => listener.onSpeakersRevised?.(message.lines));
    }
    if (message.type !== 'line.completed') return;
    const { id, speaker } = message.line;
    if (!speaker) return;
    this.lastLabelled = { id, speaker };
    if (speaker.id !== last?.speaker?.id)
      this.each((listener) => listener.onSpeakerChanged?.(speaker, message.line));
  }

  /** Line events from this call on, until `ended` settles. If it rejects, so does the iterator, last of all. */
  lineEvents(ended: Promise<unknown>): AsyncGenerator<LineEvent, void> {
    const queue: LineEvent[] = [];
    let over = false;
    let wake = (): void => {};
    const remove = this.add({
      onMessage(message) {
        if (isLineEvent(message)) queue.push(message);
        wake();
      },
    });
    const finish = (): void => {
      over = true;
      wake();
    };
    ended.then(finish, finish);
    return (async function* () {
      try {
        while (queue.length > 0 || !over) {
          if (queue.length === 0) await new Promise<void>((resolve) => (wake = resolve));
          yield* queue.splice(0);
        }
        await ended;
      } finally {
        remove();
      }
    })();
  }
}
