import { Readable } from 'node:stream';
import { jsonFile, type StoredKind } from '../storage/stored-kind.js';
import { listParts } from './audio/live-recording.js';
import { asWav, MeetingAudio } from './audio/meeting-audio.js';
import { summaryOf, type MeetingService } from './meeting-service.js';
import { cursorOf, listMeetings } from './meeting-store.js';
import type { MeetingRow } from './tables.js';

const PAGE = 50;

export function storedMeetings(meetings: MeetingService): StoredKind {
  const { storage, blobs } = meetings.parts;

  async function wavOf(meeting: MeetingRow): Promise<Readable> {
    const audio = new MeetingAudio(blobs, meeting);
    const { recording, pcmBytes } = meeting;
    const pcm = recording ? audio.readParts(await listParts(storage.db, meeting)) : audio.read(0, pcmBytes);
    return Readable.from(asWav(pcm, pcmBytes), { objectMode: false });
  }

  async function removeAll(nextPage: () => Promise<MeetingRow[]>): Promise<void> {
    for (let page; (page = await nextPage()).length > 0;)
      for (const meeting of page) await meetings.remove(meeting);
  }

  return {
    name: 'meetings',
    async *export(userId) {
      for (let page, after; (page = await listMeetings(storage.db, userId, PAGE, after)).length > 0;) {
        for (const meeting of page) {
          const { tasks, ...about } = await meetings.describe(meeting);
          const lines = await meetings.lines(meeting);
          yield jsonFile(`${meeting.id}.json`, { ...about, summary: summaryOf(meeting), lines });
          yield { path: `${meeting.id}.wav`, content: () => wavOf(meeting) };
          after = cursorOf(meeting);
        }
      }
    },
    erase: (userId) => removeAll(() => listMeetings(storage.db, userId, PAGE)),
    expire: (beforeMs) =>
      removeAll(() =>
        storage.db.selectFrom('meetings').selectAll().where('createdAt', '<', beforeMs).limit(PAGE).execute(),
      ),
  };
}
