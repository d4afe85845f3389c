import { samplesToSeconds, SaywireError } from '@saywire/protocol';
import type { AudioSource, OpenSource, SourceEvents } from './audio-source.js';

export interface CaptureState {
  phase: 'idle' | 'starting' | 'recording' | 'finishing';
  /** The latest levels, from 0 to 1, oldest first. */
  levels: number[];
  seconds: number;
  /** Why the last recording failed or ended early. */
  error?: SaywireError | undefined;
}

/** Where one recording's audio goes. Exactly one of `finish` and `discard` takes effect. */
export interface Sink {
  write(pcm: Int16Array): void;
  /** `endedMs` is when the recording was stopped, by `performance.now()`. */
  finish(endedMs: number): Promise<void>;
  discard(): void;
}

interface Running {
  sink: Sink;
  source: Promise<OpenSource | undefined>;
}

const LEVELS_KEPT = 64;
const AT_REST = { phase: 'idle', levels: Array<number>(LEVELS_KEPT).fill(0) } as const;

/** Runs one recording at a time, from a source to a sink. React only draws its state. */
export class Capture<More extends object> {
  state: CaptureState & More;
  private running: Running | undefined;
  private readonly subscribers = new Set<() => void>();

  constructor(more: More) {
    this.state = { ...AT_REST, seconds: 0, ...more };
  }

  readonly subscribe = (subscriber: () => void): (() => void) => {
    this.subscribers.add(subscriber);
    return () => this.subscribers.delete(subscriber);
  };

  /** Never rejects: a failure goes to `error`. */
  readonly stop = (): Promise<void> => this.end();

  /** Discards the recording that is under way. */
  readonly cancel = (): void => this.abandon();

  /** `openSink` is not called while another recording runs. */
  protected begin(source: AudioSource, openSink: () => Sink): void {
    if (this.running) return;
    let sink: Sink;
    try {
      sink = openSink();
    } catch (error) {
      return this.set({ error: SaywireError.from(error) });
    }
    const events: SourceEvents = {
      onAudio: (pcm, level) => {
        if (this.running !== running) return;
        const { levels, seconds } = this.state;
        this.set({ levels: [...levels.slice(1), level], seconds: seconds + samplesToSeconds(pcm.length) });
        sink.write(pcm);
      },
      onEnd: (error) => this.running === running && void this.end(error).catch(this.fail),
    };
    // Deferred, so that the recording exists before its source can deliver anything.
    const opening = Promise.resolve(events).then(source);
    const running: Running = { sink, source: opening.catch(() => undefined) };
    this.running = running;
    this.set({ phase: 'starting', seconds: 0, error: undefined });
    opening.then(
      () => this.running === running && this.state.phase === 'starting' && this.set({ phase: 'recording' }),
      (error) => this.running === running && this.abandon(SaywireError.from(error)),
    );
  }

  /** `error` is why the source ended, if the speaker did not end it. */
  protected async end(error?: SaywireError): Promise<void> {
    const { running } = this;
    if (!running || this.state.phase === 'finishing') return;
    const stoppedMs = this.state.phase === 'recording' ? performance.now() : undefined;
    this.set({ phase: 'finishing' });
    try {
      await (await running.source)?.stop();
      if (this.running === running) await running.sink.finish(stoppedMs ?? performance.now());
    } catch (failure) {
      error = SaywireError.from(failure);
    }
    if (this.running !== running) return;
    this.running = undefined;
    this.set({ ...AT_REST, error });
  }

  /** For work that nobody awaits. An earlier error is its likelier cause, and stays. */
  protected readonly fail = (failure: unknown): void =>
    this.set({ error: this.state.error ?? SaywireError.from(failure) });

  protected set(change: Partial<CaptureState> | Partial<More>): void {
    this.state = { ...this.state, ...change };
    for (const subscriber of this.subscribers) subscriber();
  }

  private abandon(error?: SaywireError): void {
    const { running } = this;
    if (!running) return;
    this.running = undefined;
    running.sink.discard();
    running.source.then((source) => source?.stop()).catch(this.fail);
    this.set({ ...AT_REST, seconds: 0, error });
  }
}
