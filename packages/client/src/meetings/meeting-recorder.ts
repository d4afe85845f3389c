import {
  BYTES_PER_SECOND,
  MEETING_LIMITS,
  refusesSpeakers,
  SaywireError,
  type Line,
  type Meeting,
  type SpeakerRevision,
  type StreamOptions,
} from '@saywire/protocol';
import type { TranscriptListener } from '../stream/listeners.js';
import type { StreamError } from '../stream/stream-error.js';
import type { TranscriptStream } from '../stream/transcript-stream.js';
import { emptyOutbox, memoryOutbox, type AudioOutbox } from './audio-outbox.js';
import type { Meetings } from './meetings.js';

/** The most audio that a crash can take with it. Three hours are 5,400 such parts. */
const PART_BYTES = 2 * BYTES_PER_SECOND;
/** A stream keeps what it has not recognised. Past this, it is given up, and the server transcribes the rest later. */
const MOST_BEHIND_SECONDS = 600;

/** A stream's failure also comes to its listener, which is where the recorder acts on it. */
const toldToListener = (): void => {};

export interface RecorderListener extends TranscriptListener {
  /** Saving has begun to fail, or with undefined works again. The recorder keeps trying. */
  onSaveProblem?(error: SaywireError | undefined): unknown;
  /** The meeting goes on without speakers, for that reason. */
  onNoSpeakers?(reason: string): unknown;
  /** No more lines will come. Audio is still saved, and the rest is transcribed after `stop`. */
  onLinesEnded?(error: SaywireError): unknown;
}

export interface RecorderOptions {
  listener?: RecorderListener | undefined;
  /** The default is in memory. */
  outbox?: AudioOutbox | undefined;
}

interface RecorderParts extends RecorderOptions {
  openStream(speakers: Pick<StreamOptions, 'speakers' | 'speakerCount'>): TranscriptStream;
  wantsSpeakers: boolean;
}

/**
 * A live meeting. Audio goes two ways: to a stream for its lines, and in short parts to the meeting. Saving does
 * not depend on recognition, and nothing that the server has stays in memory but the text.
 */
export class MeetingRecorder {
  private readonly listener: RecorderListener;
  private readonly outbox: AudioOutbox;
  private stream: TranscriptStream | undefined;
  private speakerWarning: string | undefined;
  private settledSeconds = 0;
  private readonly lines = new Map<string, Line>();
  private readonly unsavedLines = new Set<Line>();
  private frames: Int16Array<ArrayBuffer>[] = [];
  private writtenBytes = 0;
  private cutBytes = 0;
  private saving: Promise<void> | undefined;
  private storing: Promise<unknown> = Promise.resolve();
  private isFailing = false;

  constructor(
    private readonly meetings: Pick<Meetings, 'addAudio' | 'addLines' | 'finish'>,
    readonly meeting: Meeting,
    private readonly parts: RecorderParts,
  ) {
    this.listener = parts.listener ?? {};
    this.outbox = parts.outbox ?? memoryOutbox();
    this.listen(parts.wantsSpeakers);
  }

  get seconds(): number {
    return this.writtenBytes / BYTES_PER_SECOND;
  }

  /** Takes 16 kHz mono PCM, as it is recorded. */
  write(pcm: Int16Array): void {
    this.frames.push(new Int16Array(pcm));
    this.writtenBytes += pcm.byteLength;
    this.stream?.write(pcm).catch(toldToListener);
    if (this.stream && this.seconds - this.settledSeconds > MOST_BEHIND_SECONDS) {
      this.endLines(new SaywireError('overloaded', 'The server is not keeping up with the meeting.'));
    }
    if (this.writtenBytes - this.cutBytes < PART_BYTES) return;
    this.cutPart();
    this.saveSoon();
  }

  /** Saves the rest and finishes the meeting. If it rejects, nothing is lost: call it again. */
  async stop(): Promise<Meeting> {
    this.cutPart();
    this.saveSoon();
    // Twice at most: a stream that is refused its speakers is replaced.
    for (let stopped; this.stream !== stopped;) await (stopped = this.stream)?.stop().catch(toldToListener);
    await this.saving;
    await this.save();
    const { speakerWarning } = this;
    return this.meetings.finish(this.meeting.id, { complete: this.stream !== undefined, speakerWarning });
  }

  private listen(speakers: boolean): void {
    const { onError, ...passedOn } = this.listener;
    this.stream = this.parts.openStream(speakers ? { speakers } : { speakers, speakerCount: undefined });
    this.stream.addListener({
      onLineCompleted: (line) => line.text && this.keep(line),
      onSpeakersRevised: (revision) => this.revise(revision),
      onMessage: (message) => message.type === 'settled' && (this.settledSeconds = message.offset),
      onError: (error) => {
        const isRefusal = speakers && refusesSpeakers(error) && error.audioOffset === 0;
        if (isRefusal) return this.goOnWithoutSpeakers(error);
        this.endLines(error);
        return onError?.(error);
      },
    });
    this.stream.addListener(passedOn);
  }

  private goOnWithoutSpeakers({ message, audio }: StreamError): void {
    this.speakerWarning = message;
    this.listen(false);
    this.stream?.write(audio).catch(toldToListener);
    this.listener.onNoSpeakers?.(message);
  }

  private endLines(error: SaywireError): void {
    // The same refusal without speakers was not about them.
    if (error.message === this.speakerWarning) this.speakerWarning = undefined;
    this.stream?.cancel();
    this.stream = undefined;
    this.listener.onLinesEnded?.(error);
  }

  private keep(line: Line): void {
    this.unsavedLines.delete(this.lines.get(line.id)!);
    this.lines.set(line.id, line);
    this.unsavedLines.add(line);
  }

  private revise(revision: SpeakerRevision): void {
    for (const [id, speaker] of Object.entries(revision)) {
      const line = this.lines.get(id);
      if (line) this.keep({ ...line, speaker });
    }
  }

  private cutPart(): void {
    const pcm = new Blob(this.frames);
    const start = this.cutBytes;
    this.frames = [];
    this.cutBytes = this.writtenBytes;
    for (let at = 0; at < pcm.size; at += MEETING_LIMITS.partBytes) {
      const part = { offset: start + at, pcm: pcm.slice(at, at + MEETING_LIMITS.partBytes) };
      this.storing = this.storing.then(() => this.outbox.add(this.meeting.id, part));
      // `save` reports it.
      this.storing.catch(() => {});
    }
  }

  /** One save runs at a time. What it misses goes with the next part. */
  private saveSoon(): void {
    this.saving ??= this.save()
      .then(
        () => this.report(undefined),
        (error: unknown) => this.report(SaywireError.from(error)),
      )
      .finally(() => (this.saving = undefined));
  }

  private async save(): Promise<void> {
    await this.storing;
    await emptyOutbox(this.meetings, this.meeting.id, this.outbox);
    while (this.unsavedLines.size > 0) {
      // In order, because the server takes the last line as the point that recognition has reached.
      const batch = [...this.unsavedLines]
        .sort((a, b) => a.start - b.start)
        .slice(0, MEETING_LIMITS.partLines);
      await this.meetings.addLines(this.meeting.id, batch);
      for (const line of batch) this.unsavedLines.delete(line);
    }
  }

  private report(problem: SaywireError | undefined): void {
    if (problem || this.isFailing) this.listener.onSaveProblem?.(problem);
    this.isFailing = problem !== undefined;
  }
}
