import type { Feature } from '../feature.js';
import type { Quotas } from '../quotas/quotas.js';
import type { Storage } from '../storage/storage.js';
import { type StoredKind, jsonFile } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';
import type { Polisher } from './polisher.js';
import { polishRoutes } from './routes.js';
import { readTemplates, templateRoutes } from './templates.js';

const storedTemplates = (db: Database): StoredKind => ({
  name: 'modes',
  async *export(userId) {
    const templates = await readTemplates(db, userId);
    if (templates.length > 0) yield jsonFile('modes.json', templates);
  },
  erase: async (userId) =>
    void (await db.deleteFrom('polishTemplates').where('userId', '=', userId).execute()),
});

/** `polisher` is called when one is needed: commands that only use the database work without any LLM's key. */
export const assemblePolish = (polisher: () => Polisher, storage: Storage, quotas: Quotas): Feature => ({
  routes: [...polishRoutes(polisher, quotas), ...templateRoutes(storage)],
  storedKinds: [storedTemplates(storage.db)],
});
