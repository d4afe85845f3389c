import { readFile } from 'node:fs/promises';
import { inspectModel, type DownloadProgress, type KnownModel, type ModelLibrary } from '@saywire/hub';
import { ENGINE_SOURCES, engineFor, hardwareFor } from '../engines/kinds.js';
import { CoreLending } from '../scheduling/core-lending.js';
import type { SttServerOptions, Substitutes } from '../settings.js';
import { planWorkers, type Hardware } from '../workers/worker-plan.js';
import type { ModelInstaller } from './model-installer.js';
import { ModelPool, type ModelPoolOptions } from './model-pool.js';
import { engineKindOf } from './resolve-model.js';

/** Node.js and a runtime, before any weights. */
const EMPTY_WORKER_BYTES = 100e6;

export interface LoadRequest {
  mayDownload: boolean;
  signal: AbortSignal;
  /** Called with each step of a download, and with nothing when loading begins. */
  onProgress(download?: DownloadProgress): void;
}

export type PoolServices = Pick<ModelPoolOptions, 'metrics' | 'logger' | 'onWorkerState'>;

/** Turns a model's name into running workers. */
export class ModelLoader {
  private readonly lending = new CoreLending();

  constructor(
    private readonly library: ModelLibrary,
    private readonly installer: ModelInstaller,
    private readonly hardware: Hardware,
    private readonly options: SttServerOptions,
    private readonly services: PoolServices,
    private readonly substitutes: Substitutes,
  ) {}

  /** As if each worker held all of the model's files. */
  estimateBytes(model: KnownModel): number {
    const { workers } = planWorkers(this.hardware, this.options, {
      large: this.installer.builtFor(model) !== undefined,
    });
    return workers * (EMPTY_WORKER_BYTES + (inspectModel(model).sizeBytes ?? 0));
  }

  async load(model: KnownModel, { mayDownload, signal, onProgress }: LoadRequest): Promise<ModelPool> {
    const { library, installer, options, substitutes } = this;
    const onNotice = options.onNotice ?? ((message: string) => this.services.logger.info(message));
    if (mayDownload) await installer.install(model, { signal, onProgress, onNotice, onBuild: onProgress });
    onProgress();
    installer.checkDevice(model, options.device);
    // A build for the CPU goes on working after CUDA has been set up.
    const hardware = installer.builtFor(model) === 'cpu' ? { ...this.hardware, gpus: 0 } : this.hardware;
    const kind = await engineKindOf(model);
    const engine = await engineFor(kind, model.folder);
    return ModelPool.open({
      ...this.services,
      name: model.name,
      kind,
      folder: model.folder,
      languages: model.languages.length > 0 ? model.languages : undefined,
      cacheFolder: substitutes.model?.cacheFolder ?? library.cacheFolder,
      modelsFolder: library.modelsFolder,
      engine: substitutes.engine ?? ENGINE_SOURCES[engine],
      plan: planWorkers(hardwareFor(engine, hardware, options.device), options, ENGINE_SOURCES[engine]),
      lending: this.lending,
      signal,
    });
  }
}

/** What a pool's workers really hold, with shared pages counted once. Only Linux says, and not for a GPU. */
export async function measureBytes({ workers, info }: ModelPool): Promise<number | undefined> {
  if (info.device !== 'cpu') return undefined;
  let bytes = 0;
  for (const { pid } of workers) {
    const text = await readFile(`/proc/${pid}/smaps_rollup`, 'utf8').catch(() => '');
    bytes += Number(/^Pss:\s+(\d+) kB/m.exec(text)?.[1]) * 1024;
  }
  return bytes || undefined;
}
