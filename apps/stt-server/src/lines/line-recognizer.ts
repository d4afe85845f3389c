import type { Draft, Priority, Recognition, RecognitionRequest } from '@saywire/engine';
import {
  DEFAULT_PARTIAL_INTERVAL_MS,
  samplesToSeconds,
  secondsToSamples,
  type SaywireError,
} from '@saywire/protocol';
import type { Task, TaskQueue, TaskSpec } from '../scheduling/task.js';
import { END_PAD_SAMPLES } from './line-policy.js';
import type { PcmBuffer } from './pcm-buffer.js';
import type { OpenSegment, Segment } from './segmenter.js';
import { toLine, voiceOf, type UnnumberedLine } from './to-line.js';

/** With less speech than this, a model mostly guesses. */
const FIRST_PARTIAL_SAMPLES = secondsToSamples(0.5);
/** Until a young line shows text, its partials come this often, whatever the client's interval. */
const EAGER_INTERVAL_SAMPLES = secondsToSamples(0.3);
const EAGER_UNTIL_SAMPLES = secondsToSamples(2);
/** Scores come in frames of 32 ms, so without some slack a 500 ms interval would often stretch by a whole message. */
const INTERVAL_SLACK_SAMPLES = secondsToSamples(0.032);

const SLOW_INTERVAL_SAMPLES = secondsToSamples(DEFAULT_PARTIAL_INTERVAL_MS / 1000);
/**
 * With this much speech not yet heard, a partial becomes a hop. Each pass redoes the last 2 s, so shorter hops
 * are a luxury, while longer ones would all be paid for at release.
 */
const LONGEST_HOP_SAMPLES = secondsToSamples(6);
/** A held line that is longer than this may be heard in passages, which hops get out of the final's way. */
const HELD_HOPS_FROM_SAMPLES = secondsToSamples(8);
/** The scheduler takes a pause of this length for the likely end of a line, and lets its early final go at once. */
const SURE_PAUSE_SAMPLES = secondsToSamples(0.4);
const REPEAT_HEARD_SAMPLES = secondsToSamples(2);

/** What a stream's lines share. */
export interface LineContext {
  streamId: string;
  tasks: TaskQueue;
  audio: PcmBuffer;
  /** Undefined when partials are off. */
  partialIntervalSamples: number | undefined;
  /** Whether partials are also made for the final's sake, whatever the client asked for. */
  hops: boolean;
  /** Whether lines are held open through pauses. */
  wholeTake: boolean;
  /** The stream's options as the engine takes them. */
  request(): Omit<RecognitionRequest, 'pcm' | 'quality'>;
  onPartial(line: LineRecognizer): void;
  /** A checkpoint has its text, or its pause goes on. */
  onHeard(line: LineRecognizer, heard: UnnumberedLine): void;
  /** A checkpoint has its text or has failed, so the line can be followed again. */
  onCheckpointPassed(): void;
  /** The line has its `result` or its `error`. */
  onFinished(): void;
  onShedPartial(): void;
  /** Ends the stream at once, for a fault that belongs to no one line. */
  onError(error: SaywireError): void;
}

/** Gets one line recognised: partials while it grows, an early final at each pause, and a final when it closes. */
export class LineRecognizer {
  result: UnnumberedLine | undefined;
  error: SaywireError | undefined;
  private closed = false;
  private shown: { end: number; recognition?: Recognition };
  private shownAtMs = performance.now();
  private draft: Draft | undefined;
  private partial: Task | undefined;
  /** Where the audio of the latest partial ended. */
  private partialEnd: number | undefined;
  /** Where the audio of the latest update to the client ended. */
  private toldEnd = -Infinity;
  /** The early final, which becomes the final if the line ends at `end`. */
  private final: { end: number; task: Task; recognition?: Recognition; isCheckpoint?: boolean } | undefined;
  /** How long the pause had lasted when the checkpoint was last reported. */
  private heardAtPause = -Infinity;
  /** After one failure only the final is tried, so that bad audio cannot bring down a worker twice a second. */
  private speculates = true;
  private pcm: Int16Array | undefined;

