import { z } from 'zod';

export const appSettingsSchema = z.strictObject({
  overlay: z.boolean().default(true).describe('Show the level and live text on screen during a take'),
  launchAtLogin: z.boolean().default(false).describe('Start the desktop app when you log in'),
  checkForUpdates: z.boolean().default(false).describe('Let the desktop app look for a new version daily'),
  welcomed: z.boolean().default(false).describe('Whether the first-run steps have been gone through'),
});
