import { z } from 'zod';
import { PANE_PROGRAMS, paneSchema } from '../../insertion/settings.js';
import { bareName } from './spoken-form.js';

export const MAX_TARGETS = 100;
const MAX_NAME_CHARS = 60;

export const targetNameSchema = z
  .string()
  .max(MAX_NAME_CHARS, `a name may have ${MAX_NAME_CHARS} characters at most.`)
  .refine((name) => bareName(name) && !/\p{Cc}/u.test(name), 'use words that you can say, such as "editor".');

export const targetKindSchema = z.enum(['window', ...PANE_PROGRAMS]);
export type TargetKind = z.infer<typeof targetKindSchema>;

export const nameTargetSchema = z.strictObject({
  name: targetNameSchema,
  /** Left out: the window that has the focus. */
  pane: paneSchema.optional(),
  /** Time for the user to give the focus to the window that they mean. */
  delayMs: z.int().min(0).max(10_000).optional(),
});
export type NameTarget = z.infer<typeof nameTargetSchema>;

export const namedTargetSchema = z.object({
  name: z.string(),
  kind: targetKindSchema,
  app: z.string(),
  title: z.string(),
  /** "ambiguous" when several could be it. */
  state: z.enum(['open', 'closed', 'ambiguous']),
});
export type NamedTarget = z.infer<typeof namedTargetSchema>;
