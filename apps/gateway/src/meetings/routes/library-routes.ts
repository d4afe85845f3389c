import { formatMeeting, inEnglish, meetingFileName } from '@saywire/client';
import { api, MEETING_MEDIA_TYPES, SaywireError, type Meeting } from '@saywire/protocol';
import { blobResponse } from '../../storage/blobs/blob-response.js';
import { route, type Route } from '../../http/route.js';
import { MeetingAudio } from '../audio/meeting-audio.js';
import { decodePeaks } from '../audio/peak-meter.js';
import { llmRefusal } from '../llm/ask.js';
import { summaryOf, type MeetingService } from '../meeting-service.js';
import { cursorOf, listMeetings, requireFinished, updateMeeting } from '../meeting-store.js';

/** RFC 8187, which leaves fewer characters bare than `encodeURIComponent` does. */
const attachment = (name: string): string =>
  `attachment; filename*=UTF-8''${encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`;

/** Finding, reading, exporting and deleting meetings. */
export function libraryRoutes(meetings: MeetingService): Route[] {
  const { storage, blobs, router } = meetings.parts;
  return [
    route(api.meetings.list, async ({ principal, query: { limit, after } }) => {
      const rows = await listMeetings(storage.db, principal.user.id, limit + 1, after);
      const page: Meeting[] = [];
      for (const row of rows.slice(0, limit)) page.push(await meetings.describe(row));
      return { meetings: page, next: rows.length > limit ? cursorOf(rows[limit - 1]!) : undefined };
    }),
    route(api.meetings.get, async ({ principal, params }) =>
      meetings.describe(await meetings.find(principal, params.id)),
    ),
    route(api.meetings.rename, async ({ principal, params, body }) => {
      const meeting = await meetings.find(principal, params.id);
      await updateMeeting(storage.db, meeting.id, body);
      return meetings.describe(meeting);
    }),
    route(api.meetings.remove, async ({ principal, params }) =>
      meetings.remove(await meetings.find(principal, params.id)),
    ),
    route(api.meetings.transcript, async ({ principal, params }) => {
      const meeting = await meetings.find(principal, params.id);
      const summaryUnavailable = llmRefusal(router, principal, 'summary')?.message;
      return { lines: await meetings.lines(meeting), summary: summaryOf(meeting), summaryUnavailable };
    }),
    route(api.meetings.waveform, async ({ principal, params }) => ({
      peaks: decodePeaks((await meetings.find(principal, params.id)).peaks ?? ''),
    })),
    route(api.meetings.audio, async ({ principal, params, request }) => {
      const meeting = requireFinished(await meetings.find(principal, params.id));
      return blobResponse(blobs, new MeetingAudio(blobs, meeting).key, request, 'audio/wav');
    }),
    route(api.meetings.export, async ({ principal, params, query: { format, english } }) => {
      const meeting = await meetings.find(principal, params.id);
      const spoken = await meetings.lines(meeting);
      const lines = english ? inEnglish(spoken) : spoken;
      if (english && lines.length === 0) {
        throw new SaywireError('conflict', 'This meeting has no translation yet. Translate it first.');
      }
      const whole = { ...(await meetings.describe(meeting)), lines, summary: summaryOf(meeting) };
      const headers = {
        'Content-Type': `${MEETING_MEDIA_TYPES[format]}; charset=utf-8`,
        'Content-Disposition': attachment(meetingFileName(meeting.title, format)),
        'Cache-Control': 'no-store',
      };
      return new Response(formatMeeting(whole, format), { headers });
    }),
  ];
}
