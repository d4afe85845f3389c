import { z } from 'zod';
import { wireErrorSchema } from './errors.js';

export const MODELS_PATH = '/v1/models';

/** A model that a stream may name. Its first four fields are OpenAI's, so that their clients can read the list. */
export const modelInfoSchema = z.object({
  id: z.string(),
  object: z.literal('model'),
  created: z.number(),
  owned_by: z.string(),
  default: z.boolean(),
  /** A "missing" model is downloaded, and an "unloaded" one loaded, when a stream first asks for it. */
  state: z.enum(['missing', 'downloading', 'unloaded', 'loading', 'loaded', 'failed']),
  /** How far it has got, while the state is "downloading". */
  download: z.object({ receivedBytes: z.number(), totalBytes: z.number() }).optional(),
  engine: z.string().optional(),
  /** Empty when they are not known before the model has loaded. */
  languages: z.array(z.string()),
  licence: z.string().optional(),
  /** The attribution that its licence asks for. */
  credit: z.string().optional(),
  sizeBytes: z.number().optional(),
  /** Streams in these languages get this model unless they name another. */
  routedLanguages: z.array(z.string()),
  /** It is never unloaded. */
  warm: z.boolean(),
  streams: z.int().nonnegative(),
  /** This and `capabilities` are given while the model is loaded. */
  device: z.string().optional(),
  capabilities: z
    .object({
      detectsLanguage: z.boolean(),
      translates: z.boolean(),
      wordTimes: z.boolean(),
      prompt: z.boolean(),
      hotwords: z.boolean(),
    })
    .optional(),
  error: wireErrorSchema.optional(),
});
export type ModelInfo = z.infer<typeof modelInfoSchema>;

export const modelListSchema = z.object({ object: z.literal('list'), data: z.array(modelInfoSchema) });
export type ModelList = z.infer<typeof modelListSchema>;
