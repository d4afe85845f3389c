import { api } from '@saywire/protocol';
import { route, type Route } from '../../http/route.js';
import type { MeetingService } from '../meeting-service.js';

/** Correcting lines and speakers. */
export function editingRoutes(meetings: MeetingService): Route[] {
  return [
    route(api.meetings.correctLine, async ({ principal, params, body }) =>
      meetings.edit(await meetings.find(principal, params.id), (lines) => lines.correct(params.lineId, body)),
    ),
    route(api.meetings.renameSpeaker, async ({ principal, params, body }) =>
      meetings.renameSpeaker(await meetings.find(principal, params.id), params.speakerId, body.name),
    ),
    route(api.meetings.mergeSpeaker, async ({ principal, params, body }) =>
      meetings.edit(await meetings.find(principal, params.id), async (lines) => {
        const { id } = await lines.speaker(params.speakerId);
        await lines.replaceSpeaker(id, await lines.speaker(body.into));
      }),
    ),
    route(api.meetings.enrolSpeaker, async ({ principal, params, body, request }) => {
      const meeting = await meetings.find(principal, params.id);
      return meetings.enrol(principal, meeting, params.speakerId, body.name, request.signal);
    }),
  ];
}
