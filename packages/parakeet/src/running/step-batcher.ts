// Shares the networks among requests, a few milliseconds at a time, so that a final never waits behind a whole
// partial. Among equally urgent requests the oldest goes first, and those at the same step go with it.
import { WorkQueue, type ActiveRequest } from '@saywire/engine/toolkit';
import type { Networks, StageInput, StageOutput, StepInput, StepOutput } from './networks.js';

type Step = { active: ActiveRequest } & (
  | { kind: 'encoder'; stage: number; rows: number; input(): Promise<StageInput> }
  | { kind: 'decoder'; input: StepInput }
  | { kind: 'features'; run(): Promise<unknown> }
);

/** The worker's load is averaged over about this long. */
const LOAD_WINDOW_MS = 3000;

export class StepBatcher {
  private load = { busyMs: 0, atMs: 0 };
  private readonly queue: WorkQueue<Step, unknown>;

  constructor(
    readonly networks: Networks,
    batchRows: number,
  ) {
    const fits = (batch: Step[]): boolean => {
      const first = batch[0]!;
      if (first.kind !== 'encoder') return batch.every(({ kind }) => kind === 'decoder');
      const rowsOf = (step: Step): number =>
        step.kind === 'encoder' && step.stage === first.stage ? step.rows : Infinity;
      return batch.reduce((sum, step) => sum + rowsOf(step), 0) <= batchRows;
    };
    this.queue = new WorkQueue((batch) => this.run(batch), fits);
  }

  /** How much of the last few seconds went into steps, from 0 to 1. */
  get busyShare(): number {
    const { busyMs, atMs } = this.load;
    return (busyMs * Math.exp((atMs - performance.now()) / LOAD_WINDOW_MS)) / LOAD_WINDOW_MS;
  }

  features<Result>(active: ActiveRequest, run: () => Promise<Result>): Promise<Result> {
    return this.add({ active, kind: 'features', run }) as Promise<Result>;
  }

  /** `input` is called when the step's turn comes, so that the work which it does waits for that too. */
  stage(
    active: ActiveRequest,
    stage: number,
    rows: number,
    input: () => Promise<StageInput>,
  ): Promise<StageOutput> {
    active.encodedRows += rows;
    return this.add({ active, kind: 'encoder', stage, rows, input }) as Promise<StageOutput>;
  }

  decode(active: ActiveRequest, input: StepInput): Promise<StepOutput> {
    return this.add({ active, kind: 'decoder', input }) as Promise<StepOutput>;
  }

  idle(): Promise<void> {
    return this.queue.idle();
  }

  private add(step: Step): Promise<unknown> {
    // Features take a moment, and making them first lets requests that came together share their stages.
    return this.queue.add(step, step.active.control, step.kind === 'features' ? 0 : step.active.sinceMs);
  }

  private async run(batch: Step[]): Promise<unknown[]> {
    const startedMs = performance.now();
    const results = await this.resultsOf(batch);
    const atMs = performance.now();
    this.load = { busyMs: this.busyShare * LOAD_WINDOW_MS + atMs - startedMs, atMs };
    for (const { active, kind } of batch) {
      active.stageMs[kind] += (atMs - startedMs) / batch.length;
      if (kind === 'encoder') active.batchSizes.push(batch.length);
    }
    return results;
  }

  private async resultsOf(batch: Step[]): Promise<unknown[]> {
    const first = batch[0]!;
    if (first.kind === 'features') return [await first.run()];
    if (first.kind === 'decoder')
      return this.networks.step((batch as (typeof first)[]).map(({ input }) => input));
    const inputs: StageInput[] = [];
    for (const step of batch as (typeof first)[]) inputs.push(await step.input());
    return this.networks.stage(first.stage, inputs);
  }
}
