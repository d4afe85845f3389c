import type { Passage } from '@saywire/cleanup';
import {
  joinPolishResults,
  SaywireError,
  type Line,
  type PolishResult,
  type ServerMessage,
  type StartMessage,
} from '@saywire/protocol';
import type { Backend, BackendOutput, BackendStream } from '../backends/backend.js';
import { languageOfText } from '../dictionary/edited-lines.js';
import type { PolishSession } from './polish-session.js';

/** A line cut for its length is followed at once by the next. This tells that from a pause. */
const PAUSE_MS = 120;
const MAX_HELD_MESSAGES = 1000;

type Held = { message: ServerMessage; at: number } | { error: SaywireError | undefined };

/** Adds each take's result to `flushed` and `done`. What comes while a take is being polished waits its turn. */
export class PolishedStream implements BackendStream {
  private readonly inner: BackendStream;
  private readonly held: Held[] = [];
  private readonly takes: PolishResult[] = [];
  /** When each unanswered `flush` or `stop` came. */
  private readonly askedAt: number[] = [];
  private passages: Passage[];
  private pause: NodeJS.Timeout | undefined;
  private isPolishing = false;
  private ended = false;

  /** `earlierText` is the part of the first take that another connection recognised. */
  constructor(
    private readonly session: PolishSession,
    backend: Backend,
    private readonly start: StartMessage,
    earlierText: string | undefined,
    private readonly output: BackendOutput,
  ) {
    this.passages = earlierText
      ? [this.passage({ text: earlierText, language: start.resume?.language })]
      : [];
    this.inner = backend.open(start, {
      send: (message) => this.receive({ message, at: performance.now() }),
      onRoom: () => output.onRoom(),
      onEnd: (error) => this.receive({ error }),
    });
  }

  get isFull(): boolean {
    return this.inner.isFull || this.held.length > MAX_HELD_MESSAGES;
  }

  write(bytes: Uint8Array): void {
    this.inner.write(bytes);
  }

  flush(): void {
    this.askedAt.push(performance.now());
    this.inner.flush();
  }

  stop(): void {
    this.askedAt.push(performance.now());
    this.inner.stop();
  }

  cancel(): void {
    this.end();
    this.inner.cancel();
  }

  private receive(item: Held): void {
    if (this.ended) return;
    if (this.isPolishing) return void this.held.push(item);
    if ('error' in item) return this.end(item.error);
    const { message, at } = item;
    if (message.type === 'flushed' || message.type === 'done') {
      this.finishTake(message, at).catch((error: unknown) => {
        this.end(SaywireError.from(error));
        this.inner.cancel();
      });
      return;
    }
    this.output.send(message);
    if (message.type === 'line.started' || (message.type === 'line.updated' && message.textChanged)) {
      clearTimeout(this.pause);
    } else if (message.type === 'line.updated' || message.type === 'heard') {
      if (message.line.text) this.speculateSoon([this.passage(message.line)]);
    } else if (message.type === 'line.completed') {
      if (message.line.text) this.passages.push(this.passage(message.line));
      this.speculateSoon([]);
    }
  }

  private speculateSoon(open: Passage[]): void {
    clearTimeout(this.pause);
    if (!this.session.usesLlm || this.start.priority === 'file' || this.askedAt.length > 0 || this.ended)
      return;
    this.pause = setTimeout(() => this.session.speculate([...this.passages, ...open]), PAUSE_MS);
  }

  private async finishTake(message: ServerMessage & { type: 'flushed' | 'done' }, at: number): Promise<void> {
    clearTimeout(this.pause);
    this.isPolishing = true;
    const hasNothingNew = message.type === 'done' && this.passages.length === 0 && this.takes.length > 0;
    const take = hasNothingNew
      ? undefined
      : await this.session.finish(this.passages, at - (this.askedAt.shift() ?? at));
    this.passages = [];
    if (this.ended) return;
    if (take) this.takes.push(take);
    this.output.send(
      message.type === 'flushed' ? { ...message, take } : { ...message, ...joinPolishResults(this.takes) },
    );
    this.isPolishing = false;
    for (const item of this.held.splice(0)) this.receive(item);
    if (!this.ended) this.output.onRoom();
  }

  private passage({ text, language, words }: Pick<Line, 'text' | 'language' | 'words'>): Passage {
    return { text, words, language: languageOfText({ language }, this.start) };
  }

  private end(error?: SaywireError): void {
    if (this.ended) return;
    this.ended = true;
    clearTimeout(this.pause);
    this.session.cancel();
    this.output.onEnd(error);
  }
}
