// A model is gathered in `.partial/ID` and renamed into place once every file has been checked,
// so the folder `ID` is either absent or whole, wherever the process is killed.
import { existsSync } from 'node:fs';
import { mkdir, rename, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { withFileLock } from '@saywire/system';
import type { DownloadOptions } from './download-file.js';
import { HttpClient } from './http-client.js';
import { readHubSettings, type HubSettings } from './hub-settings.js';
import { ModelDraft, type ModelBuilder } from './model-draft.js';
import { hashesMatch, isWhole, RECEIPT, writeReceipt } from './receipt.js';
import { diskError } from './retry.js';

export interface InstallOptions extends Omit<DownloadOptions, 'modelsFolder'> {
  /** Check the hashes of a model that is already there, and not only its sizes. */
  verify?: boolean;
  /** Whether to wait for another process that is downloading the model, or to fail. Defaults to true. */
  wait?: boolean;
  /** For a model that the catalogue marks with `build`. Without one, its checkpoint is installed as it is. */
  builder?: ModelBuilder | undefined;
}

export interface ModelSource {
  /** Its place in the model cache. */
  folder: string;
  /** What messages call it. */
  name: string;
  /** Downloads the model's files, and says which revision they are. */
  fill(draft: ModelDraft): Promise<{ revision: string }>;
}

export const draftFolderOf = (folder: string): string => join(dirname(folder), '.partial', basename(folder));

/** Where a model that is being replaced goes, between leaving its place and being deleted. */
export const replacedFolderOf = (folder: string): string => `${draftFolderOf(folder)}~old`;

/** Runs `work` while no other process downloads or removes the model. Without `wait`, one gets `graceMs` to finish. */
export async function withModelLock<T>(
  { name, folder }: Pick<ModelSource, 'name' | 'folder'>,
  work: () => Promise<T>,
  { signal, wait = true, graceMs = 0 }: InstallOptions & { graceMs?: number },
): Promise<T> {
  const busy = new SaywireError(
    'download_failed',
    `Another process is downloading or removing ${name}. Try again when it has finished.`,
  );
  const waitSignal = wait ? signal : AbortSignal.timeout(graceMs);
  try {
    return await withFileLock(draftFolderOf(folder), work, { signal: waitSignal });
  } catch (error) {
    throw !wait && waitSignal?.aborted && (error as Error).cause === waitSignal.reason ? busy : error;
  }
}

async function install(
  source: ModelSource,
  settings: HubSettings,
  { signal, onProgress, builder }: InstallOptions,
): Promise<void> {
  const { folder } = source;
  const draftFolder = draftFolderOf(folder);
  // A damaged model becomes the draft, so that its sound files are not fetched again. A build has no use for
  // the old files, and they may still work, so they stay in place until it is whole. The rename fails if there
  // is no model yet, or a draft already, and both are fine.
  if (!builder) await rename(folder, draftFolder).catch(() => {});
  await mkdir(draftFolder, { recursive: true });
  await rm(join(draftFolder, RECEIPT), { force: true });
  const draft = new ModelDraft(draftFolder, await HttpClient.open(settings, signal), onProgress, builder);
  try {
    const { revision } = await source.fill(draft);
    await draft.build();
    await draft.removeStrays();
    await writeReceipt(draft, source.name, revision);
  } catch (error) {
    // Neither an unusable model nor an empty folder is worth resuming.
    const hopeless = error instanceof SaywireError && error.code === 'bad_model';
    if (hopeless) await rm(draftFolder, { recursive: true, force: true });
    // This fails, as it should, on a folder that holds something.
    await rmdir(draftFolder).catch(() => {});
    throw error;
  } finally {
    await draft.http.close();
  }
  const replaced = replacedFolderOf(folder);
  await rm(replaced, { recursive: true, force: true });
  if (existsSync(folder)) await rename(folder, replaced);
  await rename(draftFolder, folder);
  await rm(replaced, { recursive: true, force: true });
}

/** Downloads a model unless it is already whole, and says whether it had to. */
export async function installModel(source: ModelSource, options: InstallOptions): Promise<boolean> {
  const { env = process.env, signal, verify, builder } = options;
  const { folder } = source;
  const modelsFolder = dirname(folder);
  const isInstalled = async (): Promise<boolean> =>
    isWhole(folder) &&
    !builder?.isOutdated(folder) &&
    (!verify || (await hashesMatch(folder, signal).catch(() => false)));
  if (await isInstalled()) return false;

  const settings = readHubSettings(env);
  if (settings.offline) {
    const state =
      isWhole(folder) && builder?.isOutdated(folder) ? 'has to be built again' : 'is missing or incomplete';
    throw new SaywireError(
      'download_failed',
      `${source.name} ${state} in ${modelsFolder}, and HF_HUB_OFFLINE forbids downloading it. ` +
        'Unset HF_HUB_OFFLINE, or give the path of a folder that holds the model.',
      { retryable: false },
    );
  }
  const installOnce = async (): Promise<boolean> => {
    if (await isInstalled()) return false;
    // A check that was cancelled says nothing against the model.
    signal?.throwIfAborted();
    await install(source, settings, options);
    return true;
  };
  try {
    return await withModelLock(source, installOnce, options);
  } catch (cause) {
    if (signal?.aborted)
      throw new SaywireError('cancelled', `The download of ${source.name} was cancelled.`, { cause });
    throw diskError(cause, modelsFolder) ?? SaywireError.from(cause, 'download_failed');
  }
}
