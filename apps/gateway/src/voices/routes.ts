import { api, LIMITS } from '@saywire/protocol';
import type { OwnServers } from '../backends/stt/own-servers.js';
import type { Feature } from '../feature.js';
import type { RequestSlots } from '../http/request-slots.js';
import { route, type Route } from '../http/route.js';
import type { Quotas } from '../quotas/quotas.js';
import type { Storage } from '../storage/storage.js';
import { listVoices, removeVoice, saveVoice, storedVoices, toVoice } from './voice-store.js';
import { makeVoiceprint } from './voiceprint.js';

/** These need only the database. */
export const voiceRoutes = (storage: Storage): Route[] => [
  route(api.voices.list, async ({ principal }) => ({
    voices: (await listVoices(storage.db, principal.user.id)).map(toVoice),
  })),
  route(api.voices.enrol, async ({ principal, body }) =>
    toVoice(await saveVoice(storage, principal.user.id, body)),
  ),
  route(api.voices.remove, ({ principal, params }) => removeVoice(storage.db, principal.user.id, params.id)),
];

export function assembleVoices(
  storage: Storage,
  { servers, uploads }: { servers: OwnServers; uploads: RequestSlots },
  quotas: Quotas,
): Feature {
  const voiceprintRoute = route(api.voices.makeVoiceprint, async ({ principal, request }) => {
    await quotas.useRequest(principal);
    const incoming = { userId: principal.user.id, request, maxBytes: LIMITS.voiceSampleBytes };
    return uploads.receive(incoming, ({ path }) => makeVoiceprint(servers, path, request.signal));
  });
  return { routes: [...voiceRoutes(storage), voiceprintRoute], storedKinds: [storedVoices(storage.db)] };
}
