import { clientSettingsSchema } from '@saywire/settings';
import { z } from 'zod';
import { microphoneSettingsSchema } from '../capture/settings.js';
import { dictationSettingsSchema } from '../dictation/settings.js';
import { historySettingsSchema } from '../history/settings.js';
import { insertionSettingsSchema } from '../insertion/settings.js';
import { serverSettingsSchema } from '../server/settings.js';
import { hotkeySettingsSchema } from '../trigger/settings.js';
import { assistantSettingsSchema } from '../voice-control/assistant/settings.js';
import { handsFreeSettingsSchema } from '../voice-control/hands-free/settings.js';
import { sequenceSettingsSchema } from '../voice-control/sequences/settings.js';

const appSettingsSchema = z.strictObject({
  overlay: z.boolean().default(true).describe('Show the level and live text on screen during a take'),
  launchAtLogin: z.boolean().default(false).describe('Start the desktop app when you log in'),
  checkForUpdates: z.boolean().default(false).describe('Let the desktop app look for a new version daily'),
  welcomed: z.boolean().default(false).describe('Whether the first-run steps have been gone through'),
});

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
