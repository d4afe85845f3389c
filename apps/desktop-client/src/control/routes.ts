import type { HttpDeclaration, RouteGroup } from '@saywire/protocol';
import { z } from 'zod';
import { keptTakeSchema } from '../dictation/schemas.js';
import { historyPageSchema, historyQuerySchema } from '../history/schemas.js';
import { logEntrySchema } from '../logs/schemas.js';
import { access, params } from '../platform/local-route.js';
import { settingsChangeSchema, settingsReplySchema } from '../settings/api-schemas.js';
import { assistantApi } from '../voice-control/assistant/routes.js';
import { listenOptionsSchema } from '../voice-control/hands-free/schemas.js';
import { sequencesApi } from '../voice-control/sequences/routes.js';
import { targetsApi } from '../voice-control/targets/routes.js';
import {
  deliverOptionsSchema,
  insertRequestSchema,
  microphoneSchema,
  statusSchema,
  takeOptionsSchema,
} from './schemas.js';

/** A route that tells dictation to do something, and answers with the status. */
const action = <Name extends string>(name: Name, summary: string) =>
  ({ method: 'POST', path: `/v1/${name}`, summary, access, response: statusSchema }) as const;

/** Every route of the control API, by its operationId. */
export const controlApi = {
  status: {
    method: 'GET',
    path: '/v1/status',
    summary: 'What the client is doing',
    access,
    response: statusSchema,
  },
  events: {
    method: 'GET',
    path: '/v1/events',
    summary: "Follow every take. Each event's data is an Event, as JSON",
    access,
    produces: ['text/event-stream'],
  },
  start: {
    ...action('start', 'Begin a take, unless one is being recorded'),
    body: takeOptionsSchema,
  },
  toggle: {
    ...action('toggle', 'Begin a take, end it, or confirm its text'),
    body: takeOptionsSchema,
  },
  stop: action('stop', 'End the recording and insert its text'),
  cancel: action('cancel', 'Drop the newest take, in any phase'),
  pause: action('pause', 'Close the microphone and keep the take open'),
  resume: action('resume', 'Go on with a paused take'),
  confirm: action('confirm', 'Insert the text that waits'),
  discard: action('discard', 'Drop the text that waits'),
  wake: action('wake', 'Build the key hook and the microphone anew, as after sleep'),
  pasteLast: { ...action('paste-last', 'Insert the last text again'), body: deliverOptionsSchema },
  useRaw: {
    ...action('use-raw', 'Swap the last insertion for the text as it was heard, or copy that'),
    body: deliverOptionsSchema,
  },
  insert: { ...action('insert', 'Insert or copy any text'), body: insertRequestSchema },
  listen: { ...action('listen', 'Turn hands-free dictation on or off'), body: listenOptionsSchema },
  ...targetsApi,
  ...sequencesApi,
  ...assistantApi,
  settings: {
    method: 'GET',
    path: '/v1/settings',
    summary: 'Read the settings',
    access,
    response: settingsReplySchema,
  },
  changeSettings: {
    method: 'PATCH',
    path: '/v1/settings',
    summary: 'Make all of these changes or none, and apply them',
    access,
    body: z.strictObject({ changes: z.array(settingsChangeSchema).max(200) }),
    response: settingsReplySchema,
  },
  microphones: {
    method: 'GET',
    path: '/v1/microphones',
    summary: 'List the microphones',
    access,
    response: z.object({ microphones: z.array(microphoneSchema) }),
  },
  history: {
    method: 'GET',
    path: '/v1/history',
    summary: 'Search past takes',
    access,
    query: historyQuerySchema,
    response: historyPageSchema,
  },
  exportHistory: {
    method: 'GET',
    path: '/v1/history.csv',
    summary: 'Export past takes',
    access,
    query: historyQuerySchema.pick({ search: true }),
    produces: ['text/csv'],
  },
  clearHistory: { method: 'DELETE', path: '/v1/history', summary: 'Delete every past take', access },
  deleteHistory: { method: 'DELETE', path: '/v1/history/:id', summary: 'Delete a past take', access, params },
  reinsert: {
    ...action('history/:id/insert', 'Insert a past take'),
    params,
    body: deliverOptionsSchema.extend({ raw: z.boolean().optional() }),
  },
  keptTakes: {
    method: 'GET',
    path: '/v1/kept',
    summary: 'List the takes that could not be delivered',
    access,
    response: z.object({ takes: z.array(keptTakeSchema) }),
  },
  retryKept: {
    ...action('kept/:id/retry', 'Send a kept take again, as a new take'),
    params,
    body: deliverOptionsSchema,
  },
  keptAudio: {
    method: 'GET',
    path: '/v1/kept/:id/audio',
    summary: "Save a kept take's audio",
    access,
    params,
    produces: ['audio/wav'],
  },
  discardKept: { method: 'DELETE', path: '/v1/kept/:id', summary: 'Delete a kept take', access, params },
  logs: {
    method: 'GET',
    path: '/v1/logs',
    summary: 'Read the end of the log, oldest first',
    access,
    query: z.object({ limit: z.coerce.number<number>().int().min(1).max(5000).default(200) }),
    response: z.object({ entries: z.array(logEntrySchema), file: z.string() }),
  },
} as const satisfies RouteGroup;

export type RouteName = keyof typeof controlApi;

/** Under this prefix a few of the gateway's routes are passed on with the user's key, which callers never see. */
export const RELAY_PREFIX = '/v1/gateway';

/** Whether a request is for this route. `parameter` is the pattern that a parameter in its path must fit. */
export const isForRoute = (
  route: HttpDeclaration,
  method: string,
  path: string,
  parameter = '[^/]+',
): boolean =>
  route.method === method &&
  new RegExp(`^${route.path.replaceAll('.', '\\.').replace(/:\w+/g, parameter)}$`).test(path);
