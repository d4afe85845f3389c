import type { EngineInfo } from '@saywire/engine';
import type { EngineKind, SaywireError } from '@saywire/protocol';
import type { ChildState, Logger } from '@saywire/system';
import type { Metrics } from '../metrics/metrics.js';
import { Capacity, type Activity } from '../scheduling/capacity.js';
import type { CoreLending } from '../scheduling/core-lending.js';
import { Scheduler } from '../scheduling/scheduler.js';
import { Worker, type EngineSource } from '../workers/worker.js';
import type { WorkerPlan } from '../workers/worker-plan.js';

export interface ModelPoolOptions {
  name: string;
  folder: string;
  cacheFolder: string;
  modelsFolder: string;
  languages: readonly string[] | undefined;
  kind: EngineKind;
  lending: CoreLending;
  engine: EngineSource;
  plan: WorkerPlan;
  metrics: Metrics;
  logger: Logger;
  onWorkerState(state: ChildState, error?: SaywireError): void;
  /** Gives up a load that is under way. */
  signal: AbortSignal;
}

/** One model: its workers, and the scheduler that feeds them. */
export class ModelPool {
  /** One for each live stream that it serves. */
  readonly activities = new Set<Activity>();

  private constructor(
    readonly name: string,
    readonly kind: EngineKind,
    readonly plan: WorkerPlan,
    readonly info: EngineInfo,
    readonly workers: readonly Worker[],
    readonly scheduler: Scheduler,
    private readonly capacity: Capacity,
  ) {}

  /** Starts all workers at once, and resolves when each has warmed up. */
  static async open(options: ModelPoolOptions): Promise<ModelPool> {
    const { name, kind, folder, cacheFolder, modelsFolder, languages, engine, plan, metrics, signal } =
      options;
    const { device, threads, wideThreads } = plan;
    signal.throwIfAborted();
    let scheduler: Scheduler | undefined;
    const workers = Array.from({ length: plan.workers }, (_, index) => {
      const gpu = device === 'cuda' ? index % plan.gpus : undefined;
      return new Worker(
        {
          setup: {
            engine,
            options: { folder, cacheFolder, modelsFolder, languages, device, gpu, threads, wideThreads },
          },
          onState(state, error) {
            options.onWorkerState(state, error);
            scheduler?.wake();
          },
        },
        options.logger,
      );
    });
    const killWorkers = (): void => workers.forEach((worker) => worker.kill());
    signal.addEventListener('abort', killWorkers);
    try {
      const { engine: info, msPerSecond } = (await Promise.all(workers.map((worker) => worker.started)))[0]!;
      const lent = workers.map((worker) => options.lending.wrap(worker, workers));
      const capacity = new Capacity(msPerSecond);
      scheduler = new Scheduler(lent, info.capabilities, metrics, capacity);
      return new ModelPool(name, kind, plan, info, workers, scheduler, capacity);
    } catch (error) {
      await Promise.all(workers.map((worker) => worker.close()));
      throw error;
    } finally {
      signal.removeEventListener('abort', killWorkers);
    }
  }

  /** How many people are speaking, and how many it could keep up with. */
  get speakers(): { count: number; capacity: number } {
    const count = [...this.activities].filter(({ isSpeaking }) => isSpeaking).length;
    return { count, capacity: this.capacity.speakers(this.workers.length) };
  }

  /** Every worker is gone for good. */
  get failed(): boolean {
    return this.workers.every((worker) => worker.state === 'failed');
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.close()));
  }
}
