import type { Feature } from '../feature.js';
import type { Storage } from '../storage/storage.js';
import type { StoredKind } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';
import { readEntries } from './dictionary-store.js';
import { dictionaryRoutes } from './routes.js';

const storedDictionaries = (db: Database): StoredKind => ({
  name: 'dictionary',
  async *export(userId) {
    const entries = await readEntries(db, userId);
    if (entries.length === 0) return;
    const { formatDictionaryFile } = await import('./dictionary-file.js');
    yield { path: 'dictionary.csv', content: formatDictionaryFile(entries) };
  },
  erase: async (userId) => void (await db.deleteFrom('dictionaries').where('userId', '=', userId).execute()),
});

export const assembleDictionary = (storage: Storage): Feature => ({
  routes: dictionaryRoutes(storage),
  storedKinds: [storedDictionaries(storage.db)],
});
