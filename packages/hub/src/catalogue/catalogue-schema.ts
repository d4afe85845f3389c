import { ENGINE_KINDS, toLanguageCode, type EngineKind } from '@saywire/protocol';
import { z } from 'zod';
import { isSafeFileName } from '../model-draft.js';
import { hubRepositoryIn } from '../whisper-names.js';

const OTHER_KINDS = ['speakers', 'punctuation', 'denoiser', 'embeddings', 'piper'] as const;
export type ModelKind = EngineKind | (typeof OTHER_KINDS)[number];

/** Whether a model of this kind turns speech into text. The kind of a bare folder is not known until it is opened. */
export const isRecogniser = (kind: ModelKind | undefined): kind is EngineKind | undefined =>
  !OTHER_KINDS.some((other) => other === kind);

export const MAX_MODELS = 1000;
const word = z.string().trim().toLowerCase();

/** A name is also a folder of the model cache, where `graphs` and `owner--name` are taken. */
export const modelNameSchema = word.regex(
  /^(?!graphs$|.*--)[a-z0-9][\w.-]{0,63}(?<!\.)$/,
  'use up to 64 ASCII letters, digits, dots and single hyphens, and not the name "graphs"',
);
export const recogniserKindSchema = word.pipe(z.enum(ENGINE_KINDS));
export const repositorySchema = z
  .string()
  .transform((text) => hubRepositoryIn(text.trim()))
  .pipe(z.string('give a hub name, such as openai/whisper-base'));
export const languagesSchema = z.array(
  z.string().transform(toLanguageCode).pipe(z.string('use a language code, such as "en" or "zh"')),
);

const fileName = z.string().trim().refine(isSafeFileName, 'give a path that stays inside the folder');
const sha256 = word.regex(/^[0-9a-f]{64}$/, 'give 64 hexadecimal digits');

const fileSchema = z.strictObject({
  /** What it is installed as. */
  name: fileName,
  /** What its source calls it, if that differs. */
  path: fileName.optional(),
  sizeBytes: z.int().nonnegative().optional(),
  sha256: sha256.optional(),
});

/** Files that come from one place: from `repository` if it has them all, and otherwise from `url`. */
const sourceSchema = z
  .strictObject({
    repository: repositorySchema.optional(),
    revision: z.string().trim().min(1).optional(),
    /** A .tar.bz2 archive, or else the one file itself. */
    url: z.url({ protocol: /^https?$/ }).optional(),
    files: z
      .array(z.preprocess((file) => (typeof file === 'string' ? { name: file } : file), fileSchema))
      .min(1)
      .max(1000),
  })
  .refine(({ repository, url }) => repository ?? url, 'give a "repository", a "url" or both')
  .refine(
    ({ url, files }) => !url || files.length === 1 || isArchive(url),
    'a "url" for several files must be a .tar.bz2 archive',
  );
export type FileSource = z.infer<typeof sourceSchema>;

export const isArchive = (url: string): boolean => /\.(tar\.bz2|tbz2?)([?#]|$)/i.test(url);
const allDiffer = (names: string[]): boolean => new Set(names).size === names.length;

const entrySchema = z
  .strictObject({
    name: modelNameSchema,
    kind: word.pipe(z.enum([...ENGINE_KINDS, ...OTHER_KINDS])),
    sizeMb: z.number().nonnegative().optional(),
    languages: languagesSchema.default([]),
    licence: z.string().trim().optional(),
    /** The attribution that its licence asks for. */
    credit: z.string().trim().max(1000).optional(),
    /** A Whisper checkpoint, whose files are found by looking. */
    repository: repositorySchema.optional(),
    sources: z.array(sourceSchema).min(1).optional(),
    /** The sources are a checkpoint. Installing builds the engine's files from it, and keeps only those. */
    build: z.boolean().optional(),
  })
  .refine(({ kind, build }) => !build || kind === 'parakeet', 'only a Parakeet checkpoint takes "build"')
  .refine(
    ({ kind, repository, sources }) => (repository ? kind === 'whisper' && !sources : sources),
    'give "sources", or for a Whisper checkpoint only its "repository"',
  )
  .refine(
    ({ sources = [] }) => allDiffer(sources.flatMap(({ files }) => files.map(({ name }) => name))),
    'two files have the same name',
  );
export type CatalogueEntry = z.infer<typeof entrySchema>;

/** The shape of a file that lists models: the catalogue, or the user's added ones. */
export const modelFileSchema = <Model extends { name: string }>(
  model: z.ZodType<Model>,
): z.ZodType<{ models: Model[] }> =>
  z.object({
    models: z
      .array(model)
      .max(MAX_MODELS)
      .refine((models) => allDiffer(models.map(({ name }) => name)), 'two models have the same name'),
  });

export const catalogueSchema = modelFileSchema(entrySchema);
