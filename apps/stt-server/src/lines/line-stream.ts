import { randomUUID } from 'node:crypto';
import {
  DEFAULT_PARTIAL_INTERVAL_MS,
  LIMITS,
  samplesToSeconds,
  SaywireError,
  secondsToSamples,
  type Line,
  type Resume,
  type ServerMessage,
  type StreamOptions,
} from '@saywire/protocol';
import type { Metrics } from '../metrics/metrics.js';
import type { JobQueue } from '../scheduling/job.js';
import type { OpenSpeakers, StreamSpeakers } from '../speakers/stream-speakers.js';
import type { VoiceScorer } from '../voice/voice-detector.js';
import { LineOutbox, type Release } from './line-outbox.js';
import { MAX_LINE_SECONDS, PAUSE_CURVES } from './line-policy.js';
import { LineRecognizer, type LineContext } from './line-recognizer.js';
import { splitSegment, type OpenSegment, type Segment } from './segmenter.js';
import { VoiceTrack } from './voice-track.js';

/** Past this much audio that the detector has not seen, the sender is made to wait. */
const MAX_UNSCORED_SAMPLES = secondsToSamples(30);
const MAX_UNANSWERED_FLUSHES = 256;
/** A live stream that is further behind than this is catching up, and its partials would be stale on arrival. */
const KEEPING_UP_SAMPLES = secondsToSamples(1);
/** Only a live stream's first lines count as finals, so a fast sender cannot crowd out people who are speaking. */
const URGENT_LINES = 2;

export interface StreamServices {
  voice: VoiceScorer;
  jobs: JobQueue;
  metrics: Pick<Metrics, 'releaseToText' | 'firstPartial' | 'shedPartials' | 'audioSeconds'>;
  maxRequestSeconds: number;
  /** The final reuses the work of the partials, so they are made even for a client that wants none. */
  hops?: boolean | undefined;
  /** How many lines may wait for their text before the stream stops reading. */
  maxPendingLines: number;
  speakers?: OpenSpeakers | undefined;
}

export interface StreamOutput {
  send(message: ServerMessage): void;
  /** `isFull` may have turned false. */
  onRoom(): void;
  /** Called once: after `done` or `error`, or on `cancel`. */
  onEnd(error?: SaywireError): void;
}

/** One stream: its audio goes to the track, each line found there to a recognizer, and their results to the outbox. */
export class LineStream {
  readonly id: string;
  private readonly live: boolean;
  private readonly track: VoiceTrack;
  private readonly context: LineContext;
  private readonly outbox: LineOutbox;
  private readonly speakers: StreamSpeakers | undefined;
  /** Those that the track has yet to reach. */
  private readonly releases: Release[] = [];
  private open: LineRecognizer | undefined;
  private pendingLines = 0;
  private language: string | undefined;
  private state: 'open' | 'stopping' | 'ended' = 'open';

  constructor(
    options: StreamOptions & { resume?: Resume },
    private readonly services: StreamServices,
    private readonly output: StreamOutput,
  ) {
    const { resume, priority = 'live', partialIntervalMs = DEFAULT_PARTIAL_INTERVAL_MS } = options;
    this.id = resume?.streamId ?? randomUUID();
    this.live = priority === 'live';
    const start = secondsToSamples(resume?.offset ?? 0);
    this.language = resume?.language;

    const maxLineSamples = secondsToSamples(Math.min(MAX_LINE_SECONDS, services.maxRequestSeconds));
    const hasLines = this.live || !options.speakersOnly || !services.speakers;
    this.track = new VoiceTrack(
      services.voice,
      { start, pauses: PAUSE_CURVES[priority], maxLineSamples },
      {
        hasRoom: () => this.pendingLines < services.maxPendingLines,
        neededFrom: () => this.speakers?.neededFrom ?? Infinity,
        onClosed: (segment) => (hasLines ? this.closeLine(segment) : undefined),
        onFlushed: () => this.outbox.add(this.releases.shift()!),
        onProgress: (open) => this.follow(hasLines ? open : undefined),
        onError: (error) => this.fail(error),
      },
    );

    const { language, languages, task, prompt, hotwords, script, denoise, punctuate, requestId } = options;
    this.speakers = services.speakers?.({
      read: (from, to) => this.track.audio.view(from, to),
      split: (lineStart, at) => this.splitLine(lineStart, at),
      isReleased: () => this.unansweredReleases > 0,
      send: (message) => this.send(message),
      onChange: () => this.deliver(),
      fail: (error) => this.fail(error),
    });
    // A file's lines are divided among its speakers word by word.
    const words = options.words || (this.speakers && !this.live);
    const request = {
      language: language === 'auto' ? undefined : language,
      languages: languages?.length ? languages : undefined,
      hotwords: hotwords?.filter(Boolean),
      ...{ task, prompt, words, script, denoise, punctuate, requestId },
    };
    const hasPartials = this.live && options.partials !== false;
    this.outbox = new LineOutbox({
      start,
      completedLines: resume?.completedLines ?? 0,
      speakers: this.speakers,
      hasPartials,
      metrics: this.live ? services.metrics : undefined,
      send: (message) => this.send(message),
      onCompleted: (line) => this.moveOn(line),
      onError: (error) => this.fail(error),
      onDone: () => this.end(),
    });
    this.context = {
      // Not the stream's id: a client chooses that when it resumes, and must not reach another's cached work.
      streamId: randomUUID(),
      jobs: services.jobs,
      audio: this.track.audio,
      partialIntervalSamples: hasPartials ? secondsToSamples(partialIntervalMs / 1000) : undefined,
      hops: this.live && services.hops === true,
      request: () => ({ ...request, languageHint: this.language }),
      onPartial: (line) => this.outbox.update(line),
      onFinished: () => this.deliver(),
      onShedPartial: () => services.metrics.shedPartials.inc(),
    };
  }

