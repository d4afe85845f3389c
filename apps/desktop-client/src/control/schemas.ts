import { POLISH_LIMITS, polishModeSchema } from '@saywire/protocol';
import { z } from 'zod';
import { errorReportSchema } from '../dictation/events.js';
import { dictationStatusSchema } from '../dictation/schemas.js';
import { paneSchema } from '../insertion/settings.js';
import { handsFreeStatusSchema } from '../voice-control/hands-free/schemas.js';
import { sequenceActivitySchema } from '../voice-control/sequences/schemas.js';

export const statusSchema = dictationStatusSchema.extend({
  handsFree: handsFreeStatusSchema,
  sequence: sequenceActivitySchema.optional(),
  /** The mode of a take whose key and app choose none. */
  mode: z.string(),
  server: z.string(),
  keptTakes: z.int(),
  /** What stands in the way until it is put right. */
  problems: z.array(errorReportSchema),
  version: z.string(),
  pid: z.int(),
});
export type Status = z.infer<typeof statusSchema>;

const pane = paneSchema.optional();

export const takeOptionsSchema = z.strictObject({
  mode: polishModeSchema.optional(),
  pane,
  /** False leaves the text to whoever listens to the events. Its `delivery` is then "stdout". */
  insert: z.boolean().optional(),
});
export type TakeOptions = z.infer<typeof takeOptionsSchema>;

export const deliverOptionsSchema = z.strictObject({
  pane,
  /** Only put the text on the clipboard. */
  copy: z.boolean().optional(),
  /** Time for the user to give the focus to the window that they mean. */
  delayMs: z.int().min(0).max(10_000).optional(),
});
export type DeliverOptions = z.infer<typeof deliverOptionsSchema>;

export const insertRequestSchema = deliverOptionsSchema.extend({
  text: z.string().min(1).max(POLISH_LIMITS.textChars),
  /** Fit it to the text around the cursor, as a take is. */
  fit: z.boolean().optional(),
});

export const microphoneSchema = z.object({ name: z.string(), isDefault: z.boolean() });
export type Microphone = z.infer<typeof microphoneSchema>;
