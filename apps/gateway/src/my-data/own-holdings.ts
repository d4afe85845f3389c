import { Readable } from 'node:stream';
import { MAX_USAGE_DAYS } from '@saywire/protocol';
import { listKeys } from '../accounts/keys.js';
import type { Principal } from '../accounts/principal.js';
import { readUsageHistory } from '../admin/daily-usage.js';
import type { BlobStore } from '../blobs/blob-store.js';
import { readEntries } from '../dictionary/dictionary-store.js';
import { readTemplates } from '../polish/templates.js';
import type { Database } from '../storage/tables.js';
import { listVoices, toVoice } from '../voices/voice-store.js';
import { jsonFile, type Holding } from './holding.js';

/** What a user has taught the gateway. It is kept until they delete it, so none of it expires. */
export const ownHoldings = (db: Database): Holding[] => [
  {
    name: 'dictionary',
    async *export(userId) {
      const entries = await readEntries(db, userId);
      if (entries.length === 0) return;
      const { formatDictionaryFile } = await import('../dictionary/dictionary-file.js');
      yield { path: 'dictionary.csv', content: formatDictionaryFile(entries) };
    },
    erase: async (userId) =>
      void (await db.deleteFrom('dictionaries').where('userId', '=', userId).execute()),
  },
  {
    name: 'modes',
    async *export(userId) {
      const templates = await readTemplates(db, userId);
      if (templates.length > 0) yield jsonFile('modes.json', templates);
    },
    erase: async (userId) =>
      void (await db.deleteFrom('polishTemplates').where('userId', '=', userId).execute()),
  },
  {
    name: 'voices',
    // Without the voiceprints, which no route gives out again.
    async *export(userId) {
      const voices = await listVoices(db, userId);
      if (voices.length > 0) yield jsonFile('voices.json', voices.map(toVoice));
    },
    erase: async (userId) => void (await db.deleteFrom('voices').where('userId', '=', userId).execute()),
  },
];

/** Blobs that no row names any more, as after a crash in mid-upload or the removal of their user. It comes last. */
export const strayFiles = (blobs: BlobStore): Holding => ({
  name: 'files',
  export: () => Readable.from([]),
  async erase(userId) {
    for await (const { key } of blobs.list(`${userId}/`)) await blobs.delete(key);
  },
});

/** It is exported, but goes only with the account: deleting one's data must not renew a quota. */
export const accountRecord = (
  db: Database,
  { user, plan, scopes }: Principal,
): Pick<Holding, 'name' | 'export'> => ({
  name: 'account',
  async *export(userId) {
    yield jsonFile('account.json', { format: 1, exportedAt: new Date().toISOString(), user, plan });
    const { days } = await readUsageHistory(db, { days: MAX_USAGE_DAYS, userId });
    const used = days.flatMap(({ activeUsers, ...day }) => (activeUsers > 0 ? day : []));
    yield jsonFile('usage.json', used);
    if (scopes.includes('keys')) yield jsonFile('keys.json', await listKeys(db, { userId }));
  },
});
