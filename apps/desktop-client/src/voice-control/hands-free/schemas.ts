import { z } from 'zod';
import { deliverySchema } from '../../dictation/events.js';

export const handsFreeModeSchema = z.enum(['immediate', 'accumulate']);
export type HandsFreeMode = z.infer<typeof handsFreeModeSchema>;

export const handsFreeStatusSchema = z.object({
  listening: z.boolean(),
  mode: handsFreeModeSchema,
  /** The text that waits for "send it". */
  collected: z.string(),
});
export type HandsFreeStatus = z.infer<typeof handsFreeStatusSchema>;

export const listenOptionsSchema = z.strictObject({
  /** Left out: on if it is off, and off if it is on. */
  on: z.boolean().optional(),
  /** In place of the setting, until listening is next turned on. */
  mode: handsFreeModeSchema.optional(),
});
export type ListenOptions = z.infer<typeof listenOptionsSchema>;

export const describeListening = ({ listening, mode }: Omit<HandsFreeStatus, 'collected'>): string =>
  !listening ? 'Hands-free is off' : mode === 'accumulate' ? 'Hands-free is collecting' : 'Hands-free is on';

/** Sent at each change, and to a new subscriber while it is on. Its failures are `error` events. */
export const handsFreeEventSchema = handsFreeStatusSchema.extend({
  type: z.literal('hands-free'),
  take: z.null(),
  /** The utterance that is being spoken or transcribed. */
  hearing: z.string().nullable(),
  /** What has just been done. */
  outcome: z
    .object({ message: z.string(), text: z.string().optional(), delivery: deliverySchema.optional() })
    .optional(),
});
export type HandsFreeEvent = z.infer<typeof handsFreeEventSchema>;
