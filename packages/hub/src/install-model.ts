// A model is gathered in `.partial/ID` and renamed into place once every file has been checked,
// so the folder `ID` is either absent or whole, wherever the process is killed.
import { mkdir, rename, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { withFileLock } from '@saywire/system';
import { Connection } from './connection.js';
import type { DownloadOptions } from './download-file.js';
import { readHubSettings, type HubSettings } from './hub-settings.js';
import { ModelDraft } from './model-draft.js';
import { hashesMatch, isWhole, RECEIPT, writeReceipt } from './receipt.js';
import { diskError } from './retry.js';

export interface InstallOptions extends Omit<DownloadOptions, 'modelsFolder'> {
  /** Check the hashes of a model that is already there, and not only its sizes. */
  verify?: boolean;
  /** Whether to wait for another process that is downloading the model, or to fail. Defaults to true. */
  wait?: boolean;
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

/** Runs `work` while no other process downloads or removes the model. */
export async function withModelLock<T>(
  { name, folder }: Pick<ModelSource, 'name' | 'folder'>,
  work: () => Promise<T>,
  { signal, wait = true }: InstallOptions,
): Promise<T> {
  const busy = new SaywireError(
    'download_failed',
    `Another process is downloading or removing ${name}. Try again when it has finished.`,
  );
  try {
    return await withFileLock(draftFolderOf(folder), work, {
      signal: wait ? signal : AbortSignal.abort(busy),
    });
  } catch (error) {
    throw (error as Error).cause === busy ? busy : error;
  }
}

async function install(
  source: ModelSource,
  settings: HubSettings,
  { signal, onProgress }: InstallOptions,
): Promise<void> {
  const { folder } = source;
  const draftFolder = draftFolderOf(folder);
  // A damaged model becomes the draft, so that its sound files are not fetched again.
  await rename(folder, draftFolder).catch(() => {});
  await mkdir(draftFolder, { recursive: true });
  await rm(join(draftFolder, RECEIPT), { force: true });
  const draft = new ModelDraft(draftFolder, await Connection.open(settings, signal), onProgress);
  try {
    const { revision } = await source.fill(draft);
    await draft.removeStrays();
    await writeReceipt(draft, source.name, revision);
  } catch (error) {
    // Neither an unusable model nor an empty folder is worth resuming.
    const hopeless = error instanceof SaywireError && error.code === 'bad_model';
    if (hopeless) await rm(draftFolder, { recursive: true, force: true });
    await rmdir(draftFolder).catch(() => {});
    throw error;
  } finally {
    await draft.connection.close();
  }
  await rm(folder, { recursive: true, force: true });
  await rename(draftFolder, folder);
}

/** Downloads a model unless it is already whole, and says whether it had to. */
export async function installModel(source: ModelSource, options: InstallOptions): Promise<boolean> {
  const { env = process.env, signal, verify } = options;
  const { folder } = source;
  const modelsFolder = dirname(folder);
  const isInstalled = async (): Promise<boolean> =>
    isWhole(folder) && (!verify || (await hashesMatch(folder, signal).catch(() => false)));
  if (await isInstalled()) return false;

  const settings = readHubSettings(env);
  if (settings.offline) {
    throw new SaywireError(
      'download_failed',
      `${source.name} is missing or incomplete in ${modelsFolder}, and HF_HUB_OFFLINE forbids downloading it. ` +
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