  constructor(
    public segment: Segment,
    private readonly context: LineContext,
  ) {
    this.shown = { end: segment.start };
  }

  /** The line as it stands, for `line.started` and `line.updated`. */
  get current(): UnnumberedLine {
    const { words: _words, ...line } = toLine(this.segment, this.shown.recognition);
    return line;
  }

  /** A line that was cut for its length, a speaker or a language ends in the middle of speech. */
  get endsSpeech(): boolean {
    return !this.segment.isCut;
  }

  /** The line stays as it was at a checkpoint until that has its text. */
  get isAtCheckpoint(): boolean {
    return !this.closed && this.final?.isCheckpoint === true && !this.final.recognition;
  }

  /** Follows the open line. `keepingUp` is false while later audio is already waiting. */
  follow(open: OpenSegment, keepingUp: boolean): void {
    if (this.isAtCheckpoint) return;
    if (this.final && this.final.end !== open.end) this.abandonEarlyFinal();
    this.segment = open;
    this.tellHeard(open.pauseSamples);
    if (!keepingUp || !this.speculates) return;
    if (open.pauseSamples >= END_PAD_SAMPLES) {
      const pauseMs = samplesToSeconds(open.pauseSamples) * 1000;
      if (this.final) this.final.task.update({ pauseMs });
      else this.submitFinal('early-final', pauseMs);
    } else if (this.isPartialDue(open)) {
      this.partialEnd = open.end;
      const isBehind = this.hops && open.end - this.shown.end >= LONGEST_HOP_SAMPLES;
      const priority = isBehind ? 'hop' : 'partial';
      if (!this.partial) this.partial = this.submit(priority, { staleSinceMs: this.shownAtMs });
      else {
        this.context.onShedPartial();
        if (isBehind) this.partial.update({ priority });
      }
    }
  }

  /**
   * A held line may not complete for minutes, and a gateway takes a server that says nothing for a dead one. So where
   * an ordinary line would have closed, its early final is seen through even if the speaker goes on, and is reported.
   */
  checkpoint(open: OpenSegment): void {
    if (this.isAtCheckpoint) return;
    this.follow({ ...open, pauseSamples: Math.max(open.pauseSamples, SURE_PAUSE_SAMPLES) }, true);
    if (this.final) this.final.isCheckpoint = true;
    this.heardAtPause = -Infinity;
    this.tellHeard(open.pauseSamples);
  }

  close(segment: Segment, priority: 'final' | 'file'): void {
    this.segment = segment;
    this.closed = true;
    this.pcm = this.context.audio.view(segment.start, segment.end).slice();
    this.cancelPartial();
    if (this.final?.end !== segment.end) {
      this.final?.task.cancel();
      this.submitFinal(priority);
    } else if (this.final.recognition) this.finish(this.final.recognition);
    else this.final.task.update({ priority });
  }

  /** For a closed line that was waiting behind others of its stream. */
  hurry(): void {
    if (this.closed && this.final) this.final.task.update({ priority: 'final' });
  }

  cancel(): void {
    this.cancelPartial();
    this.final?.task.cancel();
  }

  private get hops(): boolean {
    const { hops, wholeTake } = this.context;
    return hops || (wholeTake && this.segment.end - this.segment.start > HELD_HOPS_FROM_SAMPLES);
  }

  private tellHeard(pauseSamples: number): void {
    const { isCheckpoint, recognition } = this.final ?? {};
    if (!isCheckpoint || !recognition || pauseSamples - this.heardAtPause < REPEAT_HEARD_SAMPLES) return;
    this.heardAtPause = pauseSamples;
    this.context.onHeard(this, toLine(this.segment, { ...recognition, words: undefined }));
  }

  /** How often a partial is made, which may be more often than one is shown. */
  private get partialIntervalSamples(): number | undefined {
    const asked = this.context.partialIntervalSamples;
    return this.hops ? Math.min(asked ?? Infinity, 2 * SLOW_INTERVAL_SAMPLES) : asked;
  }

