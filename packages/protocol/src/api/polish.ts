import { z } from 'zod';
import { streamOptionsSchema } from '../client-messages.js';
import { POLISH_LIMITS, polishInputsSchema, polishModeSchema, polishResultSchema } from '../polish.js';
import type { RouteGroup } from './route.js';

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

const TEMPLATES_PATH = `${POLISH_PATH}/templates`;
const MAX_REQUEST_BYTES = 2 * 1024 * 1024;

const params = z.object({ name: polishModeSchema });

export const polishApi = {
  run: {
    method: 'POST',
    path: POLISH_PATH,
    summary: 'Clean up, tidy, translate, compose or rewrite text',
    access: 'speech',
    body: polishRequestSchema,
    maxBodyBytes: MAX_REQUEST_BYTES,
    response: polishResultSchema,
  },
  modes: {
    method: 'GET',
    path: `${POLISH_PATH}/modes`,
    summary: 'List the polish modes, and which of them you can use',
    access: 'speech',
    response: polishModesSchema,
  },
} as const satisfies RouteGroup;

export const templatesApi = {
  list: {
    method: 'GET',
    path: TEMPLATES_PATH,
    summary: 'List your polish templates',
    access: 'data',
    response: polishTemplatesSchema,
  },
  save: {
    method: 'PUT',
    path: `${TEMPLATES_PATH}/:name`,
    summary: 'Save a polish template, which becomes a mode of that name',
    access: 'data',
    params,
    body: polishTemplateSchema.pick({ template: true }),
    response: polishTemplateSchema,
  },
  remove: {
    method: 'DELETE',
    path: `${TEMPLATES_PATH}/:name`,
    summary: 'Remove a polish template',
    access: 'data',
    params,
  },
} as const satisfies RouteGroup;
