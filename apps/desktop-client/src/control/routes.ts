import { z } from 'zod';
import { keptTakeSchema } from '../dictation/schemas.js';
import { historyPageSchema, historyQuerySchema } from '../history/schemas.js';
import { logEntrySchema } from '../logs/schemas.js';
import { settingsChangeSchema, settingsReplySchema } from '../settings/api-schemas.js';
import {
  askRequestSchema,
  assistantStatusSchema,
  decisionSchema,
} from '../voice-control/assistant/schemas.js';
import { listenOptionsSchema } from '../voice-control/hands-free/schemas.js';
import { SEQUENCE_ROUTES } from '../voice-control/sequences/routes.js';
import { namedTargetSchema, nameTargetSchema } from '../voice-control/targets/schemas.js';
import {
  deliverOptionsSchema,
  insertRequestSchema,
  microphoneSchema,
  statusSchema,
  takeOptionsSchema,
} from './schemas.js';

export interface Route {
  method: 'GET' | 'POST' | 'PATCH' | 'DELETE';
  /** May hold `:id`. */
  path: string;
  summary: string;
  /** The query of a GET, else the JSON body. */
  input?: z.ZodObject;
  /** A schema for JSON, else the content type. Left out: no content. */
  reply?: z.ZodType | string;
}

const action = <Name extends string>(name: Name, summary: string) =>
  ({ method: 'POST', path: `/v1/${name}`, summary, reply: statusSchema }) as const;

/** The server, the client and the OpenAPI document are all made from this. */
export const ROUTES = {
  status: {
    method: 'GET',
    path: '/v1/status',
    summary: 'What the client is doing',
    reply: statusSchema,
  },
  events: { method: 'GET', path: '/v1/events', summary: 'Follow every take', reply: 'text/event-stream' },
  start: {
    ...action('start', 'Begin a take, unless one is being recorded'),
    input: takeOptionsSchema,
  },
  toggle: {
    ...action('toggle', 'Begin a take, end it, or confirm its text'),
    input: takeOptionsSchema,
  },
  stop: action('stop', 'End the recording and insert its text'),
  cancel: action('cancel', 'Drop the newest take, in any phase'),
  pause: action('pause', 'Close the microphone and keep the take open'),
  resume: action('resume', 'Go on with a paused take'),
  confirm: action('confirm', 'Insert the text that waits'),
  discard: action('discard', 'Drop the text that waits'),
  wake: action('wake', 'Build the key hook and the microphone anew, as after sleep'),
  pasteLast: { ...action('paste-last', 'Insert the last text again'), input: deliverOptionsSchema },
  useRaw: {
    ...action('use-raw', 'Swap the last insertion for the text as it was heard, or copy that'),
    input: deliverOptionsSchema,
  },
  insert: { ...action('insert', 'Insert or copy any text'), input: insertRequestSchema },
  listen: { ...action('listen', 'Turn hands-free dictation on or off'), input: listenOptionsSchema },
  targets: {
    method: 'GET',
    path: '/v1/targets',
    summary: 'List the named windows and panes',
    reply: z.object({ targets: z.array(namedTargetSchema) }),
  },
  nameTarget: {
    ...action('targets', 'Name a pane, or the window that has the focus'),
    input: nameTargetSchema,
    reply: namedTargetSchema,
  },
  forgetTarget: { method: 'DELETE', path: '/v1/targets/:id', summary: 'Forget a name' },
  ...SEQUENCE_ROUTES,
  assistant: {
    method: 'GET',
    path: '/v1/assistant',
    summary: 'What the assistant is doing',
    reply: assistantStatusSchema,
  },
  ask: {
    ...action('assistant/ask', 'Ask the assistant, in place of any request under way'),
    input: askRequestSchema,
    reply: z.object({ turn: z.int() }),
  },
  decide: {
    method: 'POST',
    path: '/v1/assistant/decide',
    summary: 'Confirm or refuse the action that waits',
    input: decisionSchema,
  },
  cancelAssistant: {
    method: 'POST',
    path: '/v1/assistant/cancel',
    summary: 'Stop the assistant, as Esc does',
  },
  forgetConversation: { method: 'DELETE', path: '/v1/assistant/memory', summary: 'Forget the conversation' },
  settings: {
    method: 'GET',
    path: '/v1/settings',
    summary: 'Read the settings',
    reply: settingsReplySchema,
  },
  changeSettings: {
    method: 'PATCH',
    path: '/v1/settings',
    summary: 'Make all of these changes or none, and apply them',
    input: z.strictObject({ changes: z.array(settingsChangeSchema).max(200) }),
    reply: settingsReplySchema,
  },
  microphones: {
    method: 'GET',
    path: '/v1/microphones',
    summary: 'List the microphones',
    reply: z.object({ microphones: z.array(microphoneSchema) }),
  },
  history: {
    method: 'GET',
    path: '/v1/history',
    summary: 'Search past takes',
    input: historyQuerySchema,
    reply: historyPageSchema,
  },
  exportHistory: {
    method: 'GET',
    path: '/v1/history.csv',
    summary: 'Export past takes',
    input: historyQuerySchema.pick({ search: true }),
    reply: 'text/csv',
  },
  clearHistory: { method: 'DELETE', path: '/v1/history', summary: 'Delete every past take' },
  deleteHistory: { method: 'DELETE', path: '/v1/history/:id', summary: 'Delete a past take' },
  reinsert: {
    ...action('history/:id/insert', 'Insert a past take'),
    input: deliverOptionsSchema.extend({ raw: z.boolean().optional() }),
  },
  keptTakes: {
    method: 'GET',
    path: '/v1/kept',
    summary: 'List the takes that could not be delivered',
    reply: z.object({ takes: z.array(keptTakeSchema) }),
  },
  retryKept: {
    ...action('kept/:id/retry', 'Send a kept take again, as a new take'),
    input: deliverOptionsSchema,
  },
  keptAudio: {
    method: 'GET',
    path: '/v1/kept/:id/audio',
    summary: "Save a kept take's audio",
    reply: 'audio/wav',
  },
  discardKept: { method: 'DELETE', path: '/v1/kept/:id', summary: 'Delete a kept take' },
  logs: {
    method: 'GET',
    path: '/v1/logs',
    summary: 'Read the end of the log, oldest first',
    input: z.object({ limit: z.coerce.number<number>().int().min(1).max(5000).default(200) }),
    reply: z.object({ entries: z.array(logEntrySchema), file: z.string() }),
  },
} as const satisfies Record<string, Route>;

export type RouteName = keyof typeof ROUTES;
type Field<Name extends RouteName, Key extends string> =
  (typeof ROUTES)[Name] extends Record<Key, infer Value> ? Value : undefined;
export type InputOf<Name extends RouteName> = z.input<Field<Name, 'input'>>;
export type ParsedInputOf<Name extends RouteName> = z.output<Field<Name, 'input'>>;
export type ReplyOf<Name extends RouteName> =
  Field<Name, 'reply'> extends z.ZodType
    ? z.output<Field<Name, 'reply'>>
    : Field<Name, 'reply'> extends string
      ? Response
      : undefined;

/** Under this prefix a few of the gateway's routes are passed on with the user's key, which callers never see. */
export const RELAY_PREFIX = '/v1/gateway';
