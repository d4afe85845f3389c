import { newVoiceSchema, voiceListSchema, VOICES_PATH, voiceSchema } from '@saywire/protocol';
import { z } from 'zod';
import { route, type Route } from '../http/route.js';
import type { Storage } from '../storage/storage.js';
import { listVoices, removeVoice, saveVoice, toVoice } from './voice-store.js';

export const voiceRoutes = (storage: Storage): Route[] => [
  route({
    method: 'GET',
    path: VOICES_PATH,
    summary: 'The voices that you have enrolled',
    access: 'data',
    response: voiceListSchema,
    handler: async ({ principal }) => ({
      voices: (await listVoices(storage.db, principal.user.id)).map(toVoice),
    }),
  }),
  route({
    method: 'POST',
    path: VOICES_PATH,
    summary: 'Enrol a voice, or replace the one with that name',
    access: 'data',
    body: newVoiceSchema,
    response: voiceSchema,
    status: 201,
    handler: async ({ principal, body }) => toVoice(await saveVoice(storage, principal.user.id, body)),
  }),
  route({
    method: 'DELETE',
    path: `${VOICES_PATH}/:id`,
    summary: 'Delete an enrolled voice',
    access: 'data',
    params: z.object({ id: z.string().max(100) }),
    handler: ({ principal, params }) => removeVoice(storage.db, principal.user.id, params.id),
  }),
];
