import { z } from 'zod';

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
