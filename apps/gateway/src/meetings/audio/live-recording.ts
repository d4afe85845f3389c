import { BYTES_PER_SAMPLE, SaywireError } from '@saywire/protocol';
import type { Database } from '../../storage/tables.js';
import { requireRecording, updateMeeting, withMeeting } from '../meeting-store.js';
import type { MeetingParts } from '../parts.js';
import type { MeetingRow, PartRow } from '../tables.js';
import { checkLength } from './import-recording.js';
import { MeetingAudio } from './meeting-audio.js';

type Stores = Pick<MeetingParts, 'storage' | 'blobs'>;

/** The parts that `meeting` counts, even if more have come since it was read. */
export const listParts = (db: Database, { id, pcmBytes }: MeetingRow): Promise<PartRow[]> =>
  db
    .selectFrom('meetingParts')
    .selectAll()
    .where('meetingId', '=', id)
    .where('start', '<', pcmBytes)
    .orderBy('start')
    .execute();

/** Adds the bytes that the meeting does not have yet, so a request may be repeated. */
export async function appendAudio(
  { storage, blobs }: Stores,
  meeting: MeetingRow,
  offset: number,
  pcm: Uint8Array,
): Promise<void> {
  if (offset % BYTES_PER_SAMPLE !== 0 || pcm.length % BYTES_PER_SAMPLE !== 0) {
    throw new SaywireError(
      'unsupported_format',
      'Send whole samples of 16 kHz mono 16-bit PCM, at an even offset.',
    );
  }
  const start = meeting.pcmBytes;
  if (offset + pcm.length <= start) return;
  requireRecording(meeting);
  if (offset > start) {
    throw new SaywireError(
      'conflict',
      `This meeting has ${start} bytes of audio. Send what follows them first.`,
    );
  }
  checkLength(offset + pcm.length);
  const fresh = pcm.subarray(start - offset);
  const part = { meetingId: meeting.id, start, bytes: fresh.length };
  const audio = new MeetingAudio(blobs, meeting);
  await audio.putPart(start, fresh);
  const overtaken = await withMeeting(storage, meeting, async (db, now) => {
    if (requireRecording(now).pcmBytes !== start) return now;
    await db.insertInto('meetingParts').values(part).execute();
    await updateMeeting(db, meeting.id, { pcmBytes: start + part.bytes });
    return undefined;
  }).catch(async (error: unknown) => {
    // Finished or deleted in the meantime.
    if (error instanceof SaywireError) await audio.deletePart(part);
    throw error;
  });
  if (overtaken) await appendAudio({ storage, blobs }, overtaken, offset, pcm);
}

/** Joins the parts into the recording. Gives false if another request finished the meeting first. */
export async function joinParts({ storage, blobs }: Stores, meeting: MeetingRow): Promise<boolean> {
  const audio = new MeetingAudio(blobs, meeting);
  const peaks = await audio.put(audio.readParts(await listParts(storage.db, meeting)), meeting.pcmBytes);
  const joined = await withMeeting(storage, meeting, async (db, now) => {
    if (!now.recording) return false;
    if (now.pcmBytes !== meeting.pcmBytes) {
      throw new SaywireError(
        'conflict',
        'Audio is still arriving for this meeting. Stop it where it is being recorded.',
      );
    }
    await updateMeeting(db, meeting.id, { recording: 0, peaks });
    await db.deleteFrom('meetingParts').where('meetingId', '=', meeting.id).execute();
    return true;
  }).catch(async (error: unknown) => {
    if (error instanceof SaywireError && error.code === 'not_found') await audio.deleteAll();
    throw error;
  });
  await audio.deleteParts();
  return joined;
}
