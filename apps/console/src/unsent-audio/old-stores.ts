// Earlier versions kept unsent notes and meetings in a database each. A tab that was opened before an upgrade may
// go on writing to them for days, so they are emptied but never upgraded or deleted: either request would wait
// until that tab closed, and a deletion would then take what it had written meanwhile.
import type { AudioPart } from '@saywire/client/browser';
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { UnsentNote } from './store.js';

interface OldNotes extends DBSchema {
  recordings: { key: string; value: UnsentNote; indexes: { ownerId: string } };
  pieces: { key: [id: string, startSeconds: number]; value: Blob };
}

interface OldMeetings extends DBSchema {
  parts: { key: [meetingId: string, offset: number]; value: AudioPart };
}

export const partsOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id, 0], [id, Infinity]);

/** Runs work on the database, or gives undefined if the browser has none of that name, or will not open it. */
const ifExists =
  <Schema extends DBSchema>(name: string) =>
  async <Result>(work: (db: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result | undefined> => {
    const db = await openDB<Schema>(name, undefined, {
      // Opening would create it empty, and an old tab would then find no stores in it.
      upgrade(_db, _from, _to, transaction) {
        transaction.done.catch(() => {
          // The abort is our own.
        });
        transaction.abort();
      },
    }).catch(() => undefined);
    try {
      // One that was left without its stores holds nothing, and must not stop new notes from being sent.
      return db && db.objectStoreNames.length > 0 ? await work(db) : undefined;
    } finally {
      db?.close();
    }
  };

const inOldNotes = ifExists<OldNotes>('saywire-notes');
const inOldMeetings = ifExists<OldMeetings>('saywire-meetings');

export const oldNotes = {
  list: async (ownerId: string): Promise<UnsentNote[]> =>
    (await inOldNotes((db) => db.getAllFromIndex('recordings', 'ownerId', ownerId))) ?? [],

  /** The note and its PCM in order, as they were at one moment. */
  read: (id: string): Promise<{ note: UnsentNote; pieces: Blob[] } | undefined> =>
    inOldNotes(async (db) => {
      const transaction = db.transaction(['recordings', 'pieces']);
      const [note, pieces] = await Promise.all([
        transaction.objectStore('recordings').get(id),
        transaction.objectStore('pieces').getAll(partsOf(id)),
        transaction.done,
      ]);
      return note && { note, pieces };
    }),

  remove: (id: string): Promise<unknown> =>
    inOldNotes((db) => {
      const transaction = db.transaction(['recordings', 'pieces'], 'readwrite');
      return Promise.all([
        transaction.objectStore('recordings').delete(id),
        transaction.objectStore('pieces').delete(partsOf(id)),
        transaction.done,
      ]);
    }),
};

/**
 * A meeting's parts are not moved, but sent from here when the meeting is finished. Nothing tells whether an old tab
 * still has them to send, and one that found them gone would finish its meeting without them.
 */
export const oldMeetings = {
  first: (id: string): Promise<AudioPart | undefined> => inOldMeetings((db) => db.get('parts', partsOf(id))),
  remove: (id: string, offset: number): Promise<void> =>
    inOldMeetings((db) => db.delete('parts', [id, offset])),
  removeAll: (id: string): Promise<void> => inOldMeetings((db) => db.delete('parts', partsOf(id))),
};
