import type { Feature } from '../feature.js';
import type { Quotas } from '../quotas/quotas.js';
import type { Storage } from '../storage/storage.js';
import { type StoredKind, jsonFile } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';
import { voiceRoutes } from './routes.js';
import { listVoices, toVoice } from './voice-store.js';
import { type VoiceprintParts, voiceprintRoute } from './voiceprint-route.js';

const storedVoices = (db: Database): StoredKind => ({
  name: 'voices',
  // Without the voiceprints, which no route gives out again.
  async *export(userId) {
    const voices = await listVoices(db, userId);
    if (voices.length > 0) yield jsonFile('voices.json', voices.map(toVoice));
  },
  erase: async (userId) => void (await db.deleteFrom('voices').where('userId', '=', userId).execute()),
});

export const assembleVoices = (storage: Storage, speech: VoiceprintParts, quotas: Quotas): Feature => ({
  routes: [...voiceRoutes(storage), voiceprintRoute(speech, quotas)],
  storedKinds: [storedVoices(storage.db)],
});
