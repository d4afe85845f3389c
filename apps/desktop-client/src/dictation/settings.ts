import { LIMITS, polishInputsSchema, polishModeSchema, toLanguageCode } from '@saywire/protocol';
import { z } from 'zod';
import { skipRulesSchema } from '../insertion/settings.js';

const MAX_TAKE_SECONDS = 3600;

export const dictationSettingsSchema = z.strictObject({
  gesture: z
    .enum(['hold', 'toggle', 'both'])
    .default('hold')
    .describe('Hold the key to talk, tap it to start and stop, or either'),
  mode: polishModeSchema.optional().describe('If unset, light where the gateway has an LLM, else clean'),
  model: z.string().trim().min(1).max(LIMITS.modelNameChars).optional().describe("The server's own if unset"),
  language: z
    .string()
    .trim()
    .refine((text) => /^auto$/i.test(text) || toLanguageCode(text), 'use a code such as en or zh, or auto')
    .optional()
    .describe('Detected if unset'),
  translateTo: polishInputsSchema.shape.translateTo.describe('For the translate mode; English if unset'),
  skipRules: skipRulesSchema.default([]).describe('Families of text rules to switch off'),
  maxSeconds: z
    .int()
    .min(1)
    .max(MAX_TAKE_SECONDS)
    .default(600)
    .describe('A take ends at this length, and its text is inserted'),
  doubleTapEnter: z
    .boolean()
    .default(false)
    .describe('With the hold gesture, a double tap after a paste presses Enter'),
  confirm: z.boolean().default(false).describe('Show the text, and insert it only once it is confirmed'),
  previewSeconds: z.int().min(1).max(3600).default(60).describe('How long text waits to be confirmed'),
  reconnectSeconds: z
    .int()
    .min(0)
    .max(3600)
    .default(60)
    .describe('How long to wait for a server that broke off, before the take is kept'),
  liveText: z.boolean().default(true).describe('Ask the server for text while you speak'),
});
export type DictationSettings = z.output<typeof dictationSettingsSchema>;

export const fitsToCursor = ({ skipRules }: DictationSettings): boolean => !skipRules.includes('cursor');
