import { api } from '@saywire/protocol';
import { route, type Route } from '../http/route.js';
import type { Storage } from '../storage/storage.js';
import { listVoices, removeVoice, saveVoice, toVoice } from './voice-store.js';

export const voiceRoutes = (storage: Storage): Route[] => [
  route(api.voices.list, async ({ principal }) => ({
    voices: (await listVoices(storage.db, principal.user.id)).map(toVoice),
  })),
  route(api.voices.enrol, async ({ principal, body }) =>
    toVoice(await saveVoice(storage, principal.user.id, body)),
  ),
  route(api.voices.remove, ({ principal, params }) => removeVoice(storage.db, principal.user.id, params.id)),
];
