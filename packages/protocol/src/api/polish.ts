import { z } from 'zod';
import { streamOptionsSchema } from '../client-messages.js';
import { POLISH_LIMITS, polishInputsSchema, polishModeSchema } from '../polish.js';

export const POLISH_PATH = '/v1/polish';

export const polishRequestSchema = polishInputsSchema.extend({
  /** The words to tidy or translate; for `compose` and `rewrite`, the instruction. */
  text: z.string().max(POLISH_LIMITS.textChars),
  mode: polishModeSchema,
  language: streamOptionsSchema.shape.language,
});
export type PolishRequest = z.infer<typeof polishRequestSchema>;

export const polishModesSchema = z.object({
  modes: z.array(
    z.object({
      name: z.string(),
      kind: z.enum(['plain', 'tidying', 'instructed', 'template']),
      /** False when the mode needs an LLM and none is set up for this user. */
      available: z.boolean(),
    }),
  ),
});
export type PolishModes = z.infer<typeof polishModesSchema>;

export const TEMPLATE_LIMITS = { perUser: 200, chars: 10_000, placeholders: 10 } as const;

export const polishTemplateSchema = z.object({
  name: polishModeSchema,
  /** An instruction, which may hold {text}, {selected} and {clipboard}. */
  template: z.string().trim().min(1).max(TEMPLATE_LIMITS.chars),
});
export type PolishTemplate = z.infer<typeof polishTemplateSchema>;
export const polishTemplatesSchema = z.object({ templates: z.array(polishTemplateSchema) });