  private isPartialDue({ end, speech }: Segment): boolean {
    const interval = this.partialIntervalSamples;
    if (interval === undefined) return false;
    const spoken = end - speech[0]![0];
    if (this.partialEnd === undefined) return spoken + INTERVAL_SLACK_SAMPLES >= FIRST_PARTIAL_SAMPLES;
    const eager = !this.shown.recognition?.text && spoken < EAGER_UNTIL_SAMPLES;
    const wait = eager ? Math.min(interval, EAGER_INTERVAL_SAMPLES) : interval;
    return end - this.partialEnd + INTERVAL_SLACK_SAMPLES >= wait;
  }

  /** The speaker went on. Work that has begun took the place of a partial, so it is kept as one. */
  private abandonEarlyFinal(): void {
    const { task, end } = this.final!;
    this.final = undefined;
    if (task.state !== 'running' || this.partialIntervalSamples === undefined) return task.cancel();
    this.partial = task;
    this.partialEnd = end;
    task.update({ priority: 'partial' });
  }

  private cancelPartial(): void {
    this.partial?.cancel();
    this.partial = undefined;
  }

  private submitFinal(priority: Priority, pauseMs?: number): void {
    this.final = { end: this.segment.end, task: this.submit(priority, { pauseMs }) };
  }

  private submit(priority: Priority, urgency: Pick<TaskSpec, 'pauseMs' | 'staleSinceMs'>): Task {
    const { context } = this;
    const quality = priority === 'partial' || priority === 'hop' ? 'partial' : 'final';
    const lineKey = `${context.streamId}@${this.segment.start}`;
    let end = this.segment.end;
    const task = context.tasks.submit({
      ...urgency,
      priority,
      streamId: context.streamId,
      lineKey,
      audioSeconds: () => samplesToSeconds(this.segment.end - this.segment.start),
      request: () => {
        end = this.segment.end;
        if (quality === 'partial') this.partialEnd = end;
        else this.cancelPartial();
        return {
          ...context.request(),
          ...(quality === 'partial' && { words: false }),
          pcm: this.pcm ?? context.audio.view(this.segment.start, end),
          ...voiceOf(this.segment),
          draft: this.draft,
          quality,
          lineKey,
        };
      },
      onResult: (recognition) => this.settle(() => this.receive(task, end, recognition)),
      onError: (error) => this.settle(() => this.receiveError(task, error)),
    });
    return task;
  }

  /** Takes in a task's outcome, which may be the one that a checkpoint was waiting for. */
  private settle(takeIn: () => void): void {
    const wasWaiting = this.isAtCheckpoint;
    takeIn();
    if (!wasWaiting || this.isAtCheckpoint) return;
    this.tellHeard(0);
    this.context.onCheckpointPassed();
  }

  private receive(task: Task, end: number, recognition: Recognition): void {
    if (task === this.final?.task) {
      if (this.closed) return this.finish(recognition);
      this.final.recognition = recognition;
      this.partialEnd = end;
    }
    // Either this is the partial, or it has overtaken it.
    this.cancelPartial();
    if (end < this.shown.end || (task !== this.final?.task && this.final?.recognition)) return;
    this.shown = { end, recognition };
    this.shownAtMs = performance.now();
    this.draft = recognition.draft ?? this.draft;
    // Early finals come at every pause, which may be more often than the client asked to hear.
    const interval = this.context.partialIntervalSamples ?? 0;
    if (interval > SLOW_INTERVAL_SAMPLES && end - this.toldEnd + INTERVAL_SLACK_SAMPLES < interval) return;
    this.toldEnd = end;
    this.context.onPartial(this);
  }

  private receiveError(task: Task, error: SaywireError): void {
    this.speculates = false;
    if (task === this.partial) this.partial = undefined;
    else this.final = undefined;
    if (!this.closed) return;
    this.error = error;
    this.context.onFinished();
  }

  private finish(recognition: Recognition): void {
    this.result = toLine(this.segment, recognition);
    this.final = this.pcm = undefined;
    this.context.onFinished();
  }
}
