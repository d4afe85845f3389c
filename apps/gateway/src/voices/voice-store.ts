import { randomBytes } from 'node:crypto';
import { LIMITS, SaywireError, type Voice, type Voiceprint } from '@saywire/protocol';
import type { Storage } from '../storage/storage.js';
import { type StoredKind, jsonFile } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';

export interface VoiceRow extends Voiceprint {
  id: string;
  userId: string;
  name: string;
  foldedName: string;
  createdAt: number;
}

declare module '../storage/tables.js' {
  interface Tables {
    voices: VoiceRow;
  }
}

export const foldName = (name: string): string => name.normalize('NFC').toLowerCase();

export const toVoice = ({ id, name, model, seconds, createdAt }: VoiceRow): Voice => ({
  id,
  name,
  model,
  seconds,
  createdAt: new Date(createdAt).toISOString(),
});

export const listVoices = (db: Database, userId: string): Promise<VoiceRow[]> =>
  db.selectFrom('voices').selectAll().where('userId', '=', userId).orderBy('foldedName').execute();

/** Enrolling a name again replaces its voiceprint. */
export function saveVoice(
  storage: Storage,
  userId: string,
  voice: Voiceprint & { name: string },
): Promise<VoiceRow> {
  return storage.exclusive(`voices of ${userId}`, async (db) => {
    const foldedName = foldName(voice.name);
    const known = await listVoices(db, userId);
    const earlier = known.find((row) => row.foldedName === foldedName);
    if (!earlier && known.length >= LIMITS.voiceprints) {
      throw new SaywireError(
        'limit_exceeded',
        `You may enrol ${LIMITS.voiceprints} voices. Remove one first.`,
      );
    }
    const row = {
      ...voice,
      id: earlier?.id ?? randomBytes(6).toString('hex'),
      userId,
      foldedName,
      createdAt: Date.now(),
    };
    if (earlier) await db.updateTable('voices').set(row).where('id', '=', row.id).execute();
    else await db.insertInto('voices').values(row).execute();
    return row;
  });
}

export async function removeVoice(db: Database, userId: string, id: string): Promise<void> {
  const result = await db
    .deleteFrom('voices')
    .where('userId', '=', userId)
    .where('id', '=', id)
    .executeTakeFirst();
  if (result.numDeletedRows > 0n) return;
  throw new SaywireError('not_found', 'You have no voice with that id. `saywire voices` lists them.');
}

export const storedVoices = (db: Database): StoredKind => ({
  name: 'voices',
  // Without the voiceprints, which no route gives out again.
  async *export(userId) {
    const voices = await listVoices(db, userId);
    if (voices.length > 0) yield jsonFile('voices.json', voices.map(toVoice));
  },
  erase: async (userId) => void (await db.deleteFrom('voices').where('userId', '=', userId).execute()),
});
