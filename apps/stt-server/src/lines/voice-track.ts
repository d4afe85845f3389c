import type { SaywireError } from '@saywire/protocol';
import {
  FRAME_SAMPLES,
  LIVE_REQUEST_SAMPLES,
  type VoiceRequest,
  type VoiceScores,
  type VoiceState,
} from '../voice/frames.js';
import type { VoiceScorer, VoiceSource } from '../voice/voice-detector.js';
import { END_PAD_SAMPLES, SECOND_HEARING } from './line-policy.js';
import { PcmBuffer } from './pcm-buffer.js';
import type { LineFinder, OpenSegment, Segment } from './segmenter.js';

const MAX_REQUEST_SAMPLES = 128 * FRAME_SAMPLES;

export interface TrackListener {
  /** While false, no more audio is scored. Call `advance` when it may have changed. */
  hasRoom(): boolean;
  /** Audio is kept from here on, even when its lines have closed. */
  neededFrom(): number;
  onClosed(segment: Segment): void;
  /** Every line before the oldest unanswered `flush` has closed. */
  onFlushed(position: number): void;
  /** Called after each batch of scores, not each frame, so a pause that is already over is never acted on. */
  onProgress(open: OpenSegment | undefined): void;
  onError(error: SaywireError): void;
}

/** One stream's audio on its way through the voice detector and the segmenter, with its flushes in their places. */
export class VoiceTrack implements VoiceSource {
  readonly audio: PcmBuffer;
  private segmenter: LineFinder;
  /** Where the take began, for as long as it may need a second hearing. */
  private shortTakeFrom: number | undefined;
  /** The second hearing that the next flush is waiting for, and then the highest score in it. */
  private secondHearing: { from: number; voicePeak?: number } | undefined;
  private readonly flushes: number[] = [];
  private state: VoiceState | undefined;
  /** How many samples the detector has in hand. */
  private scoringSamples = 0;
  private ended = false;

  constructor(
    private readonly voice: VoiceScorer,
    start: number,
    private readonly segmenterFrom: (start: number) => LineFinder,
    private readonly listener: TrackListener,
  ) {
    this.audio = new PcmBuffer(start);
    this.segmenter = segmenterFrom(start);
    this.shortTakeFrom = start;
  }

  get unscoredSamples(): number {
    return this.audio.end - this.segmenter.position;
  }

  get settled(): number {
    return this.shortTakeFrom ?? this.secondHearing?.from ?? this.segmenter.settled;
  }

  get open(): OpenSegment | undefined {
    return this.segmenter.open;
  }

  write(bytes: Uint8Array): void {
    this.audio.append(bytes);
    this.advance();
  }

  flush(): void {
    this.flushes.push(this.audio.end);
    this.advance();
  }

  /** Closes the open line at `at`, and opens the next there. */
  split(at: number): void {
    this.shortTakeFrom = undefined;
    this.listener.onClosed(this.segmenter.split(at));
    if (!this.ended) this.listener.onProgress(this.segmenter.open);
  }

  end(): void {
    this.ended = true;
  }

  /** Answers the flushes that need no more scores, and asks for the scores that are needed. */
  advance(): void {
    if (this.ended || this.scoringSamples > 0) return;
    while (this.flushes.length > 0 && !this.needsScores()) {
      if (this.startSecondHearing()) break;
      const position = this.flushes.shift()!;
      const closed = this.segmenter.flush(position);
      if (closed) closed.voicePeak = Math.max(closed.voicePeak ?? 0, this.secondHearing?.voicePeak ?? 0);
      this.secondHearing = undefined;
      this.shortTakeFrom = position;
      // Each take is heard afresh, as it would be on a stream of its own.
      this.state = undefined;
      if (closed) this.listener.onClosed(closed);
      this.audio.forgetBefore(Math.min(position, this.listener.neededFrom()));
      this.listener.onFlushed(position);
    }
    if (this.needsScores() && this.listener.hasRoom()) {
      this.voice.enqueue(this, this.flushes.length > 0 || this.unscoredSamples > LIVE_REQUEST_SAMPLES);
    }
  }

