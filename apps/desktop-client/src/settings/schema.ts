import { clientSettingsSchema } from '@saywire/settings';
import { z } from 'zod';
import { assistantSettingsSchema } from '../voice-control/assistant/settings.js';
import { microphoneSettingsSchema } from '../capture/settings.js';
import { dictationSettingsSchema } from '../dictation/settings.js';
import { handsFreeSettingsSchema } from '../voice-control/hands-free/settings.js';
import { historySettingsSchema } from '../history/settings.js';
import { insertionSettingsSchema } from '../insertion/settings.js';
import { sequenceSettingsSchema } from '../voice-control/sequences/settings.js';
import { serverSettingsSchema } from '../server/settings.js';
import { appSettingsSchema } from '../shell/settings.js';
import { hotkeySettingsSchema } from '../trigger/settings.js';

/** Everything in desktop.toml. */
export const desktopSettingsSchema = z.strictObject({
  client: clientSettingsSchema,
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
