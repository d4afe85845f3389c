// A server fetches its default model unasked. Removing that model leaves an empty file in the model cache, so that
// the next start does not bring it back. Installing it on purpose deletes the file.
import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { KnownModel } from './known-model.js';

const markOf = ({ folder }: KnownModel): string => join(dirname(folder), '.removed', basename(folder));

export const wasRemoved = (model: KnownModel): boolean => existsSync(markOf(model));

export async function markRemoved(model: KnownModel): Promise<void> {
  await mkdir(dirname(markOf(model)), { recursive: true });
  await writeFile(markOf(model), '');
}

export const forgetRemoval = (model: KnownModel): Promise<void> => rm(markOf(model), { force: true });
