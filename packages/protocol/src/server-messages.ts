import { z } from 'zod';
import { parseJson, validate } from './client-messages.js';
import { wireErrorSchema } from './errors.js';
import { lineSchema, speakerSchema, speakerTurnSchema } from './line.js';
import { polishResultSchema } from './polish.js';
import { speakerStateSchema } from './speakers.js';

const seconds = z.number().nonnegative();

export const serverMessageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready'), streamId: z.string(), model: z.string(), device: z.string() }),
  z.object({ type: z.literal('line.started'), line: lineSchema }),
  z.object({ type: z.literal('line.updated'), line: lineSchema, textChanged: z.boolean() }),
  z.object({ type: z.literal('line.completed'), line: lineSchema }),
  /**
   * With `wholeTake`, in place of each `line.completed` that is held back: the open line as far as it has been heard
   * for good. It is repeated during a pause, and does not count as an update of the line.
   */
  z.object({ type: z.literal('heard'), line: lineSchema }),
  /** Better labels for lines that have completed, by their ids. */
  z.object({ type: z.literal('speakers.revised'), lines: z.record(z.string(), speakerSchema.nullable()) }),
  z.object({ type: z.literal('speakers.state'), state: speakerStateSchema }),
  /** Who spoke when in a file, just before `done`. */
  z.object({
    type: z.literal('speakers.turns'),
    turns: z.array(speakerTurnSchema),
    warning: z.string().optional(),
  }),
  /** No later line will start before `offset`, so the client may forget the audio up to it. */
  z.object({ type: z.literal('settled'), offset: seconds }),
  /** Answers each `flush`, once every line before it has completed. */
  z.object({ type: z.literal('flushed'), offset: seconds, take: polishResultSchema.optional() }),
  /** `text` joins the lines completed on this connection; `duration` counts from the stream's start. */
  polishResultSchema.partial().extend({
    type: z.literal('done'),
    text: z.string(),
    duration: seconds,
    language: z.string().nullable(),
  }),
  /** The stream goes on. `code` is `quota_low` or, from a newer server, another. */
  z.object({ type: z.literal('warning'), code: z.string(), message: z.string() }),
  wireErrorSchema.extend({
    type: z.literal('error'),
    /** When a quota ended the stream: the fields that `done` would have had, for the audio that it covered. */
    result: z
      .looseObject({ text: z.string(), duration: seconds, language: z.string().nullable() })
      .optional(),
  }),
]);
export type ServerMessage = z.infer<typeof serverMessageSchema>;
export type ServerMessageOf<Type extends ServerMessage['type']> = Extract<ServerMessage, { type: Type }>;
export type LineEvent = ServerMessageOf<'line.started' | 'line.updated' | 'line.completed'>;

const KNOWN_TYPES = new Set<string>(serverMessageSchema.options.map((option) => option.shape.type.value));
const typedSchema = z.looseObject({ type: z.string() });

/** Gives undefined for a type that only a newer server knows, which clients must pass over. */
export function parseServerMessage(text: string): ServerMessage | undefined {
  const message = validate(typedSchema, parseJson(text));
  return KNOWN_TYPES.has(message.type) ? validate(serverMessageSchema, message) : undefined;
}

export const isLineEvent = (message: ServerMessage): message is LineEvent => message.type.startsWith('line.');

/** The `done` that an error's `result` stands for. */
export const doneOf = ({ result }: ServerMessageOf<'error'>): ServerMessage | undefined =>
  result && validate(serverMessageSchema, { ...result, type: 'done' });
