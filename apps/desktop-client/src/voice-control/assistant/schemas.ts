import { wireErrorSchema } from '@saywire/protocol';
import { z } from 'zod';

const MAX_REQUEST_CHARS = 8000;

export const outputSchema = z.enum(['show', 'speak', 'insert']);

export const askRequestSchema = z.strictObject({
  text: z
    .string()
    .trim()
    .min(1, 'say what you want to ask.')
    .max(MAX_REQUEST_CHARS, `a request may have ${MAX_REQUEST_CHARS} characters at most.`),
  /** These two stand in for the settings. */
  output: outputSchema.optional(),
  selection: z.boolean().optional(),
});
export type AskRequest = z.infer<typeof askRequestSchema>;

export const questionSchema = z.object({
  id: z.string(),
  /** Such as: Send this to "shell" and press Enter? */
  title: z.string(),
  /** The whole text or every step, with invisible characters written out. */
  content: z.string(),
  reason: z.string(),
  /** Whether the overlay has room for it. If not, neither the key nor a word confirms it. */
  fitsOverlay: z.boolean(),
  expiresAt: z.iso.datetime(),
});
export type Question = z.infer<typeof questionSchema>;

export const decisionSchema = z.strictObject({ id: z.string().max(100), confirm: z.boolean() });
export type Decision = z.infer<typeof decisionSchema>;

/** One request, as far as it has come. It ends in exactly one of "done", "cancelled" and "failed". */
export const turnSchema = z.object({
  turn: z.int().positive(),
  phase: z.enum(['thinking', 'speaking', 'confirming', 'done', 'cancelled', 'failed']),
  isSpoken: z.boolean(),
  request: z.string(),
  answer: z.string(),
  /** What was done, and what could not be. */
  notes: z.array(z.string()),
  question: questionSchema.optional(),
  error: wireErrorSchema.optional(),
});
export type Turn = z.infer<typeof turnSchema>;

export const assistantStatusSchema = z.object({
  /** The words so far, while a request is being spoken or transcribed. */
  hearing: z.string().nullable(),
  /** The request that is under way, or that has just ended. */
  current: turnSchema.nullable(),
});
export type AssistantStatus = z.infer<typeof assistantStatusSchema>;

export const isOver = ({ phase }: Turn): boolean => ['done', 'cancelled', 'failed'].includes(phase);

export const howToConfirm = ({ fitsOverlay }: Question): string =>
  fitsOverlay
    ? 'Tap the assistant key or say "confirm". Esc refuses.'
    : 'It is too long to show here. Read it in Settings, or run "saywire ask --review".';

/** Sent at each change, and to a new subscriber while a request is under way. */
export const assistantStatusEventSchema = assistantStatusSchema.extend({
  type: z.literal('assistant'),
  take: z.null(),
});
export type AssistantStatusEvent = z.infer<typeof assistantStatusEventSchema>;
