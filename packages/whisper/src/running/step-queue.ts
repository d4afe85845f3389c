import { PRIORITIES, type RecognitionControl } from '@saywire/engine';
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

/** One request's claim on the queue, and the account of what it used. */
export class Job {
  readonly stageMs = { features: 0, encoder: 0, decoder: 0 };
  /** The size of each batch that it took a decoder step in. */
  readonly batchSizes: number[] = [];

  constructor(readonly control: RecognitionControl) {}
}

interface Task<Result> {
  job: Job;
  resolve(result: Result): void;
  reject(error: unknown): void;
}
type EncodeTask = Task<EncodedAudio> & { window: EncoderWindow; run?: EncoderRun };
type DecodeTask = Task<undefined> & { sequence: Decoding };

const rank = ({ job }: { job: Job }): number => PRIORITIES.indexOf(job.control.priority);

/**
 * Shares the networks among requests, a few milliseconds at a time: one encoder stage or one decoder step, always
 * for the most urgent class of work. Sequences join and leave a batch between steps.
 */
export class StepQueue {
  private encodes: EncodeTask[] = [];
  private decodes: DecodeTask[] = [];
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

  encode(job: Job, window: EncoderWindow): Promise<EncodedAudio> {
    return new Promise((resolve, reject) => {
      this.encodes.push({ job, window, resolve, reject });
      this.wake();
    });
  }

  /** Resolves once the sequence has ended. */
  decode(job: Job, sequence: Decoding): Promise<undefined> {
    return new Promise((resolve, reject) => {
      this.decodes.push({ job, sequence, resolve, reject });
      this.wake();
    });
  }

  get hasWork(): boolean {
    return [...this.encodes, ...this.decodes].some(({ job }) => !job.control.cancelled);
  }

  async idle(): Promise<void> {
    await this.running;
  }

  private wake(): void {
    this.running ??= this.work();
  }

  private async work(): Promise<void> {
    do {
      // Lets new requests, cancellations and the callers of finished tasks in before the next choice.
      await new Promise(setImmediate);
      const cancelled = [...this.encodes, ...this.decodes].filter(({ job }) => job.control.cancelled);
      if (cancelled.length > 0)
        this.fail(cancelled, new SaywireError('cancelled', 'The request was cancelled.'));
      await this.step();
    } while (this.encodes.length + this.decodes.length > 0);
    this.running = undefined;
    this.networks.widen();
  }

  private async step(): Promise<void> {
    const urgent = Math.min(...this.encodes.map(rank), ...this.decodes.map(rank));
    const encodes = this.encodes.filter((task) => rank(task) === urgent);
    const decodes = this.decodes.filter((task) => rank(task) === urgent);
    // Finishing a line first answers it soonest. But a decoder step costs little more for several lines than for
    // one, so files, and live lines with more behind them than ahead, wait for a fuller batch.
    const fillsBatch = PRIORITIES[urgent] === 'file' || encodes.length > decodes.length;
    if (encodes.length > 0 && fillsBatch && decodes.length < this.limits.steps)
      await this.encodeStage(encodes);
    else if (decodes.length > 0) await this.decodeStep(decodes);
  }

  private async encodeStage(waiting: EncodeTask[]): Promise<void> {
    const run = waiting.find((task) => task.run)?.run ?? this.startRun(waiting);
    const batch = this.encodes.filter((task) => task.run === run);
    await this.attempt(batch, 'encoder', async (wide) => {
      const results = await run.step(wide);
      if (!results) return;
      this.remove(batch);
      for (const task of batch) task.resolve(results.get(task.window)!);
    });
  }

  private startRun(waiting: EncodeTask[]): EncoderRun {
    const batch = waiting.slice(0, 1);
    for (const task of waiting.slice(1)) {
      const longest = Math.max(...[...batch, task].map(({ window }) => window.positions.length));
      if (longest * (batch.length + 1) <= this.limits.encoderPositions) batch.push(task);
    }
    const run = new EncoderRun(
      this.networks,
      batch.map((task) => task.window),
    );
    for (const task of batch) task.run = run;
    return run;
  }

  private async decodeStep(waiting: DecodeTask[]): Promise<void> {
    const drafts = waiting
      .filter(({ sequence }) => sequence.feed.tokens.length > 1)
      .slice(0, this.limits.drafts);
    const batch = drafts.length > 0 ? drafts : waiting.slice(0, this.limits.steps);
    await this.attempt(batch, 'decoder', async (wide) => {
      const slots = drafts.length > 0 ? this.draftSlots : this.stepSlots;
      await decoderStep(
        this.networks,
        slots,
        batch.map((task) => task.sequence),
        wide,
      );
      for (const { job } of batch) job.batchSizes.push(batch.length);
      const ended = batch.filter(({ sequence }) => sequence.ending);
      this.remove(ended);
      for (const task of ended) task.resolve(undefined);
    });
  }

  private async attempt(
    batch: (EncodeTask | DecodeTask)[],
    stage: 'encoder' | 'decoder',
    run: (wide: boolean) => Promise<void>,
  ): Promise<void> {
    const startedMs = performance.now();
    try {
      await run(batch.some(({ job }) => job.control.wide));
    } catch (error) {
      const { message } = SaywireError.from(error);
      if (batch.length > 1 && OUT_OF_MEMORY.test(message)) return this.halve(batch);
      this.fail(
        batch,
        new SaywireError('recognition_failed', `The ${stage} failed: ${message}`, { cause: error }),
      );
    }
    for (const { job } of batch) job.stageMs[stage] += (performance.now() - startedMs) / batch.length;
  }

  /** The batch did not fit in memory. Its tasks stay queued, and no later batch is as large. */
  private halve(batch: (EncodeTask | DecodeTask)[]): void {
    const half = batch.length >> 1;
    const { limits } = this;
    for (const task of batch) {
      if ('window' in task) {
        task.run = undefined;
        limits.encoderPositions = Math.min(limits.encoderPositions, half * task.window.positions.length);
      } else {
        limits.drafts = Math.min(limits.drafts, half);
        limits.steps = Math.min(limits.steps, half);
      }
    }
  }

  private fail(tasks: (EncodeTask | DecodeTask)[], error: SaywireError): void {
    this.remove(tasks);
    for (const task of tasks) task.reject(error);
  }

  private remove(tasks: (EncodeTask | DecodeTask)[]): void {
    this.encodes = this.encodes.filter((task) => !tasks.includes(task));
    this.decodes = this.decodes.filter((task) => !tasks.includes(task));
  }
}
