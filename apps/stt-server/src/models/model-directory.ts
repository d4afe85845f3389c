import { totalmem } from 'node:os';
import { inspectModel, type KnownModel } from '@saywire/hub';
import { SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { overloaded } from '../scheduling/admission.js';
import type { SttServerOptions } from '../settings.js';
import type { ModelChoice } from './model-choice.js';
import { measureBytes, type ModelLoader } from './model-loader.js';
import type { ModelPool } from './model-pool.js';
import { mayLoad, nextExpiryMs, toUnload, type ResidencyLimits } from './residency.js';
import { ResidentModel } from './resident-model.js';

const DEFAULT_IDLE_SECONDS = 600;
const DEFAULT_SHARE_OF_MEMORY = 0.5;
/** Whisper is downloaded in 16 or 32 bits and runs in 8, so once loaded it takes well under the usual estimate. */
const WHISPER_SHARE_OF_ESTIMATE = 0.6;
const NO_ROOM_RETRY_MS = 5000;
/** How long a failure is repeated to clients before the model is tried again, unless its files change. */
const FAILURE_STANDS_MS = { retryable: 30_000, lasting: 600_000 };

/** A stream's hold on its models, none of which is unloaded until `release`. */
export interface Lease {
  /** In the order asked for, if all are loaded already. */
  pools: ModelPool[] | undefined;
  whenLoaded(): Promise<ModelPool[]>;
  release(): void;
}

/** The models in memory, by folder, so that two names for one model share its workers. */
export class ModelDirectory {
  private readonly residents = new Map<string, ResidentModel>();
  private readonly failures = new Map<string, { error: SaywireError; stamp: string; untilMs: number }>();
  private readonly limits: ResidencyLimits;
  private preferredResident: ResidentModel | undefined;
  private unloading: Promise<unknown> = Promise.resolve();
  private expiryTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly choice: ModelChoice,
    private readonly loader: ModelLoader,
    private readonly options: SttServerOptions,
    private readonly logger: Logger,
  ) {
    const { modelMemoryMb, modelIdleSeconds = DEFAULT_IDLE_SECONDS } = options;
    const machineBytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
    this.limits = {
      budgetBytes: modelMemoryMb ? modelMemoryMb * 1e6 : machineBytes * DEFAULT_SHARE_OF_MEMORY,
      idleMs: modelIdleSeconds * 1000 || Infinity,
    };
  }

  /** The default for the languages that it knows, while it is loaded and its workers last. */
  get preferred(): KnownModel | undefined {
    const resident = this.preferredResident;
    if (!resident?.pool || resident.pool.failed) return undefined;
    return this.resident(resident.model) === resident ? resident.model : undefined;
  }

  /** The pool of the preferred model, or else of the fallback. */
  get defaultPool(): ModelPool | undefined {
    return this.resident(this.preferred ?? this.choice.fallback)?.pool;
  }

  /** The fallback's comes first. */
  get pools(): ModelPool[] {
    return [...this.residents.values()].flatMap(({ pool }) => pool ?? []);
  }

  /** The first model that is still on its way. */
  get pending(): ResidentModel | undefined {
    return [...this.residents.values()].find(({ pool }) => !pool);
  }

  resident(model: KnownModel): ResidentModel | undefined {
    return this.residents.get(model.folder);
  }

  failure(model: KnownModel): SaywireError | undefined {
    const failure = this.failures.get(model.folder);
    if (!failure) return undefined;
    if (performance.now() < failure.untilMs && inspectModel(model).stamp === failure.stamp)
      return failure.error;
    this.failures.delete(model.folder);
    return undefined;
  }

  /** One at a time, so that the start reports one download, and the default model is not slowed. */
  async loadWarmModels(signal: AbortSignal): Promise<void> {
    for (const model of this.choice.warm) {
      signal.throwIfAborted();
      await (this.resident(model) ?? this.load(model)).loaded;
    }
  }

  /**
   * Loads a model for good, and makes it `preferred`. Gives false while streams still use the files that it had
   * before `models pull` replaced them.
   */
  async prefer(model: KnownModel): Promise<boolean> {
    const earlier = this.resident(model);
    if (earlier?.pool && earlier.stamp !== inspectModel(model).stamp) {
      if (earlier.streams > 0) return false;
      this.unload(earlier);
    }
    const resident = this.resident(model) ?? this.load(model);
    resident.warm = true;
    await resident.loaded;
    this.preferredResident = resident;
    return true;
  }

  /** The bytes of the budget that the other warm models leave. Nothing is measured, so each start decides alike. */
  roomBesideWarmModels(model: KnownModel): number {
    const others = new Map(this.choice.warm.map((other) => [other.folder, other]));
    others.delete(model.folder);
    const bytesOf = (other: KnownModel): number =>
      this.loader.estimateBytes(other) * (other.kind === 'whisper' ? WHISPER_SHARE_OF_ESTIMATE : 1);
    return [...others.values()].reduce((room, other) => room - bytesOf(other), this.limits.budgetBytes);
  }

  /** Starts loading those that need it. Throws if one has failed lately, or there is no room. */
  acquire(models: readonly KnownModel[]): Lease {
    const absent = models.filter((model) => !this.resident(model));
    if (absent.length > 0) this.checkLoadable(absent, models);
    const held = models.map((model) => this.resident(model) ?? this.load(model));
    for (const resident of held) resident.streams++;
    if (absent.length > 0) this.tidy();
    return {
      pools: held.every(({ pool }) => pool) ? held.map(({ pool }) => pool!) : undefined,
      whenLoaded: () => Promise.all(held.map(({ loaded }) => loaded)),
      release: () => {
        for (const resident of held.splice(0)) {
          resident.streams--;
          resident.idleSinceMs = performance.now();
        }
        this.tidy();
      },
    };
  }

  /** Unloads what is due. Call it also when a worker is given up on. */
  tidy(): void {
    for (const resident of [...this.residents.values()]) {
      if (!resident.pool?.failed || resident.model.folder === this.choice.fallback.folder) continue;
      const message = `The workers of ${resident.model.name} could not be started again. See the server's log.`;
      this.fail(resident, new SaywireError('worker_failed', message, { retryable: false }));
    }
    for (const resident of toUnload([...this.residents.values()], this.limits, performance.now())) {
      this.logger.info({ model: resident.model.name }, 'Unloading a model');
      this.unload(resident);
    }
    clearTimeout(this.expiryTimer);
    const waitMs = nextExpiryMs([...this.residents.values()], this.limits) - performance.now();
    if (waitMs < Infinity) this.expiryTimer = setTimeout(() => this.tidy(), Math.max(1, waitMs)).unref();
  }

  async close(): Promise<void> {
    clearTimeout(this.expiryTimer);
    for (const resident of [...this.residents.values()]) this.unload(resident);
    await this.unloading;
  }

  private checkLoadable(absent: KnownModel[], wanted: readonly KnownModel[]): void {
    const failure = absent.map((model) => this.failure(model)).find(Boolean);
    if (failure) throw failure;
    const shares = wanted.flatMap((model) => this.resident(model) ?? []);
    const neededBytes = absent.reduce((sum, model) => sum + this.loader.estimateBytes(model), 0);
    if (mayLoad([...this.residents.values()], { shares, neededBytes }, this.limits)) return;
    throw overloaded(
      `There is no memory for ${absent[0]!.name} while other models are in use.`,
      NO_ROOM_RETRY_MS,
    );
  }

  private load(model: KnownModel): ResidentModel {
    const isAmong = (models: KnownModel[]): boolean => models.some(({ folder }) => folder === model.folder);
    const estimate = this.loader.estimateBytes(model);
    const resident = new ResidentModel(model, isAmong(this.choice.warm), estimate, async (request) => {
      // Once the caller has chosen what must make room, that goes first.
      await Promise.resolve();
      await this.unloading;
      return this.loader.load(model, {
        signal: request.signal,
        mayDownload: isAmong(this.choice.listed),
        onProgress: (download) => {
          request.onProgress(download);
          if (download) this.options.onDownloadProgress?.(download);
        },
      });
    });
    this.residents.set(model.folder, resident);
    resident.loaded.then(
      async (pool) => {
        resident.stamp = inspectModel(model).stamp;
        resident.memoryBytes = (await measureBytes(pool)) ?? estimate;
        this.logger.info(
          { model: model.name, memoryMb: Math.round(resident.memoryBytes / 1e6) },
          'Loaded a model',
        );
        this.tidy();
      },
      (error: unknown) => this.fail(resident, SaywireError.from(error, 'bad_model')),
    );
    return resident;
  }

  private fail(resident: ResidentModel, error: SaywireError): void {
    const { model } = resident;
    // A load that was given up is no fault of the model's.
    if (this.resident(model) !== resident) return;
    const untilMs = performance.now() + FAILURE_STANDS_MS[error.retryable ? 'retryable' : 'lasting'];
    this.failures.set(model.folder, { error, untilMs, stamp: inspectModel(model).stamp });
    this.unload(resident);
  }

  private unload(resident: ResidentModel): void {
    this.residents.delete(resident.model.folder);
    this.unloading = Promise.allSettled([this.unloading, resident.unload()]).then(() => {});
  }
}
