import { z } from 'zod';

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

/** An error as the user is told of it. */
export const errorReportSchema = z.object({
  code: z.string(),
  message: z.string(),
  recovery: z.enum(RECOVERY_ACTIONS),
});
export type ErrorReport = z.infer<typeof errorReportSchema>;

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

/** `take` is null for a problem outside any take. `keptId` names the take among the kept ones. */
export const errorEventSchema = errorReportSchema.extend({
  type: z.literal('error'),
  take: take.nullable(),
  keptId: z.string().optional(),
});
export type ErrorEvent = z.infer<typeof errorEventSchema>;

/** Each take has one `started` and ends in exactly one of `completed`, `cancelled` and `error`. */
export const dictationEventSchema = z.discriminatedUnion('type', [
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
  errorEventSchema,
]);
export type DictationEvent = z.infer<typeof dictationEventSchema>;
