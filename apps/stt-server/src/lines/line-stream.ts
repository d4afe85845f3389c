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
import type { SpeechOutput } from '@saywire/serving';
import type { Metrics } from '../metrics/metrics.js';
import type { TaskQueue } from '../scheduling/task.js';
import type { OpenSpeakers, StreamSpeakers } from '../speakers/stream-speakers.js';
import type { VoiceScorer } from '../voice/voice-detector.js';
import { FileLines } from './file-lines.js';
import { LanguageChanges } from './language-changes.js';
import { LineOutbox, type Release } from './line-outbox.js';
import { HELD_LINE, MAX_LINE_SECONDS, PAUSE_CURVES, STRETCH } from './line-policy.js';
import { LineRecognizer, type LineContext } from './line-recognizer.js';
import { Segmenter, splitSegment, type OpenSegment, type Segment } from './segmenter.js';
import { TakeSegmenter } from './take-segmenter.js';
import { VoiceTrack } from './voice-track.js';

/** Past this much audio that the detector has not seen, the sender is made to wait. */
const MAX_UNSCORED_SAMPLES = secondsToSamples(30);
const MAX_UNANSWERED_FLUSHES = 256;
/** A live stream that is further behind than this is catching up, and its partials would be stale on arrival. */
const KEEPING_UP_SAMPLES = secondsToSamples(1);
/** Only a live stream's first lines count as finals, so a fast sender cannot crowd out people who are speaking. */
const URGENT_LINES = 2;
/** With a release this near, a held line goes straight on to its final, and stops at no checkpoint. */
const NEAR_RELEASE_SAMPLES = secondsToSamples(10);

export interface StreamServices {
  voice: VoiceScorer;
  tasks: TaskQueue;
  metrics: Pick<Metrics, 'releaseToText' | 'firstPartial' | 'shedPartials' | 'audioSeconds'>;
  maxRequestSeconds: number;
  /**
   * The model's cost grows only in step with the new audio. A final then reuses the work of the partials, so they are
   * made even for a client that wants none, and hearing past each stretch of a file costs little.
   */
  keepsState?: boolean | undefined;
  /** The queue of a model that can tell a language without writing the words. */
  languageTasks?: TaskQueue | undefined;
  /** False if the model gives no word times. A file's lines are then heard one by one. */
  wordTimes?: boolean | undefined;
  /** The model writes capitals and punctuation itself. */
  writesSentences?: boolean | undefined;
  /** How many lines may wait for their text before the stream stops reading. */
  maxPendingLines: number;
  speakers?: OpenSpeakers | undefined;
}

/** One stream: its audio goes to the track, each line found there to a recognizer, and their results to the outbox. */
export class LineStream {
  readonly id: string;
  private readonly live: boolean;
  private readonly track: VoiceTrack;
  private readonly context: LineContext;
  private readonly outbox: LineOutbox;
  private readonly speakers: StreamSpeakers | undefined;
  private senderTimer: NodeJS.Timeout | undefined;
  /** For a file whose lines are heard together. */
  private readonly fileLines: FileLines | undefined;
  /** For a stream that hears across pauses, and whose language may change at one. */
  private readonly languages: LanguageChanges | undefined;
  /** Each `flush` or `stop` whose audio the voice detector has not finished. */
  private readonly releases: Release[] = [];
  private open: LineRecognizer | undefined;
  private pendingLines = 0;
  private language: string | undefined;
  private state: 'open' | 'stopping' | 'ended' = 'open';

