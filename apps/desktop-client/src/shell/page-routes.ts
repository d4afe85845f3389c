// What the pages may ask for: a part of the control API, and a few routes of their own. Safe to import in a browser.
import { NDJSON, type RouteGroup } from '@saywire/protocol';
import { z } from 'zod';
import type { RouteName } from '../control/routes.js';
import { access } from '../platform/local-route.js';

/**
 * The control routes that the settings pages call, which are all that the desktop app lets through. None of them
 * types text of a page's own choosing, plays or records a sequence, or puts a request to the assistant.
 */
export const SETTINGS_PAGE_ROUTES = [
  ...(['status', 'events', 'start', 'stop', 'cancel', 'confirm', 'discard', 'logs'] as const),
  ...(['settings', 'changeSettings', 'microphones'] as const),
  ...(['history', 'exportHistory', 'clearHistory', 'deleteHistory', 'reinsert'] as const),
  ...(['keptTakes', 'retryKept', 'keptAudio', 'discardKept'] as const),
  ...(['listen', 'targets', 'nameTarget', 'forgetTarget'] as const),
  ...(['sequences', 'deleteSequence', 'stopSequence'] as const),
  ...(['reviewRecording', 'saveRecording', 'discardRecording'] as const),
  ...(['assistant', 'decide', 'forgetConversation'] as const),
] satisfies RouteName[];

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

const signInSchema = z.strictObject({
  url: z.string(),
  key: z
    .string()
    .trim()
    .regex(/^[!-~]{1,1000}$/, 'That is not an API key. Copy it again, without spaces.'),
});

export const shellApi = {
  session: {
    method: 'POST',
    path: '/shell/session',
    summary: "Exchange a link's token for this tab's secret",
    access,
    response: z.object({ secret: z.string() }),
  },
  about: {
    method: 'GET',
    path: '/shell/about',
    summary: 'What the pages are running in',
    access,
    response: aboutSchema,
  },
  permission: {
    method: 'POST',
    path: '/shell/permission',
    summary: 'Ask the system for a permission',
    access,
    body: z.strictObject({ name: permissionNameSchema }),
  },
  level: {
    method: 'POST',
    path: '/shell/level',
    summary: "Follow the microphone's level",
    access,
    produces: [NDJSON],
  },
  signIn: {
    method: 'POST',
    path: '/shell/sign-in',
    summary: 'Check an API key with the server, and store it',
    access,
    body: signInSchema,
  },
} as const satisfies RouteGroup;

/** Above the largest dictionary file. */
export const MAX_BODY_BYTES = 17 * 1024 * 1024;
