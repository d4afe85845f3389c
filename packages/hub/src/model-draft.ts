import { readdir, rm, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import {
  downloadFile,
  partPath,
  sizeOnDisk,
  type DownloadOptions,
  type RemoteFile,
} from './download-file.js';
import { hashOf } from './file-hash.js';
import type { HttpClient } from './http-client.js';

/** Whether `name` stays inside a folder on every system. */
export function isSafeFileName(name: string): boolean {
  return name.split('/').every((segment) => /^[^\\:\p{Cc}]+$/u.test(segment) && !/^[. ]+$/.test(segment));
}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6)} MB`;

/** An engine's step that turns a downloaded checkpoint into the files that it runs. */
export interface ModelBuilder {
  /** The disk space to allow for beside the checkpoint. */
  neededBytes: number;
  /** Whether to replace an installed model that is whole, as when it was built for another device. */
  isOutdated(folder: string): boolean;
  /** Writes into the checkpoint's folder, and gives the names of the files to keep. */
  build(folder: string, signal?: AbortSignal): Promise<string[]>;
}

/** A model's folder while it is being filled. */
export class ModelDraft {
  /** The size in bytes and the hash of each file that belongs to the model. */
  readonly files = new Map<string, { size: number; hash: string }>();
  isBuilt = false;

  constructor(
    readonly folder: string,
    readonly http: HttpClient,
    readonly onProgress: DownloadOptions['onProgress'],
    private readonly builder?: ModelBuilder,
  ) {}

  async download(files: RemoteFile[]): Promise<void> {
    const unsafe = files.find((file) => !isSafeFileName(file.name));
    if (unsafe) {
      const message = `The model names a file outside its folder (${JSON.stringify(unsafe.name)}). Use another model.`;
      throw new SaywireError('bad_model', message);
    }
    await this.checkSpace((await this.missingBytes(files)) + (this.builder?.neededBytes ?? 0));
    for (const file of files) {
      const path = join(this.folder, file.name);
      await downloadFile(this.http, file, path, this.onProgress);
      await this.record(file.name, file.hash);
    }
  }

  /** With a builder, what it makes takes the place of what was downloaded. */
  async build(): Promise<void> {
    if (!this.builder) return;
    const names = await this.builder.build(this.folder, this.http.signal);
    this.files.clear();
    for (const name of names) await this.record(name);
    this.isBuilt = true;
  }

  /** Removes what attempts at other revisions left behind, and a checkpoint that has been built from. */
  async removeStrays(): Promise<void> {
    const kept = new Set([...this.files.keys()].map((name) => name.split('/')[0]));
    for (const name of await readdir(this.folder)) {
      if (!kept.has(name)) await rm(join(this.folder, name), { recursive: true, force: true });
    }
  }

  private async record(name: string, knownHash?: string): Promise<void> {
    const path = join(this.folder, name);
    const hash = knownHash ?? (await hashOf(path, 'sha256', this.http.signal));
    this.files.set(name, { size: (await sizeOnDisk(path))!, hash });
  }

  private async missingBytes(files: RemoteFile[]): Promise<number> {
    let neededBytes = 0;
    for (const file of files) {
      const path = join(this.folder, file.name);
      const presentBytes = (await sizeOnDisk(path)) ?? (await sizeOnDisk(partPath(path, file))) ?? 0;
      neededBytes += Math.max(0, (file.sizeBytes ?? 0) - presentBytes);
    }
    return neededBytes;
  }

  async checkSpace(neededBytes: number): Promise<void> {
    const disk = await statfs(this.folder).catch(() => undefined);
    // Some network file systems report no blocks at all.
    if (!disk?.blocks || disk.bavail * disk.bsize >= neededBytes) return;
    throw new SaywireError(
      'download_failed',
      `The model needs ${megabytes(neededBytes)} more, but the disk of ${this.folder} has ` +
        `${megabytes(disk.bavail * disk.bsize)} free. Free some space, or set SAYWIRE_MODELS to another folder.`,
      { retryable: false },
    );
  }
}
