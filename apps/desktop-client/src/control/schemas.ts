import { POLISH_LIMITS, polishModeSchema } from '@saywire/protocol';
import { z } from 'zod';
import { handsFreeStatusSchema } from '../voice-control/hands-free/schemas.js';
import { paneSchema } from '../insertion/settings.js';
import { sequenceActivitySchema } from '../voice-control/sequences/schemas.js';
import type { DesktopSettings } from '../settings/schema.js';
import { previewSchema, problemSchema } from './events.js';

export const statusSchema = z.object({
  state: z.enum(['idle', 'recording', 'paused', 'processing', 'confirming']),
  /** The take that `state` speaks of. */
  take: z.int().nullable(),
  preview: previewSchema.optional(),
  handsFree: handsFreeStatusSchema,
  sequence: sequenceActivitySchema.optional(),
  /** The mode of a take whose key and app choose none. */
  mode: z.string(),
  server: z.string(),
  keptTakes: z.int(),
  /** What stands in the way until it is put right. */
  problems: z.array(problemSchema),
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

export const settingsReplySchema = z.object({
  /** With the defaults filled in. */
  values: z.record(z.string(), z.unknown()) as unknown as z.ZodType<DesktopSettings>,
  file: z.string(),
  /** Dotted keys that a flag or variable holds, with its name. A change to them has no effect. */
  overridden: z.record(z.string(), z.string()),
  warnings: z.array(z.string()),
  hotkeyWarnings: z.array(z.string()),
});
export type SettingsReply = z.infer<typeof settingsReplySchema>;

/** Without `value`, or with null, the key goes back to its default. */
export const settingsChangeSchema = z.strictObject({
  path: z
    .array(z.union([z.string().max(200), z.int().nonnegative()]))
    .min(1)
    .max(8),
  value: z.unknown().optional(),
});
export type SettingsChange = z.infer<typeof settingsChangeSchema>;

export const historyEntrySchema = z.object({
  id: z.string(),
  at: z.iso.datetime(),
  text: z.string(),
  raw: z.string(),
  mode: z.string(),
  /** Whether the first word keeps its capital in mid-sentence. */
  keepsCase: z.boolean().optional(),
  app: z.string().optional(),
  durationMs: z.number(),
});
export type HistoryEntry = z.infer<typeof historyEntrySchema>;

export const historyQuerySchema = z.object({
  /** Every word must be in the text, the raw text or the app's name, in any case. */
  search: z.string().max(1000).optional(),
  limit: z.coerce.number<number>().int().min(1).max(1000).default(50),
  offset: z.coerce.number<number>().int().min(0).default(0),
});
export type HistoryQuery = z.input<typeof historyQuerySchema>;

/** Newest first. `total` counts all that match. */
export const historyPageSchema = z.object({ entries: z.array(historyEntrySchema), total: z.int() });
export type HistoryPage = z.infer<typeof historyPageSchema>;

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

export const logEntrySchema = z.looseObject({ time: z.string(), level: z.string(), msg: z.string() });
export type LogEntry = z.infer<typeof logEntrySchema>;

export const microphoneSchema = z.object({ name: z.string(), isDefault: z.boolean() });
export type Microphone = z.infer<typeof microphoneSchema>;