  constructor(
    options: StreamOptions & { resume?: Resume },
    private readonly services: StreamServices,
    private readonly output: SpeechOutput,
  ) {
    const { resume, priority = 'live', partialIntervalMs = DEFAULT_PARTIAL_INTERVAL_MS } = options;
    this.id = resume?.streamId ?? randomUUID();
    this.live = priority === 'live';
    const start = secondsToSamples(resume?.offset ?? 0);
    this.language = resume?.language;

    const maxLineSamples = secondsToSamples(Math.min(MAX_LINE_SECONDS, services.maxRequestSeconds));
    const hasLines = this.live || !options.speakersOnly || !services.speakers;
    const wholeTake =
      this.live && options.wholeTake === true && services.maxRequestSeconds >= HELD_LINE.mostSeconds;
    this.track = new VoiceTrack(
      services.voice,
      start,
      (from) => {
        const rules = { start: from, pauses: PAUSE_CURVES[priority], maxLineSamples };
        return wholeTake ? new TakeSegmenter(rules, (open) => this.holdLine(open)) : new Segmenter(rules);
      },
      {
        hasRoom: () => this.hasRoom,
        neededFrom: () => this.neededFrom,
        onClosed: (segment) => (hasLines ? this.closeLine(segment) : undefined),
        onFlushed: () => {
          this.fileLines?.flush();
          this.outbox.add(this.releases.shift()!);
        },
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
      ...{ task, prompt, words, script, denoise, punctuate, requestId, wholeTake },
    };
    const hasPartials = this.live && options.partials !== false;
    this.outbox = new LineOutbox({
      start,
      completedLines: resume?.completedLines ?? 0,
      speakers: this.speakers,
      hasPartials,
      writesSentences: services.writesSentences === true,
      mayBeSplit: (line) => this.languages?.isWaiting(line) ?? false,
      metrics: this.live ? services.metrics : undefined,
      send: (message) => this.send(message),
      onCompleted: (line) => this.moveOn(line),
      onError: (error) => this.fail(error),
      onDone: () => this.end(),
    });
    this.context = {
      // Not the stream's id: a client chooses that when it resumes, and must not reach another's cached work.
      streamId: randomUUID(),
      tasks: services.tasks,
      audio: this.track.audio,
      partialIntervalSamples: hasPartials ? secondsToSamples(partialIntervalMs / 1000) : undefined,
      hops: this.live && services.keepsState === true,
      wholeTake,
      request: () => ({ ...request, languageHint: this.language }),
      onPartial: (line) => this.outbox.update(line),
      onHeard: (line, heard) => this.outbox.heard(line, heard),
      onCheckpointPassed: () => this.follow(this.track.open),
      onFinished: () => this.deliver(),
      onShedPartial: () => services.metrics.shedPartials.inc(),
      onError: (error) => this.fail(error),
    };
    // A translation's words do not follow the audio closely enough to be shared out by their times.
    const gathers = !this.live && services.wordTimes !== false && task !== 'translate';
    // Parakeet writes each of its languages as it comes, so its stretches are checked only if several are named.
    const checks = wholeTake || (gathers && (!services.keepsState || request.languages !== undefined));
    if (checks && services.languageTasks && !request.language && request.languages?.length !== 1)
      this.languages = new LanguageChanges(services.languageTasks, this.context, () =>
        this.splitAtLanguageChanges(),
      );
    if (gathers) this.fileLines = new FileLines(this.context, services.keepsState === true, this.languages);
  }

  get hasAudio(): boolean {
    return this.track.audio.capacity > 0;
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

  /** The audio is kept from here on, even when its lines have closed. */
  private get neededFrom(): number {
    const splittable = this.live && this.languages ? this.outbox.lines[0]?.segment.start : undefined;
    return Math.min(
      ...[this.speakers?.neededFrom, this.fileLines?.neededFrom, splittable].map((at) => at ?? Infinity),
    );
  }

  private get hasRoom(): boolean {
    const isBehind = this.track.unscoredSamples >= KEEPING_UP_SAMPLES;
    if (this.open?.isAtCheckpoint && isBehind && !this.isNearRelease) return false;
    return (this.fileLines?.pendingStretches ?? this.pendingLines) < this.services.maxPendingLines;
  }

  private get isNearRelease(): boolean {
    const scored = this.track.audio.end - this.track.unscoredSamples;
    return (this.releases[0]?.position ?? Infinity) - scored < NEAR_RELEASE_SAMPLES;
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

  private followFileLine(fileLines: FileLines, segment: Segment): void {
    const opened = fileLines.follow(segment);
    if (!opened) return;
    this.pendingLines++;
    this.outbox.add(opened);
  }

  /** A sender who has stopped may be waiting for the lines so far, so they do not wait for more audio. */
  private watchSender(fileLines: FileLines): void {
    this.senderTimer ??= setTimeout(() => {
      if (this.track.unscoredSamples < KEEPING_UP_SAMPLES) fileLines.flush();
    }, STRETCH.idleSenderMs).unref();
    this.senderTimer.refresh();
  }

  private closeLine(segment: Segment): void {
    if (this.state === 'ended') return;
    if (this.fileLines) {
      this.followFileLine(this.fileLines, segment);
      return this.fileLines.close();
    }
    const line = this.openLine(segment);
    this.open = undefined;
    this.languages?.follow(segment, this.finalPriority);
    line.close(segment, this.finalPriority);
  }

  private holdLine(open: OpenSegment): void {
    if (this.state !== 'ended' && !this.isNearRelease) this.openLine(open).checkpoint(open);
  }

  private get finalPriority(): 'final' | 'file' {
    return this.live && this.pendingLines <= URGENT_LINES ? 'final' : 'file';
  }

  private splitAtLanguageChanges(): void {
    if (!this.live) return;
    for (let index = 0, line; (line = this.outbox.lines[index]); index++) {
      const segment = line === this.open ? this.track.open! : line.segment;
      const at = this.languages!.firstChange(segment);
      if (at === undefined) continue;
      if (line !== this.open) for (const part of splitSegment(segment, at)) this.speakers?.follow?.(part);
      this.splitLine(segment.start, at);
    }
    this.deliver();
  }

  private splitLine(lineStart: number, at: number): void {
    const line = this.outbox.lines.find(({ segment }) => segment.start === lineStart)!;
    if (line === this.open) return this.track.split(at);
    line.cancel?.();
    const priority = this.finalPriority;
    const parts = splitSegment(line.segment, at).map((segment) => new LineRecognizer(segment, this.context));
    this.outbox.replace(line, parts);
    this.pendingLines++;
    for (const part of parts) part.close(part.segment, priority);
  }

  private follow(open: OpenSegment | undefined): void {
    const keepingUp = this.track.unscoredSamples < KEEPING_UP_SAMPLES && this.releases.length === 0;
    if (this.state === 'ended') return;
    if (this.fileLines) {
      if (open) this.followFileLine(this.fileLines, open);
      this.fileLines.settle(this.track.settled);
      this.watchSender(this.fileLines);
    } else if (open) {
      this.languages?.follow(open, 'hop');
      this.openLine(open).follow(open, this.live && keepingUp && this.pendingLines <= URGENT_LINES);
    }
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
    this.languages?.forgetBefore(secondsToSamples(completed.start + completed.duration));
    this.language = completed.language ?? this.language;
    if (this.live) for (const line of this.outbox.lines.slice(0, URGENT_LINES)) line.hurry?.();
  }

  private send(message: ServerMessage): void {
    if (this.state !== 'ended') this.output.send(message);
  }

  private end(error?: SaywireError): void {
    if (this.state === 'ended') return;
    this.state = 'ended';
    this.track.end();
    this.speakers?.end();
    clearTimeout(this.senderTimer);
    this.fileLines?.cancel();
    this.languages?.forgetBefore(Infinity);
    for (const line of this.outbox.clear()) line.cancel?.();
    this.output.onEnd(error);
  }
}
