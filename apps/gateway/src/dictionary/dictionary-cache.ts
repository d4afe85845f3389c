import { LRUCache } from 'lru-cache';
import type { Database } from '../storage/tables.js';
import { readEntries, TEAM_DICTIONARY } from './dictionary-store.js';
import { PreparedDictionary } from './vocabulary.js';

const CACHED_CHARS = 20_000_000;
/** What an entry's objects and index weigh, counted as characters. */
const ENTRY_OVERHEAD_CHARS = 150;

interface Cached {
  dictionary: PreparedDictionary;
  chars: number;
}

/** Opening a stream costs one look at two revisions, so an edit through any gateway counts at once. */
export class DictionaryCache {
  private readonly byRevision = new LRUCache<string, Cached, string>({
    maxSize: CACHED_CHARS,
    sizeCalculation: ({ chars }) => chars,
    ignoreFetchAbort: true,
    fetchMethod: async (_revision, _stale, { context: id }) => {
      const entries = await readEntries(this.db, id);
      const chars = entries.reduce(
        (sum, entry) => sum + ENTRY_OVERHEAD_CHARS + entry.replacement.length + entry.note.length,
        1,
      );
      return { dictionary: new PreparedDictionary(entries), chars };
    },
  });

  constructor(private readonly db: Database) {}

  /** The user's own, then the team's. */
  async of(userId: string): Promise<PreparedDictionary[]> {
    const rows = await this.db
      .selectFrom('dictionaries')
      .select(['id', 'revision'])
      .where('id', 'in', [userId, TEAM_DICTIONARY])
      .execute();
    if (rows[0]?.id === TEAM_DICTIONARY) rows.reverse();
    return Promise.all(
      rows.map(
        async ({ id, revision }) => (await this.byRevision.forceFetch(revision, { context: id })).dictionary,
      ),
    );
  }
}