  /** The sender should wait for `onRoom`. */
  get isFull(): boolean {
    if (this.speakers?.isFull || this.unansweredReleases > MAX_UNANSWERED_FLUSHES) return true;
    return this.track.unscoredSamples > MAX_UNSCORED_SAMPLES;
  }

  write(bytes: Uint8Array): void {
    if (this.state !== 'open') return;
    const before = this.track.audio.end;
    this.track.write(bytes);
    this.speakers?.hear(this.track.audio.end);
    this.services.metrics.audioSeconds.inc(samplesToSeconds(this.track.audio.end - before));
    if (samplesToSeconds(this.track.audio.end) <= LIMITS.streamSeconds) return;
    const days = LIMITS.streamSeconds / 86_400;
    this.fail(new SaywireError('limit_exceeded', `A stream may last ${days} days. Start a new one.`));
  }

  flush(): void {
    this.release('flushed');
  }

  stop(): void {
    this.release('done');
  }

  cancel(): void {
    this.end();
  }

  /** Call it regularly. A browser cannot see pings, so it learns from this that the server is alive. */
  keepAlive(): void {
    this.outbox.keepAlive();
  }

  fail(error: SaywireError): void {
    this.send({ type: 'error', ...error.toWire() });
    this.end(error);
  }

  private get unansweredReleases(): number {
    return this.releases.length + this.outbox.length - this.pendingLines;
  }

  private release(type: Release['type']): void {
    if (this.state !== 'open') return;
    if (type === 'done') this.state = 'stopping';
    this.releases.push({ type, position: this.track.audio.end, askedAtMs: performance.now() });
    this.track.flush();
    // A line may be waiting for its speaker, and now someone is waiting for the line.
    this.outbox.sendWhatIsReady();
  }

  private openLine(segment: Segment): LineRecognizer {
    this.speakers?.follow?.(segment);
    if (!this.open) {
      this.open = new LineRecognizer(segment, this.context);
      this.pendingLines++;
      this.outbox.add(this.open);
    }
    return this.open;
  }

  private closeLine(segment: Segment): void {
    if (this.state === 'ended') return;
    const line = this.openLine(segment);
    this.open = undefined;
    line.close(segment, this.finalPriority);
  }

  private get finalPriority(): 'final' | 'file' {
    return this.live && this.pendingLines <= URGENT_LINES ? 'final' : 'file';
  }

  private splitLine(lineStart: number, at: number): void {
    const line = this.outbox.lines.find(({ segment }) => segment.start === lineStart)!;
    if (line === this.open) return this.track.split(at);
    line.cancel();
    const priority = this.finalPriority;
    const parts = splitSegment(line.segment, at).map((segment) => new LineRecognizer(segment, this.context));
    this.outbox.replace(line, parts);
    this.pendingLines++;
    for (const part of parts) part.close(part.segment, priority);
  }

  private follow(open: OpenSegment | undefined): void {
    const keepingUp = this.track.unscoredSamples < KEEPING_UP_SAMPLES && this.releases.length === 0;
    if (open) this.openLine(open).follow(open, this.live && keepingUp && this.pendingLines <= URGENT_LINES);
    this.deliver();
  }

  private deliver(): void {
    this.outbox.sendWhatIsReady();
    if (this.state === 'ended') return;
    this.outbox.settle(this.track.settled);
    // Not from here: this may be running inside the track's own loop.
    queueMicrotask(() => {
      this.track.advance();
      this.output.onRoom();
    });
  }

  private moveOn(completed: Line): void {
    this.pendingLines--;
    this.language = completed.language ?? this.language;
    if (this.live) for (const line of this.outbox.lines.slice(0, URGENT_LINES)) line.hurry();
  }

  private send(message: ServerMessage): void {
    if (this.state !== 'ended') this.output.send(message);
  }

  private end(error?: SaywireError): void {
    if (this.state === 'ended') return;
    this.state = 'ended';
    this.track.end();
    this.speakers?.end();
    for (const line of this.outbox.clear()) line.cancel();
    this.output.onEnd(error);
  }
}
