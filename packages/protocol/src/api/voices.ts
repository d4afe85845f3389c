import { z } from 'zod';
import { namedVoiceprintSchema, voiceprintSchema } from '../speakers.js';

export const VOICES_PATH = '/v1/voices';

const plain = (text: z.ZodString): z.ZodString =>
  text.regex(/^[^\p{Cc}\p{Cs}]*$/u, 'use one line of plain text');

/** A voiceprint, as `POST /v1/voiceprints` gives it, and whose it is. */
export const newVoiceSchema = voiceprintSchema.extend({
  name: plain(namedVoiceprintSchema.shape.name),
  model: plain(voiceprintSchema.shape.model),
});

/** The voiceprint itself is never given out again. */
export const voiceSchema = z.object({
  id: z.string(),
  name: z.string(),
  model: z.string(),
  seconds: z.number(),
  createdAt: z.iso.datetime(),
});
export type Voice = z.infer<typeof voiceSchema>;
export const voiceListSchema = z.object({ voices: z.array(voiceSchema) });
