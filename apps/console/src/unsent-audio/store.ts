// Audio that the server does not have yet, of notes and of meetings. It waits in IndexedDB, so that it outlives the tab.
import { wavBlob, type AudioOutbox, type AudioPart } from '@saywire/client/browser';
import { BYTES_PER_SECOND } from '@saywire/protocol';
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { whichAreOpen } from './note-locks.js';
import { oldMeetings, oldNotes, partsOf } from './old-stores.js';

/** What the server is told of a note when its audio is sent. A meeting has no need of this: the server knows it already. */
export interface UnsentNote {
  /** It becomes the note's id, which is what makes sending it twice harmless. */
  id: string;
  ownerId: string;
  recordedAt: string;
  language: string;
  seconds: number;
}

interface Schema extends DBSchema {
  notes: { key: string; value: UnsentNote; indexes: { ownerId: string } };
  /** The id is a note's or a meeting's. */
  parts: { key: [id: string, offset: number]; value: AudioPart };
}

const FORMAT_VERSION = 1;
const STORES = ['notes', 'parts'] as const;
/** Held to move a note and to delete one, or a move could bring back what another tab has just deleted. */
const MIGRATION_LOCK = 'saywire.audio-migration';

let opening: Promise<IDBPDatabase<Schema>> | undefined;

function open(): Promise<IDBPDatabase<Schema>> {
  return (opening ??= openDB<Schema>('saywire-audio', FORMAT_VERSION, {
    upgrade(db) {
      db.createObjectStore('notes', { keyPath: 'id' }).createIndex('ownerId', 'ownerId');
      db.createObjectStore('parts');
    },
    terminated: () => (opening = undefined),
  }));
}

/** Stores the note and the parts together, or neither. */
async function putNote(note: UnsentNote, parts: AudioPart[], options?: IDBTransactionOptions): Promise<void> {
  const transaction = (await open()).transaction(STORES, 'readwrite', options);
  async function write(): Promise<void> {
    for (const part of parts) await transaction.objectStore('parts').put(part, [note.id, part.offset]);
    await transaction.objectStore('notes').put(note);
  }
  await Promise.all([write(), transaction.done]);
}

/** Adds PCM that follows the note's `seconds`, and gives the note as it then is. */
export async function appendToNote(note: UnsentNote, pcm: Blob): Promise<UnsentNote> {
  const offset = Math.round(note.seconds * BYTES_PER_SECOND);
  const longer = { ...note, seconds: (offset + pcm.size) / BYTES_PER_SECOND };
  await putNote(longer, [{ offset, pcm }]);
  return longer;
}

/**
 * No transaction spans two databases, so the old copy goes only once the new one is on disk. A move that is cut short
 * is done again, and writes the same keys.
 */
const migrateNote = (id: string): Promise<void> =>
  navigator.locks.request(MIGRATION_LOCK, async () => {
    const old = await oldNotes.read(id);
    if (!old) return;
    const parts: AudioPart[] = [];
    let offset = 0;
    for (const pcm of old.pieces) {
      parts.push({ offset, pcm });
      offset += pcm.size;
    }
    await putNote(old.note, parts, { durability: 'strict' });
    await oldNotes.remove(id);
  });

/** Moves the owner's notes here from the old store, and gives those that have to stay there for now. */
async function migrateNotes(ownerId: string): Promise<UnsentNote[]> {
  const notes = await oldNotes.list(ownerId);
  // Asked after the listing, so that a note which an old tab has only just begun is not taken for a finished one.
  const isOpen = await whichAreOpen();
  const left = notes.filter(({ id }) => isOpen(id));
  for (const note of notes) {
    // With no room for a second copy, it is sent from where it is.
    if (!isOpen(note.id)) await migrateNote(note.id).catch(() => left.push(note));
  }
  return left;
}

export async function listNotes(ownerId: string): Promise<UnsentNote[]> {
  // A database that cannot be read must not hide the notes in the other.
  const old = await migrateNotes(ownerId).catch(() => []);
  const stored = await open()
    .then((db) => db.getAllFromIndex('notes', 'ownerId', ownerId))
    .catch(() => []);
  return [...old, ...stored.filter(({ id }) => !old.some((note) => note.id === id))];
}

/** A WAV file. Undefined once the note has been deleted. */
export async function readNote(id: string): Promise<Blob | undefined> {
  // The old store comes first: a note that is being moved is here before it is gone from there.
  const pieces =
    (await oldNotes.read(id))?.pieces ??
    (await (await open()).getAll('parts', partsOf(id))).map(({ pcm }) => pcm);
  return pieces.length > 0 ? wavBlob(pieces) : undefined;
}

async function deleteAudio(id: string): Promise<void> {
  const transaction = (await open()).transaction(STORES, 'readwrite');
  await Promise.all([
    transaction.objectStore('notes').delete(id),
    transaction.objectStore('parts').delete(partsOf(id)),
    transaction.done,
  ]);
}

export const deleteNote = (id: string): Promise<void> =>
  navigator.locks.request(MIGRATION_LOCK, async () => {
    await oldNotes.remove(id);
    await deleteAudio(id);
  });

export const meetingParts: AudioOutbox = {
  add: async (id, part) => void (await (await open()).put('parts', part, [id, part.offset])),
  first: async (id) => (await open()).get('parts', partsOf(id)),
  remove: async (id, offset) => (await open()).delete('parts', [id, offset]),
};

/** For a meeting that has been deleted. It never rejects: the meeting is gone, whatever the browser's storage says. */
export const deleteMeetingAudio = (id: string): Promise<unknown> =>
  Promise.allSettled([deleteAudio(id), oldMeetings.removeAll(id)]);
