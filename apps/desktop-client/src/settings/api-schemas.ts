// How the control API shows and changes the settings. Safe to import in a browser.
import { z } from 'zod';
import type { DesktopSettings } from './schema.js';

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
