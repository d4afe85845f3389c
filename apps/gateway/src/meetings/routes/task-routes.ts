import { MEETING_TASKS, meetingSchema, translationRequestSchema, type Meeting } from '@saywire/protocol';
import { z } from 'zod';
import type { Principal } from '../../http/principal.js';
import { route, type Route } from '../../http/route.js';
import type { MeetingService } from '../meeting-service.js';
import type { MeetingRow } from '../tables.js';
import { MEETING_PATH, meetingParams } from './meeting-params.js';

const TASKS_PATH = `${MEETING_PATH}/tasks`;

/** Starting and stopping the work that takes a while. Starting what is under way changes nothing. */
export function taskRoutes(meetings: MeetingService): Route[] {
  const start = {
    method: 'POST',
    access: 'data',
    params: meetingParams,
    response: meetingSchema,
    status: 202,
  } as const;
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
    route({
      ...start,
      path: `${TASKS_PATH}/transcription`,
      summary: "Transcribe the audio that follows a meeting's last line",
      handler: ({ principal, params }) =>
        after(principal, params.id, (meeting) => meetings.speechTasks.transcribe(principal, meeting)),
    }),
    route({
      ...start,
      path: `${TASKS_PATH}/translation`,
      summary: 'Translate a meeting into English',
      body: translationRequestSchema,
      handler: ({ principal, params, body }) =>
        after(principal, params.id, (meeting) => meetings.translate(principal, meeting, body)),
    }),
    route({
      ...start,
      path: `${TASKS_PATH}/summary`,
      summary: 'Summarise a meeting, with action items',
      handler: ({ principal, params }) =>
        after(principal, params.id, (meeting) => meetings.summarise(principal, meeting)),
    }),
    route({
      method: 'DELETE',
      path: `${TASKS_PATH}/:task`,
      summary: "Cancel a meeting's task, or dismiss one that has stopped",
      access: 'data',
      params: meetingParams.extend({ task: z.enum(MEETING_TASKS) }),
      response: meetingSchema,
      handler: ({ principal, params }) =>
        after(principal, params.id, (meeting) => meetings.speechTasks.cancel(meeting, params.task)),
    }),
  ];
}
