// With no model named, a server starts on Whisper, which is a small download, and prefers Parakeet from the moment
// that it is loaded. This file decides whether Parakeet may be used, fetches it in the background, and tells the
// person why if it cannot. No failure here stops the server: it goes on with Whisper.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  holdsBuild,
  inspectModel,
  isOffline,
  wasRemoved,
  type DownloadProgress,
  type KnownModel,
} from '@saywire/hub';
import { SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { ExponentialBackoff, noJitterGenerator } from 'cockatiel';
import type { SttServerOptions } from '../settings.js';
import { planWorkers, type Hardware } from '../workers/worker-plan.js';
import type { ModelDirectory } from './model-directory.js';
import type { ModelInstaller } from './model-installer.js';

/** Parakeet's weights in one worker, and the state that it keeps for open lines. */
const WORKER_BYTES = 1.35e9;
/** On one core, its hops and Whisper's language check would hold each other up. */
const MIN_CORES = 2;
/** A download that nobody asked for must not fill the disk that may also hold the database. */
const SPARE_DISK_BYTES = 1e9;
/** How soon a `models pull` or `models remove` in another process is noticed. */
const POLL_MS = 2000;
const DOWNLOAD_BACKOFF = new ExponentialBackoff({
  initialDelay: 60_000,
  maxDelay: 3_600_000,
  generator: noJitterGenerator,
});

/** The model that is on its way to being the default, as `/readyz` shows it. */
export interface NextModel {
  model: string;
  state: 'downloading' | 'building' | 'loading';
  download?: DownloadProgress;
}

export interface PreferredModelParts {
  directory: ModelDirectory;
  installer: ModelInstaller;
  hardware: Hardware;
  options: SttServerOptions;
  logger: Logger;
  pollMs?: number | undefined;
}

const gigabytes = (bytes: number): string => `${(bytes / 1e9).toFixed(1)} GB`;

export class PreferredModel {
  next: NextModel | undefined;
  private readonly closing = new AbortController();
  private watching: Promise<void> | undefined;
  private fetchAtMs = 0;
  private backoff = DOWNLOAD_BACKOFF.next();
  private lastReason: string | undefined;

  constructor(
    private readonly model: KnownModel,
    private readonly parts: PreferredModelParts,
  ) {}

  /** For the start: loads it if it is installed. Never rejects. */
  async loadIfInstalled(): Promise<void> {
    if (this.isInstalled && !this.parts.directory.preferred) await this.load();
  }

  /** From the moment the server is ready: fetches it if that is allowed, and loads it once it is there. */
  watch(): void {
    this.watching ??= this.keepWatching();
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.watching;
  }

  /** Not a sherpa-onnx export under the same name, which serves only the streams that name it. */
  private get isInstalled(): boolean {
    const { model, parts } = this;
    return inspectModel(model).state === 'installed' && parts.installer.isOwnEngine(model);
  }

  private get mayFetch(): boolean {
    return Boolean(this.parts.options.backgroundDownload) && !isOffline() && !wasRemoved(this.model);
  }

  private async keepWatching(): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      await this.step().catch((error: unknown) => this.explain(SaywireError.from(error).message));
      // The sleep rejects only when `close` cuts it short, which also ends the loop.
      await sleep(this.parts.pollMs ?? POLL_MS, undefined, { signal, ref: false }).catch(() => {});
    }
  }

  private async step(): Promise<void> {
    const { model, parts } = this;
    const { name } = model;
    if (parts.directory.preferred) return;
    if (this.isInstalled) return this.changeOver();

    const isMissing = inspectModel(model).state === 'missing';
    if (!isMissing && !holdsBuild(model)) {
      // These files are an earlier version's or the person's own, so only they may have them replaced.
      if (parts.options.backgroundDownload)
        this.explain(`${name} is a sherpa-onnx export, which "saywire models pull ${name}" replaces.`);
    } else if (!this.mayFetch) {
      if (!isMissing)
        this.explain(`${name} is damaged or out of date. "saywire models pull ${name}" repairs it.`);
    } else if (performance.now() >= this.fetchAtMs && this.fits()) {
      await this.fetch();
      if (this.isInstalled) await this.changeOver();
    }
  }

  private async changeOver(): Promise<void> {
    if (await this.load())
      this.tell(
        `Changed over to ${this.model.name}. ${this.fallback} still hears the languages that it lacks.`,
      );
  }

  private get fallback(): string {
    return this.parts.directory.choice.fallback.name;
  }

  /** Whether the machine is large enough. If not, it says why. */
  private fits(): boolean {
    const { directory, hardware, installer, options } = this.parts;
    const { name } = this.model;
    const isOnCpu = (installer.builtFor(this.model) ?? installer.device) === 'cpu';
    const { workers } = planWorkers(isOnCpu ? { ...hardware, gpus: 0 } : hardware, options, { large: true });
    const neededBytes = workers * WORKER_BYTES;
    const roomBytes = directory.roomBesideWarmModels(this.model);
    if (isOnCpu && hardware.cores < MIN_CORES) {
      this.explain(`${name} needs ${MIN_CORES} CPU cores, and this server has ${hardware.cores}.`);
    } else if (roomBytes < neededBytes) {
      this.explain(
        `${name} needs ${gigabytes(neededBytes)} of memory, and ${gigabytes(Math.max(0, roomBytes))} is left for it. ` +
          "Models may take half of the machine's memory, or what --model-memory-mb gives them.",
      );
    } else return true;
    return false;
  }

  private async load(): Promise<boolean> {
    const { model, parts } = this;
    const { directory, installer, options } = parts;
    if (this.closing.signal.aborted || !this.fits()) return false;
    try {
      installer.checkDevice(model, options.device);
      const failure = directory.failure(model);
      if (failure) throw failure;
      this.next = { model: model.name, state: 'loading' };
      if (!(await directory.prefer(model))) return false;
      this.lastReason = undefined;
      if (installer.builtFor(model) === 'cpu' && installer.device === 'cuda')
        this.tell(
          `${model.name} runs on the CPU. "saywire models pull ${model.name}" builds it for the GPU.`,
        );
      return true;
    } catch (error) {
      this.explain(`${model.name} cannot be used. ${SaywireError.from(error).message}`);
      return false;
    } finally {
      this.next = undefined;
    }
  }

  private async fetch(): Promise<void> {
    const { model, parts } = this;
    const { name } = model;
    const fetching = new AbortController();
    const giveUp = (): void => fetching.abort();
    const removalCheck = setInterval(() => wasRemoved(model) && giveUp(), parts.pollMs ?? POLL_MS);
    this.closing.signal.addEventListener('abort', giveUp);
    try {
      await parts.installer.install(model, {
        signal: fetching.signal,
        spareBytes: SPARE_DISK_BYTES,
        onNotice: (message) => this.tell(message),
        onBuild: () => (this.next = { model: name, state: 'building' }),
        onProgress: (progress) => {
          if (!this.next) this.announceDownload();
          const download = { ...progress, file: `${name}/${progress.file}` };
          this.next = { model: name, state: 'downloading', download };
          parts.options.onDownloadProgress?.(download);
        },
      });
    } catch (cause) {
      const error = SaywireError.from(cause);
      if (fetching.signal.aborted) return this.explain(`${name} was removed.`);
      this.fetchAtMs = error.retryable ? performance.now() + this.backoff.duration : Infinity;
      this.backoff = this.backoff.next(undefined);
      this.explain(`${name} was not installed. ${error.message}`);
    } finally {
      clearInterval(removalCheck);
      this.closing.signal.removeEventListener('abort', giveUp);
      this.next = undefined;
    }
  }

  private announceDownload(): void {
    const { name, sources = [] } = this.model;
    const bytes = sources
      .flatMap(({ files }) => files)
      .reduce((sum, { sizeBytes = 0 }) => sum + sizeBytes, 0);
    this.lastReason = undefined;
    this.tell(
      `Downloading ${name}${bytes ? ` (${gigabytes(bytes)})` : ''} in the background, as it is more accurate. ` +
        `${this.fallback} serves until it is ready. To decline, run "saywire models remove ${name}".`,
    );
  }

  private tell(message: string, level: 'info' | 'warn' = 'info'): void {
    const { options, logger } = this.parts;
    if (this.closing.signal.aborted) return;
    if (options.onNotice) options.onNotice(message);
    else logger[level](message);
  }

  /** The checks are repeated every few seconds, so a reason is given only when it is new. */
  private explain(reason: string): void {
    if (reason !== this.lastReason) this.tell(`Staying on ${this.fallback}: ${reason}`, 'warn');
    this.lastReason = reason;
  }
}
