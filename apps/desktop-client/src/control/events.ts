import { z } from 'zod';
import { dictationEventSchema } from '../dictation/events.js';
import { assistantStatusEventSchema } from '../voice-control/assistant/schemas.js';
import { handsFreeEventSchema } from '../voice-control/hands-free/schemas.js';
import { sequenceEventSchema } from '../voice-control/sequences/schemas.js';

/** All that a subscriber is sent. Each feature declares its own. */
export const controlEventSchema = z.discriminatedUnion('type', [
  ...dictationEventSchema.options,
  handsFreeEventSchema,
  sequenceEventSchema,
  assistantStatusEventSchema,
]);
export type ControlEvent = z.infer<typeof controlEventSchema>;
export type ControlEventOf<Type extends ControlEvent['type']> = Extract<ControlEvent, { type: Type }>;
