import type { SaywireError } from '@saywire/protocol';
import {
  FRAME_SAMPLES,
  LIVE_REQUEST_SAMPLES,
  type VoiceRequest,
  type VoiceScores,
  type VoiceState,
} from '../voice/frames.js';
import type { VoiceScorer, VoiceSource } from '../voice/voice-detector.js';
import { PcmBuffer } from './pcm-buffer.js';
import { Segmenter, type OpenSegment, type Segment, type SegmenterOptions } from './segmenter.js';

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
  private readonly segmenter: Segmenter;
  private readonly flushes: number[] = [];
  private state: VoiceState | undefined;
  /** How many samples the detector has in hand. */
  private scoringSamples = 0;
  private ended = false;

  constructor(
    private readonly voice: VoiceScorer,
    options: SegmenterOptions,
    private readonly listener: TrackListener,
  ) {
    this.audio = new PcmBuffer(options.start);
    this.segmenter = new Segmenter(options);
  }

  get unscoredSamples(): number {
    return this.audio.end - this.segmenter.position;
  }

  get settled(): number {
    return this.segmenter.settled;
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
      const position = this.flushes.shift()!;
      const closed = this.segmenter.flush(position);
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
    for (const [index, probability] of probabilities.entries()) {
      const samples = Math.min(FRAME_SAMPLES, this.scoringSamples - index * FRAME_SAMPLES);
      // Whether a take's short last frame was scored depends on timing, so it counts only where it always would be.
      if (samples < FRAME_SAMPLES && !this.segmenter.nearlyOpen) break;
      const closed = this.segmenter.push(probability, energies[index]!, samples);
      if (closed) this.listener.onClosed(closed);
    }
    // Copies, because the scores are views of one buffer that holds the whole batch.
    this.state = { recurrent: state.recurrent.slice(), context: state.context.slice(), peak: state.peak };
    this.scoringSamples = 0;
    this.advance();
    if (!this.ended) this.listener.onProgress(this.segmenter.open);
    this.audio.forgetBefore(Math.min(this.segmenter.settled, this.listener.neededFrom()));
  }

  fail(error: SaywireError): void {
    if (!this.ended) this.listener.onError(error);
  }

  private get samplesBeforeFlush(): number {
    return (this.flushes[0] ?? this.audio.end) - this.segmenter.position;
  }

  private needsScores(): boolean {
    const waiting = this.samplesBeforeFlush;
    return waiting >= FRAME_SAMPLES || (waiting > 0 && this.flushes.length > 0 && this.segmenter.nearlyOpen);
  }
}
