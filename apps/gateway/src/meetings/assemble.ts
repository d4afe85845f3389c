import type { Feature } from '../feature.js';
import type { Jobs } from '../jobs/jobs.js';
import { jsonFile } from '../storage/stored-kind.js';
import { llmTranslationJob, summaryJob } from './llm/llm-jobs.js';
import { MEETING, Meetings } from './meetings.js';
import { meetingRoutes } from './routes.js';
import { meetingJob, speechTranslationJob } from './speech-jobs.js';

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
