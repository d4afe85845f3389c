import { z } from 'zod';

export const historySettingsSchema = z.strictObject({
  enabled: z.boolean().default(true).describe('Whether the text of new takes is stored on this machine'),
  retentionDays: z.int().min(1).max(3650).default(30).describe('Older takes are deleted'),
});
export type HistorySettings = z.output<typeof historySettingsSchema>;
