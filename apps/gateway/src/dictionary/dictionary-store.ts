import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import {
  DICTIONARY_LIMITS,
  SaywireError,
  type DictionaryChange,
  type DictionaryEntry,
  type DictionaryImport,
  type DictionaryScope,
  type NewDictionaryEntry,
} from '@saywire/protocol';
import { audit } from '../accounts/audit-log.js';
import type { Principal } from '../http/principal.js';
import type { Storage } from '../storage/storage.js';
import type { StoredKind } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';
import { changedEntry, entryKey, type EntryFields } from './entry.js';

declare module '../storage/tables.js' {
  interface Tables {
    /** `revision` changes with every edit, which tells each gateway that its copy is stale. */
    dictionaries: { id: string; userId: string | null; revision: string };
    dictionaryEntries: Omit<EntryFields, 'enabled'> & {
      id: string;
      dictionaryId: string;
      enabled: number;
      updatedAt: number;
      /** Orders the entries that were saved together. */
      position: number;
    };
  }
}

export const TEAM_DICTIONARY = 'team';
const ROWS_PER_STATEMENT = 500;

/** Best ranked first: the latest change, and within one import the top of the file. */
export async function readEntries(db: Database, dictionaryId: string): Promise<DictionaryEntry[]> {
  const rows = await db
    .selectFrom('dictionaryEntries')
    .select(['id', 'kind', 'text', 'replacement', 'note', 'enabled', 'updatedAt'])
    .where('dictionaryId', '=', dictionaryId)
    .orderBy('updatedAt', 'desc')
    .orderBy('position')
    .execute();
  return rows.map((row) => ({
    ...row,
    enabled: row.enabled === 1,
    updatedAt: new Date(row.updatedAt).toISOString(),
  }));
}

const notFound = (): SaywireError =>
  new SaywireError('not_found', 'This dictionary has no such entry. List it to see their ids.');
const isSame = (entry: DictionaryEntry | undefined, fields: EntryFields): boolean =>
  Object.entries(fields).every(([name, value]) => entry?.[name as keyof EntryFields] === value);

function checkSize(entries: EntryFields[]): void {
  const chars = entries.reduce(
    (sum, { text, replacement, note }) => sum + text.length + replacement.length + note.length,
    0,
  );
  const { entries: mostEntries, totalChars } = DICTIONARY_LIMITS;
  if (entries.length <= mostEntries && chars <= totalChars) return;
  const message = `A dictionary holds ${mostEntries} entries and ${totalChars} characters. Nothing was changed: remove some first.`;
  throw new SaywireError('limit_exceeded', message);
}

/** The caller's own dictionary or the team's. Routes decide who may change the team's. */
export class DictionaryStore {
  private readonly id: string;

  constructor(
    private readonly storage: Storage,
    private readonly principal: Principal,
    private readonly scope: DictionaryScope,
  ) {
    this.id = scope === 'team' ? TEAM_DICTIONARY : principal.user.id;
  }

  list(): Promise<DictionaryEntry[]> {
    return readEntries(this.storage.db, this.id);
  }

  /** Adds entries, or changes those with the same text: all of them or none. */
  save(
    additions: readonly NewDictionaryEntry[],
  ): Promise<Omit<DictionaryImport, 'headingLines'> & { entries: DictionaryEntry[] }> {
    return this.edit('save', async (db) => {
      const before = new Map((await readEntries(db, this.id)).map((entry) => [entryKey(entry.text), entry]));
      const saved = new Map<string, DictionaryEntry>();
      const updatedAt = new Date().toISOString();
      for (const addition of additions) {
        const key = entryKey(addition.text);
        const old = saved.get(key) ?? before.get(key);
        const fields = changedEntry(old, addition);
        saved.set(key, isSame(old, fields) ? old! : { id: old?.id ?? randomUUID(), ...fields, updatedAt });
      }
      checkSize([...new Map([...before, ...saved]).values()]);
      const changed = [...saved].filter(([key, entry]) => entry !== before.get(key));
      await this.write(
        db,
        changed.map(([, entry]) => entry),
      );
      const updated = changed.filter(([key]) => before.has(key)).length;
      return {
        added: changed.length - updated,
        updated,
        unchanged: saved.size - changed.length,
        entries: [...saved.values()],
      };
    });
  }

  change(id: string, change: DictionaryChange): Promise<DictionaryEntry> {
    return this.edit('change', async (db) => {
      const entries = await readEntries(db, this.id);
      const old = entries.find((entry) => entry.id === id);
      if (!old) throw notFound();
      const entry = { id, ...changedEntry(old, change), updatedAt: new Date().toISOString() };
      const others = entries.filter((other) => other !== old);
      const key = entryKey(entry.text);
      if (others.some((other) => entryKey(other.text) === key)) {
        throw new SaywireError('conflict', 'Another entry has that text. Change or remove that one.');
      }
      checkSize([...others, entry]);
      await this.write(db, [entry]);
      return entry;
    });
  }

  /** Without an id, removes every entry. */
  remove(id?: string): Promise<void> {
    return this.edit(id === undefined ? 'clear' : 'remove', async (db) => {
      const all = db.deleteFrom('dictionaryEntries').where('dictionaryId', '=', this.id);
      const { numDeletedRows } = await (
        id === undefined ? all : all.where('id', '=', id)
      ).executeTakeFirstOrThrow();
      if (id !== undefined && !numDeletedRows) throw notFound();
    });
  }

  private edit<Result>(action: string, work: (db: Database) => Promise<Result>): Promise<Result> {
    const { id, principal } = this;
    const isTeam = this.scope === 'team';
    return this.storage.exclusive(`dictionary:${id}`, async (db) => {
      const revision = randomUUID();
      await db
        .insertInto('dictionaries')
        .values({ id, userId: isTeam ? null : id, revision })
        .onConflict((conflict) => conflict.column('id').doUpdateSet({ revision }))
        .execute();
      if (isTeam) await audit(db, principal, `dictionary.${action}`, id);
      return work(db);
    });
  }

  private async write(db: Database, entries: readonly DictionaryEntry[]): Promise<void> {
    for (let start = 0; start < entries.length; start += ROWS_PER_STATEMENT) {
      // SQLite works on this thread, and streams must keep flowing during a large import.
      if (start > 0) await setImmediate();
      const rows = entries.slice(start, start + ROWS_PER_STATEMENT).map((entry, index) => ({
        ...entry,
        dictionaryId: this.id,
        enabled: Number(entry.enabled),
        updatedAt: Date.parse(entry.updatedAt),
        position: start + index,
      }));
      await db
        .deleteFrom('dictionaryEntries')
        .where(
          'id',
          'in',
          rows.map((row) => row.id),
        )
        .execute();
      await db.insertInto('dictionaryEntries').values(rows).execute();
    }
  }
}

export const storedDictionaries = (db: Database): StoredKind => ({
  name: 'dictionary',
  async *export(userId) {
    const entries = await readEntries(db, userId);
    if (entries.length === 0) return;
    const { formatDictionaryFile } = await import('./dictionary-file.js');
    yield { path: 'dictionary.csv', content: formatDictionaryFile(entries) };
  },
  erase: async (userId) => void (await db.deleteFrom('dictionaries').where('userId', '=', userId).execute()),
});
