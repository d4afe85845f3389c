// What the pages may ask for, besides the control API. Safe to import in a browser.
import { z } from 'zod';

export const SHELL_PATHS = {
  session: '/shell/session',
  about: '/shell/about',
  permission: '/shell/permission',
  level: '/shell/level',
  signIn: '/shell/sign-in',
} as const;

export const permissionNameSchema = z.enum(['microphone', 'accessibility']);
export type PermissionName = z.infer<typeof permissionNameSchema>;

export const aboutSchema = z.object({
  platform: z.string(),
  /** False in a browser, where there is no tray, overlay, login item or updater. */
  isApp: z.boolean(),
  /** Those that this system asks for, where they can be read. */
  permissions: z.array(z.object({ name: permissionNameSchema, granted: z.boolean() })),
  /** How launching at login and the update check stand, when there is something to say. */
  notes: z.object({ login: z.string().optional(), updates: z.string().optional() }),
});
export type About = z.infer<typeof aboutSchema>;

/** One line of the microphone test's reply. */
export const levelLineSchema = z.object({ level: z.number().optional(), problem: z.string().optional() });
export type LevelLine = z.infer<typeof levelLineSchema>;

/** Above the largest dictionary file. */
export const MAX_BODY_BYTES = 17 * 1024 * 1024;
