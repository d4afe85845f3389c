import { z } from 'zod';
import { previewSchema } from './events.js';

export const dictationStatusSchema = z.object({
  state: z.enum(['idle', 'recording', 'paused', 'processing', 'confirming']),
  /** The take that `state` speaks of. */
  take: z.int().nullable(),
  preview: previewSchema.optional(),
});
export type DictationStatus = z.infer<typeof dictationStatusSchema>;

export const keptTakeSchema = z.object({
  id: z.string(),
  at: z.iso.datetime(),
  durationMs: z.number(),
  mode: z.string().optional(),
  /** What had been recognised when it failed. */
  text: z.string(),
  reason: z.string(),
});
export type KeptTake = z.infer<typeof keptTakeSchema>;
