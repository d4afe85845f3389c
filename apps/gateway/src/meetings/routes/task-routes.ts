import { api, type Meeting } from '@saywire/protocol';
import type { Principal } from '../../http/principal.js';
import { route, type Route } from '../../http/route.js';
import type { MeetingService } from '../meeting-service.js';
import type { MeetingRow } from '../tables.js';

/** Starting and stopping the work that takes a while. Starting what is under way changes nothing. */
export function taskRoutes(meetings: MeetingService): Route[] {
  async function after(
    principal: Principal,
    id: string,
    step: (meeting: MeetingRow) => Promise<void>,
  ): Promise<Meeting> {
    const meeting = await meetings.find(principal, id);
    await step(meeting);
    return meetings.describe(meeting);
  }
  return [
    route(api.meetings.transcribe, ({ principal, params }) =>
      after(principal, params.id, (meeting) => meetings.speechTasks.transcribe(principal, meeting)),
    ),
    route(api.meetings.translate, ({ principal, params, body }) =>
      after(principal, params.id, (meeting) => meetings.translate(principal, meeting, body)),
    ),
    route(api.meetings.summarise, ({ principal, params }) =>
      after(principal, params.id, (meeting) => meetings.summarise(principal, meeting)),
    ),
    route(api.meetings.cancel, ({ principal, params }) =>
      after(principal, params.id, (meeting) => meetings.speechTasks.cancel(meeting, params.task)),
    ),
  ];
}
