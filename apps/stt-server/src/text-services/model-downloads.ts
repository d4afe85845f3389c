import type { DownloadOptions, KnownModel, ModelLibrary } from '@saywire/hub';
import { SaywireError } from '@saywire/protocol';

export const turnedOff = (feature: string, setting: string): SaywireError =>
  new SaywireError(
    'unsupported_option',
    `This server has ${feature} turned off. On it, run "saywire config set engine.${setting} true" and restart it.`,
  );

/** Downloads the models of features that are turned on. Callers share a download, and a failed one is tried again. */
export class ModelDownloads {
  private readonly downloads = new Map<string, Promise<unknown>>();

  constructor(
    readonly library: ModelLibrary,
    private readonly options: Pick<DownloadOptions, 'onProgress' | 'signal'>,
  ) {}

  async install(model: KnownModel): Promise<void> {
    const { downloads } = this;
    const download =
      downloads.get(model.folder) ??
      this.library.install(model, this.options).finally(() => downloads.delete(model.folder));
    downloads.set(model.folder, download);
    await download;
  }

  async settled(): Promise<void> {
    await Promise.allSettled(this.downloads.values());
  }
}
