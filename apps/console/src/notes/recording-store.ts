import { wavBlob } from '@saywire/client/browser';
import { BYTES_PER_SECOND } from '@saywire/protocol';
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

export interface Recording {
  /** It becomes the note's id, which is what makes sending it twice harmless. */
  id: string;
  ownerId: string;
  recordedAt: string;
  language: string;
  seconds: number;
}

interface Schema extends DBSchema {
  recordings: { key: string; value: Recording; indexes: { ownerId: string } };
  pieces: { key: [id: string, startSeconds: number]; value: Blob };
}

const FORMAT_VERSION = 1;
const STORES = ['recordings', 'pieces'] as const;

let opening: Promise<IDBPDatabase<Schema>> | undefined;

function open(): Promise<IDBPDatabase<Schema>> {
  return (opening ??= openDB<Schema>('saywire-notes', FORMAT_VERSION, {
    upgrade(db) {
      db.createObjectStore('recordings', { keyPath: 'id' }).createIndex('ownerId', 'ownerId');
      db.createObjectStore('pieces');
    },
    terminated: () => (opening = undefined),
  }));
}

const piecesOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id, 0], [id, Infinity]);

/** Adds PCM that follows the recording's `seconds`, and gives the recording as it then is. */
export async function appendAudio(recording: Recording, pcm: Blob): Promise<Recording> {
  const longer = { ...recording, seconds: recording.seconds + pcm.size / BYTES_PER_SECOND };
  const transaction = (await open()).transaction(STORES, 'readwrite');
  await Promise.all([
    transaction.objectStore('recordings').put(longer),
    transaction.objectStore('pieces').put(pcm, [recording.id, recording.seconds]),
    transaction.done,
  ]);
  return longer;
}

export const listRecordings = async (ownerId: string): Promise<Recording[]> =>
  (await open()).getAllFromIndex('recordings', 'ownerId', ownerId);

/** Undefined once the recording has been deleted. */
export async function readAudio(id: string): Promise<Blob | undefined> {
  const pieces = await (await open()).getAll('pieces', piecesOf(id));
  return pieces.length > 0 ? wavBlob(pieces) : undefined;
}

export async function deleteRecording(id: string): Promise<void> {
  const transaction = (await open()).transaction(STORES, 'readwrite');
  await Promise.all([
    transaction.objectStore('recordings').delete(id),
    transaction.objectStore('pieces').delete(piecesOf(id)),
    transaction.done,
  ]);
}
