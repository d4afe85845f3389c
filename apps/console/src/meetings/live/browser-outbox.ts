import { memoryOutbox, type AudioOutbox, type AudioPart } from '@saywire/client/browser';
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

interface Schema extends DBSchema {
  parts: { key: [meetingId: string, offset: number]; value: AudioPart };
}

const FORMAT_VERSION = 1;

let opening: Promise<IDBPDatabase<Schema>> | undefined;

/** Undefined where the browser allows no storage, or has no room. */
async function stored<Result>(
  work: (db: IDBPDatabase<Schema>) => Promise<Result>,
): Promise<Result | undefined> {
  try {
    opening ??= openDB<Schema>('saywire-meetings', FORMAT_VERSION, {
      upgrade: (db) => void db.createObjectStore('parts'),
      terminated: () => (opening = undefined),
    });
    return await work(await opening);
  } catch {
    return undefined;
  }
}

const partsOf = (meetingId: string): IDBKeyRange => IDBKeyRange.bound([meetingId, 0], [meetingId, Infinity]);

/** For one meeting. Audio waits on disk, so an outage neither fills the memory nor is lost with the tab. */
export function browserOutbox(): AudioOutbox {
  const overflow = memoryOutbox();
  return {
    async add(meetingId, part) {
      if (!(await stored((db) => db.put('parts', part, [meetingId, part.offset]))))
        await overflow.add(meetingId, part);
    },
    async first(meetingId) {
      const onDisk = await stored((db) => db.get('parts', partsOf(meetingId)));
      const inMemory = await overflow.first(meetingId);
      return inMemory && (!onDisk || inMemory.offset < onDisk.offset) ? inMemory : onDisk;
    },
    async remove(meetingId, offset) {
      await stored((db) => db.delete('parts', [meetingId, offset]));
      await overflow.remove(meetingId, offset);
    },
  };
}

export const forgetAudio = (meetingId: string): Promise<void> =>
  stored((db) => db.delete('parts', partsOf(meetingId)));
