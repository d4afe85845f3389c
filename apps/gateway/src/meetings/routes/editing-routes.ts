import {
  lineChangeSchema,
  meetingLineIdSchema,
  meetingLineSchema,
  speakerChangeSchema,
  speakerMergeSchema,
  voiceSchema,
} from '@saywire/protocol';
import { z } from 'zod';
import { route, type Route } from '../../http/route.js';
import type { MeetingService } from '../meeting-service.js';
import { MEETING_PATH, meetingParams } from './meeting-params.js';

const SPEAKER_PATH = `${MEETING_PATH}/speakers/:speakerId`;

/** Correcting lines and speakers. */
export function editingRoutes(meetings: MeetingService): Route[] {
  const ofSpeaker = {
    access: 'data',
    params: meetingParams.extend({ speakerId: z.string().max(100) }),
  } as const;
  return [
    route({
      method: 'PATCH',
      path: `${MEETING_PATH}/lines/:lineId`,
      summary: "Correct a line's text, or give it to another speaker",
      access: 'data',
      params: meetingParams.extend({ lineId: meetingLineIdSchema }),
      body: lineChangeSchema,
      response: meetingLineSchema,
      handler: async ({ principal, params, body }) =>
        meetings.edit(await meetings.find(principal, params.id), (lines) =>
          lines.correct(params.lineId, body),
        ),
    }),
    route({
      ...ofSpeaker,
      method: 'PATCH',
      path: SPEAKER_PATH,
      summary: 'Name a speaker',
      body: speakerChangeSchema,
      handler: async ({ principal, params, body }) =>
        meetings.renameSpeaker(await meetings.find(principal, params.id), params.speakerId, body.name),
    }),
    route({
      ...ofSpeaker,
      method: 'POST',
      path: `${SPEAKER_PATH}/merge`,
      summary: "Give all of a speaker's lines to another",
      body: speakerMergeSchema,
      handler: async ({ principal, params, body }) =>
        meetings.edit(await meetings.find(principal, params.id), async (lines) => {
          const { id } = await lines.speaker(params.speakerId);
          await lines.replaceSpeaker(id, await lines.speaker(body.into));
        }),
    }),
    route({
      ...ofSpeaker,
      method: 'POST',
      path: `${SPEAKER_PATH}/voice`,
      summary: 'Name a speaker, and enrol their voice from this meeting',
      body: speakerChangeSchema,
      response: voiceSchema,
      status: 201,
      async handler({ principal, params, body, request }) {
        const meeting = await meetings.find(principal, params.id);
        return meetings.enrol(principal, meeting, params.speakerId, body.name, request.signal);
      },
    }),
  ];
}
