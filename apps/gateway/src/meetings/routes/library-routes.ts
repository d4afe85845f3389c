import { formatMeeting, inEnglish, meetingFileName } from '@saywire/client';
import {
  MEETING_FORMATS,
  meetingChangeSchema,
  meetingListSchema,
  MEETINGS_PATH,
  meetingSchema,
  meetingTranscriptSchema,
  SaywireError,
  waveformSchema,
  type Meeting,
  type MeetingFormat,
} from '@saywire/protocol';
import { z } from 'zod';
import { blobResponse } from '../../storage/blobs/blob-response.js';
import { route, type Route } from '../../http/route.js';
import { MeetingAudio } from '../audio/meeting-audio.js';
import { decodePeaks } from '../audio/peak-meter.js';
import { llmRefusal } from '../llm/ask.js';
import { summaryOf, type MeetingService } from '../meeting-service.js';
import { cursorOf, listMeetings, requireFinished, updateMeeting } from '../meeting-store.js';
import { MEETING_PATH, meetingParams } from './meeting-params.js';

const MEDIA_TYPES: Record<MeetingFormat, string> = {
  text: 'text/plain',
  markdown: 'text/markdown',
  srt: 'application/x-subrip',
  vtt: 'text/vtt',
  json: 'application/json',
};

const pageSchema = z.object({
  limit: z.coerce.number().int().min(1).max(200).default(50),
  after: z
    .string()
    .regex(/^\d{1,15}_[\w-]{1,100}$/, 'give the "next" of the page before')
    .optional(),
});
const exportSchema = z.object({
  format: z.enum(MEETING_FORMATS).default('text'),
  english: z.stringbool().optional().describe('The translation, in place of what was said'),
});

/** RFC 8187, which leaves fewer characters bare than `encodeURIComponent` does. */
const attachment = (name: string): string =>
  `attachment; filename*=UTF-8''${encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`;

/** Finding, reading, exporting and deleting meetings. */
export function libraryRoutes(meetings: MeetingService): Route[] {
  const { storage, blobs, router } = meetings.parts;
  const one = { access: 'data', params: meetingParams } as const;
  return [
    route({
      method: 'GET',
      path: MEETINGS_PATH,
      summary: 'Your meetings, newest first',
      access: 'data',
      query: pageSchema,
      response: meetingListSchema,
      async handler({ principal, query: { limit, after } }) {
        const rows = await listMeetings(storage.db, principal.user.id, limit + 1, after);
        const page: Meeting[] = [];
        for (const row of rows.slice(0, limit)) page.push(await meetings.describe(row));
        return { meetings: page, next: rows.length > limit ? cursorOf(rows[limit - 1]!) : undefined };
      },
    }),
    route({
      ...one,
      method: 'GET',
      path: MEETING_PATH,
      summary: 'A meeting, with the progress of its tasks',
      response: meetingSchema,
      handler: async ({ principal, params }) => meetings.describe(await meetings.find(principal, params.id)),
    }),
    route({
      ...one,
      method: 'PATCH',
      path: MEETING_PATH,
      summary: 'Rename a meeting',
      body: meetingChangeSchema,
      response: meetingSchema,
      async handler({ principal, params, body }) {
        const meeting = await meetings.find(principal, params.id);
        await updateMeeting(storage.db, meeting.id, body);
        return meetings.describe(meeting);
      },
    }),
    route({
      ...one,
      method: 'DELETE',
      path: MEETING_PATH,
      summary: 'Delete a meeting with its audio',
      handler: async ({ principal, params }) => meetings.remove(await meetings.find(principal, params.id)),
    }),
    route({
      ...one,
      method: 'GET',
      path: `${MEETING_PATH}/transcript`,
      summary: "A meeting's lines, with their translations and its summary",
      response: meetingTranscriptSchema,
      async handler({ principal, params }) {
        const meeting = await meetings.find(principal, params.id);
        const summaryUnavailable = llmRefusal(router, principal, 'summary')?.message;
        return { lines: await meetings.lines(meeting), summary: summaryOf(meeting), summaryUnavailable };
      },
    }),
    route({
      ...one,
      method: 'GET',
      path: `${MEETING_PATH}/waveform`,
      summary: "The peaks of a meeting's audio",
      response: waveformSchema,
      handler: async ({ principal, params }) => ({
        peaks: decodePeaks((await meetings.find(principal, params.id)).peaks ?? ''),
      }),
    }),
    route({
      ...one,
      method: 'GET',
      path: `${MEETING_PATH}/audio`,
      summary: "A meeting's audio, or a range of it",
      produces: ['audio/wav'],
      async handler({ principal, params, request }) {
        const meeting = requireFinished(await meetings.find(principal, params.id));
        return blobResponse(blobs, new MeetingAudio(blobs, meeting).key, request, 'audio/wav');
      },
    }),
    route({
      ...one,
      method: 'GET',
      path: `${MEETING_PATH}/export`,
      summary: 'A meeting as a file',
      query: exportSchema,
      produces: Object.values(MEDIA_TYPES),
      async handler({ principal, params, query: { format, english } }) {
        const meeting = await meetings.find(principal, params.id);
        const spoken = await meetings.lines(meeting);
        const lines = english ? inEnglish(spoken) : spoken;
        if (english && lines.length === 0) {
          throw new SaywireError('conflict', 'This meeting has no translation yet. Translate it first.');
        }
        const whole = { ...(await meetings.describe(meeting)), lines, summary: summaryOf(meeting) };
        const headers = {
          'Content-Type': `${MEDIA_TYPES[format]}; charset=utf-8`,
          'Content-Disposition': attachment(meetingFileName(meeting.title, format)),
          'Cache-Control': 'no-store',
        };
        return new Response(formatMeeting(whole, format), { headers });
      },
    }),
  ];
}
