import { polishModeSchema, SaywireError } from '@saywire/protocol';
import { z } from 'zod';
import { parseHotkey } from './hotkey.js';

const MAX_MODE_KEYS = 100;

const hotkeySchema = z
  .string()
  .trim()
  .superRefine((text, context) => {
    try {
      parseHotkey(text);
    } catch (error) {
      context.addIssue({ code: 'custom', message: SaywireError.from(error).message });
    }
  });

export const hotkeySettingsSchema = z.strictObject({
  enabled: z
    .boolean()
    .default(true)
    .describe('Turn off to dictate only through saywire start, stop and toggle'),
  key: hotkeySchema.optional().describe('Right Ctrl if unset, and Right Option on macOS'),
  modes: z
    .record(polishModeSchema, hotkeySchema)
    .refine(
      (modes) => Object.keys(modes).length <= MAX_MODE_KEYS,
      `give at most ${MAX_MODE_KEYS} modes a key`,
    )
    .default({})
    .describe('Keys that dictate in a mode of their own, by the name of the mode'),
  pasteLast: hotkeySchema.optional().describe('A key that inserts the last text again'),
  useRaw: hotkeySchema
    .optional()
    .describe('Swaps the last text for the words as heard. Right Ctrl+Right Alt if unset'),
  assistant: hotkeySchema.optional().describe('A key to hold while you ask the assistant'),
  handsFree: hotkeySchema.optional().describe('A key that turns hands-free dictation on and off'),
});
export type HotkeySettings = z.output<typeof hotkeySettingsSchema>;
