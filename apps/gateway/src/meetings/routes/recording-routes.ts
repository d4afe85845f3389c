import { api, MEETING_LIMITS } from '@saywire/protocol';
import { readBody } from '@saywire/serving';
import { route, type Route } from '../../http/route.js';
import { appendAudio } from '../audio/live-recording.js';
import { LineStore } from '../line-store.js';
import type { MeetingService } from '../meeting-service.js';
import { requireRecording, withMeeting } from '../meeting-store.js';

/** Making a meeting, from a file or live. */
export function recordingRoutes(meetings: MeetingService): Route[] {
  return [
    route(api.meetings.upload, async ({ principal, request }) =>
      meetings.describe(await meetings.upload(principal, request)),
    ),
    route(api.meetings.begin, async ({ principal, body }) =>
      meetings.describe(await meetings.begin(principal, body)),
    ),
    route(api.meetings.addAudio, async ({ principal, params, query, request }) => {
      const meeting = await meetings.find(principal, params.id);
      await appendAudio(
        meetings.parts,
        meeting,
        query.offset,
        await readBody(request, MEETING_LIMITS.partBytes),
      );
    }),
    route(api.meetings.addLines, ({ principal, params, body }) =>
      withMeeting(
        meetings.parts.storage,
        { id: params.id, userId: principal.user.id },
        async (db, meeting) => {
          const lines = new LineStore(db, requireRecording(meeting).id);
          await lines.put(body.lines.filter((line) => line.text.trim()));
          await lines.spreadNames(body.lines);
        },
      ),
    ),
    route(api.meetings.finish, async ({ principal, params, body }) => {
      const meeting = await meetings.find(principal, params.id);
      await meetings.finish(principal, meeting, body);
      return meetings.describe(meeting);
    }),
  ];
}
