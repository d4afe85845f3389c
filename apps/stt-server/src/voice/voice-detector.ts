import { SaywireError } from '@saywire/protocol';
import { retryIfChildLost, SupervisedChild, type ChildState } from '@saywire/system';
import { childEntry } from '../workers/child-entry.js';
import type { VoiceContract, VoiceRequest, VoiceScores } from './frames.js';

/** A run costs about as much for one stream as for ten, so audio that nobody is waiting on gathers this long. */
const MIN_BATCH_GAP_MS = 20;
/** A release may have to wait for the batch under way, so a batch stops growing here: a few milliseconds of work. */
const BATCH_SAMPLES = 160 * 512;
const HANG_TIMEOUT_MS = 20_000;

/** A stream with audio to score. It is asked for the audio when the batch leaves, so late frames get in too. */
export interface VoiceSource {
  take(): VoiceRequest | undefined;
  deliver(scores: VoiceScores): void;
  fail(error: SaywireError): void;
}

export interface VoiceScorer {
  /** `urgent` means that someone is waiting: a release, or a backlog. */
  enqueue(source: VoiceSource, urgent: boolean): void;
}

type Batch = { source: VoiceSource; request: VoiceRequest }[];

/** Gathers the streams' audio into batches for the voice child, one batch at a time. */
export class VoiceDetector implements VoiceScorer {
  private readonly child: SupervisedChild<VoiceContract>;
  private readonly waiting = new Set<VoiceSource>();
  private urgent = false;
  private busy = false;
  private sentAtMs = -Infinity;
  private timer: NodeJS.Timeout | undefined;
  private immediate: NodeJS.Immediate | undefined;

  constructor(onState: (state: ChildState, error?: SaywireError) => void) {
    this.child = new SupervisedChild<VoiceContract>({
      name: 'voice detector',
      entry: childEntry('voice/voice-child'),
      setup: null,
      hangTimeoutMs: HANG_TIMEOUT_MS,
      onState: (state, error) => {
        onState(state, error);
        this.schedule();
      },
    });
  }

  get started(): Promise<unknown> {
    return this.child.started;
  }

  get state(): ChildState {
    return this.child.state;
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  enqueue(source: VoiceSource, urgent: boolean): void {
    this.waiting.add(source);
    this.urgent ||= urgent;
    this.schedule();
  }

  close(): Promise<void> {
    clearTimeout(this.timer);
    return this.child.close();
  }

  private schedule(): void {
    if (this.busy || this.immediate || this.waiting.size === 0) return;
    if (this.state !== 'ready' && this.state !== 'failed') return;
    const waitMs = this.urgent ? 0 : this.sentAtMs + MIN_BATCH_GAP_MS - performance.now();
    // Not at once: a flush usually comes in the same packet as the last audio, and can share its round trip.
    if (waitMs <= 0) this.immediate = setImmediate(() => this.send());
    else this.timer ??= setTimeout(() => this.send(), waitMs);
  }

  private takeBatch(): Batch {
    const batch: Batch = [];
    let samples = 0;
    for (const source of this.waiting) {
      if (samples >= BATCH_SAMPLES) break;
      this.waiting.delete(source);
      const request = source.take();
      if (request) batch.push({ source, request });
      samples += request?.pcm.length ?? 0;
    }
    this.urgent = this.waiting.size > 0;
    return batch;
  }

  private send(): void {
    clearTimeout(this.timer);
    clearImmediate(this.immediate);
    this.timer = this.immediate = undefined;
    const batch = this.takeBatch();
    if (batch.length === 0) return;
    this.busy = true;
    this.sentAtMs = performance.now();
    const sendNext = (): void => {
      this.busy = false;
      this.schedule();
    };
    this.score(batch).then(sendNext, (error: unknown) => {
      for (const { source } of batch) source.fail(SaywireError.from(error));
      sendNext();
    });
  }

  /** Each request carries its stream's state, so a new child can take over. A batch is tried while there is one. */
  private async score(batch: Batch): Promise<void> {
    const scores = await retryIfChildLost(Infinity, async () => {
      await this.child.restarted();
      if (this.state !== 'ready')
        throw new SaywireError('worker_failed', 'The voice detector is not running.');
      return this.child.call(batch.map(({ request }) => request));
    });
    batch.forEach(({ source }, index) => source.deliver(scores[index]!));
  }
}
