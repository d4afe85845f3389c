import { PRIORITIES } from '@saywire/engine';
import type { ActiveRequest } from '@saywire/engine/toolkit';
import { OUT_OF_MEMORY } from '@saywire/graphs';
import { SaywireError } from '@saywire/protocol';
import type { Decoding } from '../decoding/sequence.js';
import type { EncoderWindow } from '../features/window.js';
import { DecoderSlots } from './decoder-slots.js';
import { decoderStep } from './decoder-step.js';
import { EncoderRun, type EncodedAudio } from './encoder-run.js';
import type { Networks } from './networks.js';

export interface BatchLimits {
  /** Padded positions in one run of the encoder. A window that is longer runs alone. */
  encoderPositions: number;
  /** Sequences that take a single step together. */
  steps: number;
  /** Sequences that check their drafts together. */
  drafts: number;
}

interface Waiting<Result> {
  active: ActiveRequest;
  resolve(result: Result): void;
  reject(error: unknown): void;
}
type WaitingEncode = Waiting<EncodedAudio> & { window: EncoderWindow; run?: EncoderRun };
type WaitingDecode = Waiting<undefined> & { sequence: Decoding };

const rank = ({ active }: { active: ActiveRequest }): number => PRIORITIES.indexOf(active.control.priority);

/**
 * Shares the networks among requests, a few milliseconds at a time: one encoder stage or one decoder step, always
 * for the most urgent class of work. Sequences join and leave a batch between steps. It is not a WorkQueue, whose
 * items take one step each: these stay for many, so that a sequence keeps its slot in the decoder's caches.
 */
export class ContinuousBatcher {
  private encodes: WaitingEncode[] = [];
  private decodes: WaitingDecode[] = [];
  private running: Promise<void> | undefined;
  /** Draft checks have slots of their own, so that they do not unseat the batch that is stepping. */
  private readonly stepSlots: DecoderSlots;
  private readonly draftSlots: DecoderSlots;

  constructor(
    private readonly networks: Networks,
    private readonly limits: BatchLimits,
  ) {
    this.stepSlots = new DecoderSlots(networks);
    this.draftSlots = new DecoderSlots(networks);
  }

  encode(active: ActiveRequest, window: EncoderWindow): Promise<EncodedAudio> {
    return new Promise((resolve, reject) => {
      this.encodes.push({ active, window, resolve, reject });
      this.wake();
    });
  }

  /** Resolves once the sequence has ended. */
  decode(active: ActiveRequest, sequence: Decoding): Promise<undefined> {
    return new Promise((resolve, reject) => {
      this.decodes.push({ active, sequence, resolve, reject });
      this.wake();
    });
  }

  get hasWork(): boolean {
    return [...this.encodes, ...this.decodes].some(({ active }) => !active.control.cancelled);
  }

  async idle(): Promise<void> {
    await this.running;
  }

  private wake(): void {
    this.running ??= this.work();
  }

  private async work(): Promise<void> {
    do {
      // Lets new requests, cancellations and the callers of finished items in before the next choice.
      await new Promise(setImmediate);
      const cancelled = [...this.encodes, ...this.decodes].filter(({ active }) => active.control.cancelled);
      if (cancelled.length > 0)
        this.fail(cancelled, new SaywireError('cancelled', 'The request was cancelled.'));
      await this.step();
    } while (this.encodes.length + this.decodes.length > 0);
    this.running = undefined;
    this.networks.widen();
  }

  private async step(): Promise<void> {
    const urgent = Math.min(...this.encodes.map(rank), ...this.decodes.map(rank));
    const encodes = this.encodes.filter((item) => rank(item) === urgent);
    const decodes = this.decodes.filter((item) => rank(item) === urgent);
    // Finishing a line first answers it soonest. But a decoder step costs little more for several lines than for
    // one, so files, and live lines with more behind them than ahead, wait for a fuller batch.
    const fillsBatch = PRIORITIES[urgent] === 'file' || encodes.length > decodes.length;
    if (encodes.length > 0 && fillsBatch && decodes.length < this.limits.steps)
      await this.encodeStage(encodes);
    else if (decodes.length > 0) await this.decodeStep(decodes);
  }

  private async encodeStage(waiting: WaitingEncode[]): Promise<void> {
    const run = waiting.find((item) => item.run)?.run ?? this.startRun(waiting);
    const batch = this.encodes.filter((item) => item.run === run);
    await this.attempt(batch, 'encoder', async (wide) => {
      const results = await run.step(wide);
      if (!results) return;
      this.remove(batch);
      for (const item of batch) item.resolve(results.get(item.window)!);
    });
  }

  private startRun(waiting: WaitingEncode[]): EncoderRun {
    const batch = waiting.slice(0, 1);
    for (const item of waiting.slice(1)) {
      const longest = Math.max(...[...batch, item].map(({ window }) => window.positions.length));
      if (longest * (batch.length + 1) <= this.limits.encoderPositions) batch.push(item);
    }
    const run = new EncoderRun(
      this.networks,
      batch.map((item) => item.window),
    );
    for (const item of batch) item.run = run;
    return run;
  }

  private async decodeStep(waiting: WaitingDecode[]): Promise<void> {
    const drafts = waiting
      .filter(({ sequence }) => sequence.feed.tokens.length > 1)
      .slice(0, this.limits.drafts);
    const batch = drafts.length > 0 ? drafts : waiting.slice(0, this.limits.steps);
    await this.attempt(batch, 'decoder', async (wide) => {
      const slots = drafts.length > 0 ? this.draftSlots : this.stepSlots;
      await decoderStep(
        this.networks,
        slots,
        batch.map((item) => item.sequence),
        wide,
      );
      for (const { active } of batch) active.batchSizes.push(batch.length);
      const ended = batch.filter(({ sequence }) => sequence.ending);
      this.remove(ended);
      for (const item of ended) item.resolve(undefined);
    });
  }

  private async attempt(
    batch: (WaitingEncode | WaitingDecode)[],
    stage: 'encoder' | 'decoder',
    run: (wide: boolean) => Promise<void>,
  ): Promise<void> {
    const startedMs = performance.now();
    try {
      await run(batch.some(({ active }) => active.control.wide));
    } catch (error) {
      const { message } = SaywireError.from(error);
      if (batch.length > 1 && OUT_OF_MEMORY.test(message)) return this.halve(batch);
      this.fail(
        batch,
        new SaywireError('recognition_failed', `The ${stage} failed: ${message}`, { cause: error }),
      );
    }
    for (const { active } of batch) active.stageMs[stage] += (performance.now() - startedMs) / batch.length;
  }

  /** The batch did not fit in memory. Its items stay queued, and no later batch is as large. */
  private halve(batch: (WaitingEncode | WaitingDecode)[]): void {
    const half = batch.length >> 1;
    const { limits } = this;
    for (const item of batch) {
      if ('window' in item) {
        item.run = undefined;
        limits.encoderPositions = Math.min(limits.encoderPositions, half * item.window.positions.length);
      } else {
        limits.drafts = Math.min(limits.drafts, half);
        limits.steps = Math.min(limits.steps, half);
      }
    }
  }

  private fail(items: (WaitingEncode | WaitingDecode)[], error: SaywireError): void {
    this.remove(items);
    for (const item of items) item.reject(error);
  }

  private remove(items: (WaitingEncode | WaitingDecode)[]): void {
    this.encodes = this.encodes.filter((item) => !items.includes(item));
    this.decodes = this.decodes.filter((item) => !items.includes(item));
  }
}
