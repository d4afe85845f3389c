import type { DownloadProgress, KnownModel } from '@saywire/hub';
import type { LoadRequest } from './model-loader.js';
import type { ModelPool } from './model-pool.js';
import type { Resident } from './residency.js';

/** A model from the moment it is asked for until it is unloaded. */
export class ResidentModel implements Resident {
  streams = 0;
  idleSinceMs = performance.now();
  download: DownloadProgress | undefined;
  pool: ModelPool | undefined;
  /** What `inspectModel` gave when its workers opened the files. It shows whether they have been replaced since. */
  stamp: string | undefined;
  readonly loaded: Promise<ModelPool>;
  private readonly unloading = new AbortController();

  constructor(
    readonly model: KnownModel,
    public warm: boolean,
    public memoryBytes: number,
    load: (request: Omit<LoadRequest, 'mayDownload'>) => Promise<ModelPool>,
  ) {
    const onProgress = (download?: DownloadProgress): void => void (this.download = download);
    this.loaded = load({ signal: this.unloading.signal, onProgress }).then((pool) => (this.pool = pool));
  }

  /** Also gives up a download or a load that is under way. */
  async unload(): Promise<void> {
    this.unloading.abort();
    // A load that failed has closed its own workers, and whoever waits for `loaded` has the reason.
    const pool = await this.loaded.catch(() => undefined);
    await pool?.close();
  }
}
