import { NOTE_LIMITS, SaywireError } from '@saywire/protocol';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import { jsonFile, type StoredKind } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';
import { listNotes, toNote } from './note-store.js';
import type { Notes } from './notes.js';

export function storedNotes(notes: Notes, db: Database, blobs: BlobStore): StoredKind {
  const batch = db
    .selectFrom('notes')
    .select(['userId', 'id', 'audioKey', 'jobId'])
    .limit(NOTE_LIMITS.pageNotes);

  async function removeAll(query: typeof batch): Promise<void> {
    for (let rows = await query.execute(); rows.length > 0; rows = await query.execute()) {
      for (const row of rows) await notes.remove(row);
    }
  }

  function unlessDeleted(error: unknown): undefined {
    if (SaywireError.from(error).code !== 'not_found') throw error;
  }

  return {
    name: 'notes',
    async *export(userId) {
      let before: string | undefined;
      do {
        const { rows, next } = await listNotes(db, userId, { before });
        for (const row of rows) {
          const note = toNote(row);
          const name = `${note.recordedAt.slice(0, 'YYYY-MM-DD'.length)}-${note.id}`;
          yield jsonFile(`${name}.json`, note);
          const { audioKey, audioFormat } = row;
          if (!audioKey) continue;
          yield { path: `${name}.${audioFormat}`, content: () => blobs.read(audioKey).catch(unlessDeleted) };
        }
        before = next ?? undefined;
      } while (before);
    },
    erase: (userId) => removeAll(batch.where('userId', '=', userId)),
    // By arrival, or a recording that had waited in a browser could be deleted before anyone read it.
    expire: (beforeMs) => removeAll(batch.where('createdAt', '<', beforeMs)),
  };
}
