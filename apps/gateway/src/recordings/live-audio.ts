// A live recording's audio arrives in parts, each a blob and a row. Finishing it joins them into one blob.
import { buffer } from 'node:stream/consumers';
import { BYTES_PER_SAMPLE, SaywireError } from '@saywire/protocol';
import type { Database } from '../storage/tables.js';
import { lockRecording, updateRecording } from './recording-store.js';
import type { Recordings } from './recordings.js';
import type { PartRow, Recording } from './tables.js';
import { addToTrash, BLOBS_AT_ONCE } from './trash.js';

type Owned = Pick<Recording, 'id' | 'userId' | 'kind'>;

/** Holds the blobs of a recording that its row does not name. It is deleted whole with the recording. */
export const folderOf = ({ userId, kind, id }: Owned): string => `${userId}/${kind}s/${id}/`;
const partsFolder = (recording: Owned): string => `${folderOf(recording)}parts/`;
/** The size is in it, so that a repeated request of another length cannot change a part that is in use. */
const partKey = (recording: Owned, { start, bytes }: PartRow): string =>
  `${partsFolder(recording)}${start}-${bytes}`;

export function requireFinished(recording: Recording): Recording {
  if (recording.state !== 'live') return recording;
  throw new SaywireError('conflict', `This ${recording.kind} is still being recorded. Finish it first.`);
}

export function requireLive(recording: Recording): Recording {
  if (recording.state === 'live') return recording;
  throw new SaywireError('conflict', `This ${recording.kind} has been finished. Record a new one.`);
}

/** The audio that `recording` counts, even if more has come since it was read. */
export async function* readParts(
  { storage, blobs }: Recordings,
  recording: Recording,
): AsyncGenerator<Uint8Array> {
  const parts = await storage.db
    .selectFrom('recordingParts')
    .selectAll()
    .where('recordingId', '=', recording.id)
    .where('start', '<', recording.pcmBytes)
    .orderBy('start')
    .execute();
  const read = async (part: PartRow): Promise<Buffer> => buffer(await blobs.read(partKey(recording, part)));
  while (parts.length > 0) yield* await Promise.all(parts.splice(0, BLOBS_AT_ONCE).map(read));
}

/** Adds the bytes that the recording does not have yet, so a request may be repeated. */
export async function appendAudio(
  recordings: Recordings,
  recording: Recording,
  { offset, pcm }: { offset: number; pcm: Uint8Array },
  checkLength: (pcmBytes: number) => void,
): Promise<void> {
  const { storage, blobs } = recordings;
  if (offset % BYTES_PER_SAMPLE !== 0 || pcm.length % BYTES_PER_SAMPLE !== 0) {
    const message = 'Send whole samples of 16 kHz mono 16-bit PCM, at an even offset.';
    throw new SaywireError('unsupported_format', message);
  }
  const start = recording.pcmBytes ?? 0;
  if (offset + pcm.length <= start) return;
  requireLive(recording);
  if (offset > start) {
    const message = `This ${recording.kind} has ${start} bytes of audio. Send what follows them first.`;
    throw new SaywireError('conflict', message);
  }
  checkLength(offset + pcm.length);
  const fresh = pcm.subarray(start - offset);
  const part = { recordingId: recording.id, start, bytes: fresh.length };
  await blobs.put(partKey(recording, part), [fresh]);
  const overtaken = await storage
    .transaction(async (db) => {
      const now = requireLive(await lockRecording(db, recording));
      if (now.pcmBytes !== start) return now;
      await db.insertInto('recordingParts').values(part).execute();
      await updateRecording(db, recording, { pcmBytes: start + part.bytes });
      return undefined;
    })
    .catch(async (error: unknown) => {
      // Finished or deleted in the meantime. After any other failure the part may have been committed.
      const { code } = SaywireError.from(error);
      if (code === 'conflict' || code === 'not_found') await blobs.delete(partKey(recording, part));
      throw error;
    });
  if (overtaken) await appendAudio(recordings, overtaken, { offset, pcm }, checkLength);
}

/**
 * Joins the parts, and stores what `describe` gives in the transaction that ends the recording. Gives the finished
 * recording, or undefined if another request finished it first.
 */
export function finishLive(
  recordings: Recordings,
  recording: Recording,
  describe: (db: Database) => Promise<Partial<Recording>>,
): Promise<Recording | undefined> {
  return recordings.storePcm(recording, readParts(recordings, recording), async (audio) => {
    const peaks = await recordings.measurePeaks(audio);
    return recordings.storage.transaction(async (db) => {
      const now = await lockRecording(db, recording);
      if (now.state !== 'live') return undefined;
      if (now.pcmBytes !== audio.pcmBytes) {
        const message = `Audio is still arriving for this ${now.kind}. Stop it where it is being recorded.`;
        throw new SaywireError('conflict', message);
      }
      await db.deleteFrom('recordingParts').where('recordingId', '=', now.id).execute();
      await addToTrash(db, now.id, [partsFolder(now)]);
      return updateRecording(db, now, { state: 'pending', ...audio, peaks, ...(await describe(db)) });
    });
  });
}
