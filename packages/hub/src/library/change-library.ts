import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { SaywireError, validate } from '@saywire/protocol';
import { draftFolderOf, replacedFolderOf, withModelLock, type InstallOptions } from '../install-model.js';
import { hasReceipt } from '../receipt.js';
import { diskError } from '../retry.js';
import { shortWhisperName } from '../whisper-names.js';
import { addedModelSchema, changeAddedModels } from './added-models.js';
import { isDownloadable, namesIn, type KnownModel } from './known-model.js';
import { modelCalled, type ModelLibrary } from './model-library.js';
import { markRemoved } from './removal-marks.js';

/** A server that is fetching a model unasked sees the mark of its removal, and gives up, well within this. */
const GIVE_UP_MS = 10_000;

interface AddOptions extends InstallOptions {
  /** Installs the model in the caller's own way, once the name is known to be good. */
  install?: () => Promise<unknown>;
}

/** Gives `name` to a model. One on the hub is downloaded first, so that a name never stands for a mistake. */
export async function addModel(
  library: ModelLibrary,
  name: string,
  model: KnownModel,
  { install, ...options }: AddOptions = {},
): Promise<KnownModel> {
  const { kind, repository, folder, languages, licence } = model;
  const place = repository ? { repository } : { folder };
  const entry = validate(addedModelSchema, { name, kind, ...place, languages, licence });
  const checkName = (): void => {
    if (!shortWhisperName(entry.name) && !modelCalled(entry.name, library.list())) return;
    const message = `There is already a model called ${entry.name}. Choose another name.`;
    throw new SaywireError('bad_message', message);
  };
  checkName();
  await (install ? install() : library.install(model, options));
  await changeAddedModels(library.addedFile, (models) => {
    checkName();
    return [...models, entry];
  });
  return modelCalled(entry.name, library.list())!;
}

/** Engines name what they build `ENGINE-KEY-VARIANT`, where the key stands for the model's folder. */
function builtFrom(folder: string, cacheFolder: string): string[] {
  const key = createHash('sha256').update(JSON.stringify(folder)).digest('hex').slice(0, 16);
  return namesIn(cacheFolder)
    .filter((name) => name.includes(`-${key}-`))
    .map((name) => join(cacheFolder, name));
}

/**
 * Deletes what was downloaded and built for a model, and forgets an added name. Gives the folders that went.
 * A user's own folder stays, and so does one that an added name shares with another model.
 */
export async function removeModel(library: ModelLibrary, model: KnownModel): Promise<string[]> {
  const { name, folder } = model;
  const isAdded = model.origin === 'added';
  const shared = isAdded && library.list().some((other) => other.folder === folder && other.name !== name);
  const deleted: string[] = [];
  const remove = (path: string): Promise<void> => rm(path, { recursive: true, force: true });

  async function removeDownload(): Promise<void> {
    const draft = draftFolderOf(folder);
    if (existsSync(draft)) deleted.push(draft);
    await remove(draft);
    await remove(replacedFolderOf(folder));
    if (!hasReceipt(folder)) return;
    // In one step, so that an interrupted removal leaves no part of a model in place.
    await rename(folder, draft);
    await remove(draft);
    deleted.push(folder);
  }

  try {
    if (model.build) await markRemoved(model);
    const lockOptions = { wait: false, graceMs: model.build ? GIVE_UP_MS : 0 };
    if (!shared && isDownloadable(model)) await withModelLock(model, removeDownload, lockOptions);
    for (const built of shared ? [] : builtFrom(folder, library.cacheFolder)) {
      await remove(built);
      deleted.push(built);
    }
  } catch (cause) {
    throw diskError(cause, library.modelsFolder) ?? SaywireError.from(cause, 'bad_model');
  }
  if (isAdded)
    await changeAddedModels(library.addedFile, (all) => all.filter((other) => other.name !== name));
  return deleted;
}