  take(): VoiceRequest | undefined {
    if (this.ended || this.scoringSamples > 0 || !this.needsScores()) return undefined;
    if (this.secondHearing) return this.takeAgain(this.secondHearing.from);
    const { position } = this.segmenter;
    const waiting = Math.min(this.samplesBeforeFlush, MAX_REQUEST_SAMPLES);
    const round = this.flushes.length > 0 ? Math.ceil : Math.floor;
    const pcm = new Int16Array(round(waiting / FRAME_SAMPLES) * FRAME_SAMPLES);
    this.scoringSamples = Math.min(waiting, pcm.length);
    pcm.set(this.audio.view(position, position + this.scoringSamples));
    return { pcm, state: this.state };
  }

  deliver({ probabilities, energies, state }: VoiceScores): void {
    if (this.ended) return;
    if (!this.secondHearing) this.pushFrames(probabilities, energies);
    else {
      this.secondHearing.voicePeak = Math.max(...probabilities);
      // A line that is open has been announced, so it stays, and takes only the higher score.
      if (!this.segmenter.open) {
        this.segmenter = this.segmenterFrom(this.secondHearing.from);
        const { silentFrames } = SECOND_HEARING;
        this.pushFrames(probabilities.subarray(silentFrames), energies.subarray(silentFrames));
      }
    }
    // Copies, because the scores are views of one buffer that holds the whole batch.
    this.state = { recurrent: state.recurrent.slice(), context: state.context.slice(), peak: state.peak };
    this.scoringSamples = 0;
    this.advance();
    if (!this.ended) this.listener.onProgress(this.segmenter.open);
    this.audio.forgetBefore(Math.min(this.settled, this.listener.neededFrom()));
  }

  fail(error: SaywireError): void {
    if (!this.ended) this.listener.onError(error);
  }

  private pushFrames(probabilities: Float32Array, energies: Float32Array): void {
    for (const [index, probability] of probabilities.entries()) {
      const samples = Math.min(FRAME_SAMPLES, this.scoringSamples - index * FRAME_SAMPLES);
      // Whether a take's short last frame was scored depends on timing, so it counts only where it always would be.
      if (samples < FRAME_SAMPLES && !this.segmenter.nearlyOpen) break;
      const closed = this.segmenter.push(probability, energies[index]!, samples);
      const isLong = this.segmenter.position - (this.shortTakeFrom ?? 0) > SECOND_HEARING.takeSamples;
      if (closed || isLong) this.shortTakeFrom = undefined;
      if (closed) this.listener.onClosed(closed);
    }
  }

  /** Whether the take that the next flush ends is to be scored again first. */
  private startSecondHearing(): boolean {
    const from = this.shortTakeFrom;
    this.shortTakeFrom = undefined;
    if (from === undefined) return false;
    const samples = this.flushes[0]! - from;
    if (samples < FRAME_SAMPLES || samples > SECOND_HEARING.takeSamples) return false;
    const { open } = this.segmenter;
    // After a pause, the line's early final has already gone with the first score.
    const isSettled = open && (open.start > from || open.pauseSamples >= END_PAD_SAMPLES);
    if (isSettled || (open?.voicePeak ?? 0) >= SECOND_HEARING.surePeak) return false;
    this.secondHearing = { from };
    return true;
  }

  private takeAgain(from: number): VoiceRequest {
    const { silentFrames } = SECOND_HEARING;
    this.scoringSamples = this.flushes[0]! - from;
    const pcm = new Int16Array(
      (silentFrames + Math.ceil(this.scoringSamples / FRAME_SAMPLES)) * FRAME_SAMPLES,
    );
    pcm.set(this.audio.view(from, this.flushes[0]!), silentFrames * FRAME_SAMPLES);
    return { pcm };
  }

  private get samplesBeforeFlush(): number {
    return (this.flushes[0] ?? this.audio.end) - this.segmenter.position;
  }

  private needsScores(): boolean {
    if (this.secondHearing) return this.secondHearing.voicePeak === undefined;
    const waiting = this.samplesBeforeFlush;
    return waiting >= FRAME_SAMPLES || (waiting > 0 && this.flushes.length > 0 && this.segmenter.nearlyOpen);
  }
}
