import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import type { DownloadOptions } from './download-file.js';
import { ModelLibrary } from './library/model-library.js';

export interface LocalModel {
  /** The short name in its usual spelling, the hub name, or the folder's own name. */
  name: string;
  folder: string;
}

/** Finds a Whisper checkpoint by folder, name or hub name, in that order, downloading it if need be. */
export async function ensureWhisperModel(
  nameOrFolder: string,
  options: DownloadOptions = {},
): Promise<LocalModel> {
  const library = new ModelLibrary(options);
  const model = library.find(nameOrFolder);
  const { name, folder, kind } = model;
  if (kind === 'whisper') await library.install(model, options);
  if (existsSync(join(folder, 'config.json'))) return { name, folder };
  const advice = 'Give a Whisper model, or the folder that holds its config.json and safetensors weights.';
  throw new SaywireError('bad_model', `${folder} has no config.json. ${advice}`);
}
