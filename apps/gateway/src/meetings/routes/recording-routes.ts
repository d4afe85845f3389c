import {
  finishMeetingSchema,
  liveLinesSchema,
  MEETING_LIMITS,
  MEETINGS_PATH,
  meetingSchema,
  newMeetingSchema,
} from '@saywire/protocol';
import { readBody } from '@saywire/serving';
import { z } from 'zod';
import { route, type Route } from '../../http/route.js';
import { appendAudio } from '../audio/live-recording.js';
import { LineStore } from '../line-store.js';
import type { MeetingService } from '../meeting-service.js';
import { requireRecording, withMeeting } from '../meeting-store.js';
import { MEETING_PATH, meetingParams } from './meeting-params.js';

const MAX_LINES_BYTES = 4 * 1024 * 1024;

const uploadSchema = z.object({
  file: z.file(),
  options: z
    .string()
    .optional()
    .describe('`title`, `language`, `model`, `speakers` and `speakerCount`, as JSON'),
});

/** Making a meeting, from a file or live. */
export function recordingRoutes(meetings: MeetingService): Route[] {
  const one = { method: 'POST', access: 'data', params: meetingParams } as const;
  return [
    route({
      method: 'POST',
      path: MEETINGS_PATH,
      summary: 'Make a meeting of a recording, and transcribe it. The key needs the speech scope too',
      access: 'data',
      accepts: { 'multipart/form-data': uploadSchema },
      response: meetingSchema,
      status: 201,
      handler: async ({ principal, request }) => meetings.describe(await meetings.upload(principal, request)),
    }),
    route({
      method: 'POST',
      path: `${MEETINGS_PATH}/live`,
      summary: 'Begin a live meeting',
      access: 'data',
      body: newMeetingSchema,
      response: meetingSchema,
      status: 201,
      handler: async ({ principal, body }) => meetings.describe(await meetings.begin(principal, body)),
    }),
    route({
      ...one,
      path: `${MEETING_PATH}/audio`,
      summary: 'Add 16 kHz mono 16-bit PCM to a live meeting',
      query: z.object({ offset: z.coerce.number().int().nonnegative().describe('Bytes from the start') }),
      accepts: { 'application/octet-stream': z.file() },
      async handler({ principal, params, query, request }) {
        const meeting = await meetings.find(principal, params.id);
        await appendAudio(
          meetings.parts,
          meeting,
          query.offset,
          await readBody(request, MEETING_LIMITS.partBytes),
        );
      },
    }),
    route({
      ...one,
      path: `${MEETING_PATH}/lines`,
      summary: "Add a stream's completed lines to a live meeting, or replace them",
      body: liveLinesSchema,
      maxBodyBytes: MAX_LINES_BYTES,
      handler: ({ principal, params, body }) =>
        withMeeting(
          meetings.parts.storage,
          { id: params.id, userId: principal.user.id },
          async (db, meeting) => {
            const lines = new LineStore(db, requireRecording(meeting).id);
            await lines.put(body.lines.filter((line) => line.text.trim()));
            await lines.spreadNames(body.lines);
          },
        ),
    }),
    route({
      ...one,
      path: `${MEETING_PATH}/finish`,
      summary: 'End a live meeting, and transcribe what its lines do not cover',
      body: finishMeetingSchema,
      response: meetingSchema,
      async handler({ principal, params, body }) {
        const meeting = await meetings.find(principal, params.id);
        await meetings.finish(principal, meeting, body);
        return meetings.describe(meeting);
      },
    }),
  ];
}
