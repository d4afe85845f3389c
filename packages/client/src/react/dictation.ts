import { textOf, type Line, type StreamOptions, type Transcript } from '@saywire/protocol';
import type { BaseClient } from '../base-client.js';
import { StreamError } from '../stream/stream-error.js';
import { microphone, replay, type AudioSource } from './audio-source.js';
import { Capture, type Sink } from './capture.js';

export interface TakeLine extends Line {
  /** False while the text may still change. */
  final: boolean;
}

/** One recording, from `start` to `stop`. */
export interface Take {
  lines: TakeLine[];
  /** Once the take has ended. With `polish`, it has the polished `text`, `raw` and `timings`. */
  result?: Transcript;
  /** From the end of the recording to `result`. */
  waitMs?: number;
}

export interface DictationFacts {
  takes: Take[];
  /** The connection broke. Recording goes on, and the text catches up. */
  reconnecting: boolean;
  /** Such as `quota_low`, from the latest take. */
  warning?: { code: string; message: string } | undefined;
}

export interface DictationOptions extends StreamOptions {
  /** The default is the microphone. */
  source?: AudioSource;
}

const FIRST_LINE_ID = '1';

export const textOfTake = ({ lines, result }: Take): string => result?.text ?? textOf(lines);

/** Streams each recording to the server, and keeps its lines. */
export class Dictation extends Capture<DictationFacts> {
  private options: StreamOptions = {};

  constructor(private readonly client: Pick<BaseClient, 'stream'>) {
    super({ takes: [], reconnecting: false });
  }

  /** Call it from a click or a key press. It does nothing while a take is under way. */
  readonly start = ({ source = microphone(), ...options }: DictationOptions = {}): void =>
    this.begin(source, () => this.openTake(options));

  /** Sends the audio that the last take could not deliver, with that take's options unless others are given. */
  readonly retry = (options = this.options): void => {
    const { error, phase } = this.state;
    if (phase !== 'idle' || !(error instanceof StreamError) || error.audio.length === 0) return;
    const unconfirmed = this.state.takes.at(-1)!.lines.find((line) => !line.final);
    this.editLines((lines) => lines.filter((line) => line.final));
    // It may be the whole take, so it stays on show until the new stream's first line takes its place.
    const lines = unconfirmed ? [{ ...unconfirmed, id: FIRST_LINE_ID, start: 0 }] : [];
    this.begin(replay(error.audio), () => this.openTake(options, lines));
  };

  readonly clear = (): void => {
    if (this.state.phase === 'idle') this.set({ takes: [], seconds: 0, error: undefined });
  };

  private openTake(options: StreamOptions, lines: TakeLine[] = []): Sink {
    // Connects while the microphone opens. A failure meanwhile is picked up by `finish`.
    const stream = this.client.stream(options);
    let isDiscarded = false;
    stream.addListener({
      onLineUpdated: (line) => this.show({ ...line, final: false }),
      onLineHeard: (line) => this.show({ ...line, final: false }),
      onLineCompleted: (line) => this.show({ ...line, final: true }),
      onConnectionChanged: (state) => this.set({ reconnecting: state === 'reconnecting' }),
      onWarning: (warning) => this.set({ warning }),
      onError: this.stop,
    });
    this.options = options;
    this.set({ takes: [...this.state.takes, { lines }], warning: undefined });
    return {
      // The stream's failure comes to its listener, and `finish` reports it.
      write: (pcm) => void stream.write(pcm).catch(() => {}),
      finish: async (endedMs) => {
        try {
          const result = await stream.stop();
          if (isDiscarded) return;
          this.editLines((lines) => lines.filter((line) => line.final));
          this.editTake({ result, waitMs: performance.now() - endedMs });
        } catch (failure) {
          if (!isDiscarded && failure instanceof StreamError) this.unconfirm(failure.audioOffset);
          throw failure;
        } finally {
          if (!isDiscarded) this.set({ reconnecting: false });
        }
      },
      discard: () => {
        isDiscarded = true;
        stream.cancel();
        this.set({ takes: this.state.takes.slice(0, -1), reconnecting: false });
      },
    };
  }

  private show(line: TakeLine): void {
    this.editLines((lines) => [...lines.filter(({ id }) => id !== line.id), ...(line.text ? [line] : [])]);
  }

  /** The server never confirmed the text from here on. */
  private unconfirm(offset: number): void {
    this.editLines((lines) => lines.map((line) => ({ ...line, final: line.start < offset })));
  }

  private editLines(edit: (lines: TakeLine[]) => TakeLine[]): void {
    this.editTake({ lines: edit(this.state.takes.at(-1)!.lines) });
  }

  private editTake(change: Partial<Take>): void {
    const { takes } = this.state;
    this.set({ takes: takes.with(-1, { ...takes.at(-1)!, ...change }) });
  }
}
