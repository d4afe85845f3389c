// The names that a user has given to their own models. They are kept with the settings, as the cache may be deleted.
import { existsSync } from 'node:fs';
import { SaywireError } from '@saywire/protocol';
import { withFileLock, writeAtomically } from '@saywire/system';
import { z } from 'zod';
import {
  languagesSchema,
  MAX_MODELS,
  modelFileSchema,
  modelNameSchema,
  recogniserKindSchema,
  repositorySchema,
} from '../catalogue/catalogue-schema.js';
import { FILE_FORMAT, readModelFile } from './json-file.js';

export const addedModelSchema = z
  .strictObject({
    name: modelNameSchema,
    kind: recogniserKindSchema.optional(),
    folder: z.string().trim().min(1).optional(),
    repository: repositorySchema.optional(),
    languages: languagesSchema.optional(),
    licence: z.string().trim().optional(),
  })
  .refine(({ folder, repository }) => !folder !== !repository, 'give either a "folder" or a "repository"');
export type AddedModel = z.infer<typeof addedModelSchema>;

const fileSchema = modelFileSchema(addedModelSchema);

export const readAddedModels = (path: string): AddedModel[] =>
  existsSync(path) ? readModelFile(path, fileSchema).models : [];

/** Readers see the old list or the new one, and two changes at once both take effect. */
export async function changeAddedModels(
  path: string,
  change: (models: AddedModel[]) => AddedModel[],
): Promise<void> {
  const rewrite = async (): Promise<void> => {
    const models = change(readAddedModels(path));
    if (models.length > MAX_MODELS) throw new Error(`it already has ${MAX_MODELS} models`);
    await writeAtomically(path, `${JSON.stringify({ format: FILE_FORMAT, models }, null, 2)}\n`, {
      flush: true,
    });
  };
  await withFileLock(path, rewrite).catch((cause: Error) => {
    if (cause instanceof SaywireError) throw cause;
    const advice = 'Make room for it, or set SAYWIRE_HOME to another folder.';
    throw new SaywireError('bad_model', `Cannot write ${path} (${cause.message}). ${advice}`, { cause });
  });
}
