import { z } from 'zod';
import { assistantStatusSchema } from '../voice-control/assistant/schemas.js';
import { handsFreeStatusSchema } from '../voice-control/hands-free/schemas.js';
import { sequenceActivitySchema } from '../voice-control/sequences/schemas.js';

/** What the user can do about an error. */
export const RECOVERY_ACTIONS = [
  'retry',
  'speak-again',
  'check-microphone',
  'check-hotkey',
  'sign-in',
  'open-settings',
  'none',
] as const;
export type RecoveryAction = (typeof RECOVERY_ACTIONS)[number];

export const problemSchema = z.object({
  code: z.string(),
  message: z.string(),
  recovery: z.enum(RECOVERY_ACTIONS),
});
export type Problem = z.infer<typeof problemSchema>;

/** `final` will not change, and is drawn solid. `partial` follows it as it is, and is drawn grey. */
export const liveTextSchema = z.object({ final: z.string(), partial: z.string() });
export type LiveText = z.infer<typeof liveTextSchema>;

export const previewSchema = z.object({
  text: z.string(),
  /** The selection that `text` would replace. */
  replacing: z.string().optional(),
  expiresAt: z.iso.datetime(),
});

/** "none" is a take in which no words were heard. */
export const deliverySchema = z.enum(['paste', 'type', 'accessibility', 'pane', 'copied', 'stdout', 'none']);
export type Delivery = z.infer<typeof deliverySchema>;

const take = z.int().positive();

/** Each take has one `started` and ends in exactly one of `completed`, `cancelled` and `error`. */
export const controlEventSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('started'), take }),
  /** First sent when sound arrives. `level` runs from 0 to 1. */
  z.object({
    type: z.literal('recording'),
    take,
    durationMs: z.number(),
    level: z.number(),
    text: liveTextSchema,
    /** False while the server is being reached again. The audio is held meanwhile. */
    connected: z.boolean(),
  }),
  /** With "muted" recording goes on, and with "confirm" the `preview` waits for an answer. */
  z.object({
    type: z.literal('paused'),
    take,
    reason: z.enum(['user', 'muted', 'confirm']),
    preview: previewSchema.optional(),
  }),
  z.object({ type: z.literal('processing'), take, text: liveTextSchema }),
  z.object({
    type: z.literal('completed'),
    take,
    text: z.string(),
    raw: z.string(),
    mode: z.string(),
    delivery: deliverySchema,
    /** Why the take ended early, its mode was not used, or its text was only copied. */
    notes: z.array(z.string()),
    /** How much of the wait after the release was the gateway's, by its own clock. */
    serverMs: z.number().optional(),
  }),
  z.object({
    type: z.literal('cancelled'),
    take,
    reason: z.enum(['user', 'too-short', 'shortcut', 'expired']),
  }),
  /** Sent at each change, and to a new subscriber while it is on. Its failures are `error` events. */
  handsFreeStatusSchema.extend({
    type: z.literal('hands-free'),
    take: z.null(),
    /** The line that is being spoken or transcribed. */
    hearing: z.string().nullable(),
    /** What has just been done. */
    outcome: z
      .object({ message: z.string(), text: z.string().optional(), delivery: deliverySchema.optional() })
      .optional(),
  }),
  /** Sent at each change, and `again` for a new subscriber. It never holds a key that was recorded. */
  z.object({
    type: z.literal('sequence'),
    take: z.null(),
    /** Missing once it is over. */
    activity: sequenceActivitySchema.optional(),
    outcome: z.string().optional(),
    again: z.boolean().optional(),
  }),
  /** Sent at each change, and to a new subscriber while a request is under way. */
  assistantStatusSchema.extend({ type: z.literal('assistant'), take: z.null() }),
  /** `take` is null for a problem outside any take. `keptId` names the take among the kept ones. */
  problemSchema.extend({ type: z.literal('error'), take: take.nullable(), keptId: z.string().optional() }),
]);
export type ControlEvent = z.infer<typeof controlEventSchema>;
export type ControlEventOf<Type extends ControlEvent['type']> = Extract<ControlEvent, { type: Type }>;
