import { z } from 'zod';
import { namedVoiceprintSchema, VOICEPRINTS_PATH, voiceprintSchema } from '../speakers.js';
import { idParams, type RouteGroup } from './route.js';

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

export const voicesApi = {
  list: {
    method: 'GET',
    path: VOICES_PATH,
    summary: 'The voices that you have enrolled',
    access: 'data',
    response: voiceListSchema,
  },
  enrol: {
    method: 'POST',
    path: VOICES_PATH,
    summary: 'Enrol a voice, or replace the one with that name',
    access: 'data',
    body: newVoiceSchema,
    response: voiceSchema,
    status: 201,
  },
  remove: {
    method: 'DELETE',
    path: `${VOICES_PATH}/:id`,
    summary: 'Delete an enrolled voice',
    access: 'data',
    params: idParams,
  },
  makeVoiceprint: {
    method: 'POST',
    path: VOICEPRINTS_PATH,
    summary: "Turn a sample of one person's speech into a voiceprint. Neither is kept",
    access: 'speech',
    accepts: { 'multipart/form-data': z.object({ file: z.file() }) },
    response: voiceprintSchema,
  },
} as const satisfies RouteGroup;
