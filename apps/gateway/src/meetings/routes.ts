import { formatMeeting, inEnglish, meetingFileName } from '@saywire/client';
import {
  api,
  LIMITS,
  MEETING_LIMITS,
  MEETING_MEDIA_TYPES,
  SaywireError,
  type Meeting,
} from '@saywire/protocol';
import { readBody } from '@saywire/serving';
import type { Feature } from '../feature.js';
import type { Principal } from '../http/principal.js';
import { route, type Route } from '../http/route.js';
import type { Jobs } from '../jobs/jobs.js';
import { appendAudio, requireFinished } from '../recordings/live-audio.js';
import { decodePeaks } from '../recordings/peak-meter.js';
import { listRecordings, updateRecording } from '../recordings/recording-store.js';
import type { Recording } from '../recordings/tables.js';
import { jsonFile } from '../storage/stored-kind.js';
import { llmTranslationJob, summaryJob } from './llm/llm-jobs.js';
import { checkLength, MEETING, Meetings } from './meetings.js';
import { meetingJob, speechTranslationJob } from './speech-jobs.js';

interface MeetingCall {
  principal: Principal;
  params: { id: string };
}

/** RFC 8187, which leaves fewer characters bare than `encodeURIComponent` does. */
const attachment = (name: string): string =>
  `attachment; filename*=UTF-8''${encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`;

function meetingRoutes(meetings: Meetings): Route[] {
  const { services, tasks } = meetings;
  const { storage, recordings, speech } = services;
  const own = ({ principal, params }: MeetingCall): Promise<Recording> => meetings.find(principal, params.id);

  /** Answers with the meeting as `change` leaves it. */
  async function after(
    call: MeetingCall,
    change: (meeting: Recording) => Promise<unknown>,
  ): Promise<Meeting> {
    const meeting = await own(call);
    await change(meeting);
    return meetings.describe(meeting);
  }

  const library = [
    route(api.meetings.list, async ({ principal, query }) => {
      const [time, publicId = ''] = query.after?.split('_') ?? [];
      const { page, last } = await listRecordings(
        storage.db,
        { userId: principal.user.id, kind: MEETING },
        { limit: query.limit, after: time ? { recordedAt: Number(time), publicId } : undefined },
      );
      const described: Meeting[] = [];
      for (const meeting of page) described.push(await meetings.describe(meeting));
      return { meetings: described, next: last && `${last.recordedAt}_${last.publicId}` };
    }),
    route(api.meetings.get, async (call) => meetings.describe(await own(call))),
    route(api.meetings.rename, (call) =>
      after(call, (meeting) => storage.transaction((db) => updateRecording(db, meeting, call.body))),
    ),
    route(api.meetings.remove, async (call) => recordings.remove((await own(call)).id)),
    route(api.meetings.transcript, async (call) => ({
      ...(await meetings.transcript(await own(call))),
      summaryUnavailable: tasks.llmRefusal(call.principal, summaryJob)?.message,
    })),
    route(api.meetings.waveform, async (call) => ({ peaks: decodePeaks((await own(call)).peaks ?? '') })),
    route(api.meetings.audio, async (call) =>
      recordings.audioResponse(requireFinished(await own(call)), call.request),
    ),
    route(api.meetings.export, async (call) => {
      const { format, english } = call.query;
      const meeting = await own(call);
      const { lines: spoken, summary } = await meetings.transcript(meeting);
      const lines = english ? inEnglish(spoken) : spoken;
      if (english && lines.length === 0)
        throw new SaywireError('conflict', 'This meeting has no translation yet. Translate it first.');
      const headers = {
        'Content-Type': `${MEETING_MEDIA_TYPES[format]}; charset=utf-8`,
        'Content-Disposition': attachment(meetingFileName(meeting.title, format)),
        'Cache-Control': 'no-store',
      };
      const whole = { ...(await meetings.describe(meeting)), lines, summary };
      return new Response(formatMeeting(whole, format), { headers });
    }),
  ];

  const recording = [
    route(api.meetings.upload, async ({ principal, request }) => {
      await speech.check(principal);
      const incoming = { userId: principal.user.id, request, maxBytes: LIMITS.uploadBytes };
      const meeting = await speech.uploads.receive(incoming, (upload) =>
        meetings.import(principal, upload, request.signal),
      );
      await tasks.transcribe(principal, meeting);
      return meetings.describe(meeting);
    }),
    route(api.meetings.begin, async ({ principal, body }) =>
      meetings.describe(await meetings.begin(principal, body)),
    ),
    route(api.meetings.addAudio, async (call) => {
      const meeting = await own(call);
      const pcm = await readBody(call.request, MEETING_LIMITS.partBytes);
      await appendAudio(recordings, meeting, { offset: call.query.offset, pcm }, checkLength);
    }),
    route(api.meetings.addLines, async (call) => meetings.addLines(await own(call), call.body.lines)),
    route(api.meetings.finish, (call) =>
      after(call, (meeting) => meetings.finish(call.principal, meeting, call.body)),
    ),
  ];

  const editing = [
    route(api.meetings.correctLine, async (call) =>
      meetings.edit(await own(call), (lines) => lines.correct(call.params.lineId, call.body)),
    ),
    route(api.meetings.renameSpeaker, async (call) =>
      meetings.renameSpeaker(await own(call), call.params.speakerId, call.body.name),
    ),
    route(api.meetings.mergeSpeaker, async (call) =>
      meetings.edit(await own(call), async (lines) => {
        const { id } = await lines.speaker(call.params.speakerId);
        await lines.replaceSpeaker(id, await lines.speaker(call.body.into));
      }),
    ),
    route(api.meetings.enrolSpeaker, async (call) => {
      const speaker = { speakerId: call.params.speakerId, name: call.body.name };
      return meetings.enrol(call.principal, await own(call), speaker, call.request.signal);
    }),
  ];

  const work = [
    route(api.meetings.transcribe, (call) =>
      after(call, (meeting) => tasks.transcribe(call.principal, meeting)),
    ),
    route(api.meetings.translate, (call) =>
      after(call, (meeting) => tasks.translate(call.principal, meeting, call.body)),
    ),
    route(api.meetings.summarise, (call) =>
      after(call, (meeting) => tasks.startLlmJob(call.principal, meeting, summaryJob)),
    ),
    route(api.meetings.cancel, (call) => after(call, (meeting) => tasks.cancel(meeting, call.params.task))),
  ];

  return [...library, ...recording, ...editing, ...work];
}

export function assembleMeetings(jobs: Jobs): Feature {
  const { recordings } = jobs.services;
  const meetings = new Meetings(jobs);
  const storedMeetings = recordings.storedKind('meetings', MEETING, async (meeting) => {
    const { tasks, ...about } = await meetings.describe(meeting);
    const { summary, lines } = await meetings.transcript(meeting);
    return [
      jsonFile(`${meeting.id}.json`, { ...about, summary, lines }),
      recordings.exportAudio(meeting, `${meeting.id}.wav`),
    ];
  });
  return {
    routes: meetingRoutes(meetings),
    storedKinds: [storedMeetings],
    jobKinds: [meetingJob, speechTranslationJob, llmTranslationJob, summaryJob],
  };
}
