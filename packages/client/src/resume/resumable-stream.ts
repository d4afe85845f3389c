import {
  BYTES_PER_SAMPLE,
  BYTES_PER_SECOND,
  LIMITS,
  SaywireError,
  secondsToSamples,
  type ClientMessage,
  type Resume,
  type ServerMessage,
  type StartMessage,
  type Transcript,
} from '@saywire/protocol';
import { AudioJournal } from './audio-journal.js';
import { LineMender } from './line-mender.js';

/** More than the longest line, which could otherwise never complete, and many lines of a file, in under 8 MB. */
const DEFAULT_WINDOW_SECONDS = LIMITS.wholeTakeLineSeconds + 30;

const toPosition = (seconds: number): number => secondsToSamples(seconds) * BYTES_PER_SAMPLE;

export type OutgoingFrame = ClientMessage | Uint8Array;

/**
 * One stream, carried over any number of connections. It has no sockets, timers or promises:
 * tell it what the speaker and the server did, and it says what to send and what listeners should see.
 *
 * Call `connect()` for each new connection, and send what `takeFrames()` gives after every other call.
 */
export class ResumableStream {
  private readonly journal: AudioJournal;
  private readonly lines: LineMender;
  private readonly unanswered: { type: 'flush' | 'stop'; position: number }[] = [];
  private readonly windowBytes: number;
  private streamId: string | undefined;
  private speakers: Resume['speakers'];
  private earlierText = '';
  private stopped = false;
  private sent: { start: boolean; position: number; commands: number };

  /** With `resume`, it takes over a stream that was begun elsewhere, and audio is written from that offset. */
  constructor(
    private readonly options: Omit<StartMessage, 'type'>,
    { windowSeconds = DEFAULT_WINDOW_SECONDS }: { windowSeconds?: number } = {},
  ) {
    this.windowBytes = windowSeconds * BYTES_PER_SECOND;
    this.speakers = options.resume?.speakers;
    this.lines = new LineMender(options.resume);
    this.journal = new AudioJournal(toPosition(this.lines.settled));
    this.sent = { start: false, position: this.journal.start, commands: 0 };
  }

  /** False while a whole window of audio is unsettled. More may be written, but it only queues. */
  get hasRoom(): boolean {
    return this.journal.end - this.journal.start < this.windowBytes;
  }

  /** Seconds of audio that will never be sent again. */
  get settledOffset(): number {
    return this.journal.start / BYTES_PER_SECOND;
  }

  /** Seconds of audio that a server has got through. It rises during a whole take, whose audio stays unsettled. */
  get heardOffset(): number {
    return Math.max(this.settledOffset, this.lines.heard);
  }

  write(pcm: Uint8Array): void {
    this.requireOpen();
    this.journal.append(pcm);
  }

  flush(): void {
    this.requireOpen();
    this.unanswered.push({ type: 'flush', position: this.journal.end });
  }

  stop(): void {
    if (!this.stopped) this.unanswered.push({ type: 'stop', position: this.journal.end });
    this.stopped = true;
  }

  /** Starts over from the settled offset. Nothing more from the previous connection may be passed in. */
  connect(): void {
    this.sent = { start: false, position: this.journal.start, commands: 0 };
    this.lines.reconnect();
    if (this.options.polish) this.earlierText = this.lines.takes.reconnect();
  }

  /** What the present connection has not been sent yet, in order. */
  takeFrames(): OutgoingFrame[] {
    const { sent, journal } = this;
    const frames: OutgoingFrame[] = sent.start ? [] : [this.startMessage()];
    sent.start = true;
    for (;;) {
      const command = this.unanswered[sent.commands];
      if (command && command.position <= sent.position) {
        frames.push({ type: command.type });
        sent.commands++;
        continue;
      }
      const audio = journal.frameAt(sent.position);
      if (!audio || sent.position - journal.start >= this.windowBytes) return frames;
      frames.push(audio);
      sent.position += audio.length;
    }
  }

  /** Gives what listeners should see. Throws a BrokenPromiseError if the server breaks a line promise. */
  receive(message: ServerMessage): ServerMessage[] {
    const messages = this.lines.mend(message);
    this.journal.forgetBefore(Math.min(toPosition(this.lines.settled), this.sent.position));
    if (message.type === 'flushed' && this.sent.commands > 0 && this.unanswered[0]?.type === 'flush') {
      this.unanswered.shift();
      this.sent.commands--;
    }
    if (message.type === 'speakers.state') this.speakers = message.state;
    if (message.type === 'ready') {
      if (this.streamId !== undefined) return [];
      this.streamId = message.streamId;
    }
    return messages;
  }

  /** Gives up: an open line completes with its latest partial text. Its audio stays unsettled. */
  abandon(): ServerMessage[] {
    this.stopped = true;
    return this.lines.abandon();
  }

  transcript(): Transcript {
    return this.lines.transcript(this.journal.end / BYTES_PER_SECOND);
  }

  /** A copy of the audio from `settledOffset` on. */
  unsettledAudio(): Int16Array {
    return this.journal.toSamples();
  }

  private startMessage(): ClientMessage {
    const start = { ...this.options, type: 'start' } as const;
    if (this.streamId === undefined) return start;
    const { completed, completedLines } = this.lines;
    const language = completed.findLast((line) => line.text)?.language ?? this.options.resume?.language;
    const resume = {
      streamId: this.streamId,
      offset: this.settledOffset,
      completedLines,
      ...(this.earlierText && { text: this.earlierText }),
      ...(this.speakers && { speakers: this.speakers }),
    };
    const moved = start.context && { context: this.lines.takes.movedCursor(start.context) };
    return { ...start, ...moved, resume: language ? { ...resume, language } : resume };
  }

  private requireOpen(): void {
    if (this.stopped) throw new SaywireError('bad_message', 'This stream has been stopped. Open a new one.');
  }
}
