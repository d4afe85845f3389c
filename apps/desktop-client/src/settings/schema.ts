import { z } from 'zod';
import { assistantSettingsSchema } from '../voice-control/assistant/settings.js';
import { microphoneSettingsSchema } from '../capture/settings.js';
import { dictationSettingsSchema } from '../dictation/settings.js';
import { handsFreeSettingsSchema } from '../voice-control/hands-free/settings.js';
import { historySettingsSchema } from '../history/settings.js';
import { insertionSettingsSchema } from '../insertion/settings.js';
import { sequenceSettingsSchema } from '../voice-control/sequences/settings.js';
import { appSettingsSchema } from '../shell/settings.js';
import { hotkeySettingsSchema } from '../trigger/settings.js';

const serverSettingsSchema = z.strictObject({
  url: z
    .string()
    .trim()
    .min(1)
    .max(2000)
    .optional()
    .describe('If unset, the server last signed in to, else the one on this machine'),
  mode: z
    .enum(['hosted', 'local', 'byo-key'])
    .default('hosted')
    .describe('Use a running server, or start a whole server or only a gateway here'),
});

/** Everything in desktop.toml. */
export const desktopSettingsSchema = z.strictObject({
  server: serverSettingsSchema.prefault({}),
  dictation: dictationSettingsSchema.prefault({}),
  handsFree: handsFreeSettingsSchema.prefault({}),
  sequences: sequenceSettingsSchema.prefault({}),
  assistant: assistantSettingsSchema.prefault({}),
  hotkey: hotkeySettingsSchema.prefault({}),
  microphone: microphoneSettingsSchema.prefault({}),
  insertion: insertionSettingsSchema.prefault({}),
  history: historySettingsSchema.prefault({}),
  app: appSettingsSchema.prefault({}),
});
export type DesktopSettings = z.output<typeof desktopSettingsSchema>;
