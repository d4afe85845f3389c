import {
  MEETING_LIMITS,
  refusesSpeakers,
  SaywireError,
  type Line,
  type MeetingOptions,
  type WireError,
} from '@saywire/protocol';
import type { JobKind } from '../jobs/job-kind.js';
import type { TranscriptionInput } from '../jobs/transcription/transcript.js';
import { transcriptionKind } from '../jobs/transcription/transcription-kind.js';
import { addJob, deleteJob, forgetWork } from '../jobs/transitions.js';
import { LineStore, plainLine } from '../recordings/line-store.js';
import { durationOf, lockRecording, updateRecording } from '../recordings/recording-store.js';
import type { Recording } from '../recordings/tables.js';
import type { Database } from '../storage/tables.js';
import { alignTranslation, placeAfter } from './place-lines.js';

/** Less than this after the last line holds no word. */
const LEAST_SECONDS = 0.3;
/** In a shorter rest, a new speaker would more likely be one of the old ones. */
const SPEAKERS_FROM_SECONDS = 60;

interface MeetingInput extends TranscriptionInput {
  /** Why the speakers, which were asked for at first, were given up. */
  speakerWarning?: string;
}

/** A meeting's lines may be edited, so they say nothing of who recognised them, or how surely. */
export async function putLines(store: LineStore, lines: readonly Line[]): Promise<void> {
  if (lines.some(({ id }) => Number(id) > MEETING_LIMITS.lines)) {
    const message = `A meeting may have ${MEETING_LIMITS.lines} lines. Carry on in a new one.`;
    throw new SaywireError('limit_exceeded', message);
  }
  await store.put(
    lines.map(({ confidence, provider, text, speaker, ...line }) => ({
      ...line,
      text: plainLine(text),
      speaker: speaker && { ...speaker, voiceprintId: undefined },
    })),
  );
}

/** The job for whatever follows the last line: a whole file, or the rest of an interrupted meeting. Undefined for nothing. */
export async function planTranscription(db: Database, meeting: Recording): Promise<MeetingInput | undefined> {
  const offset = (await new LineStore(db, meeting).end()) ?? 0;
  const seconds = (durationOf(meeting) ?? 0) - offset;
  if (seconds < LEAST_SECONDS) return undefined;
  const { speakers = true, speakerCount, ...options } = JSON.parse(meeting.options) as MeetingOptions;
  const findsSpeakers = speakers && (offset === 0 || seconds >= SPEAKERS_FROM_SECONDS);
  return { offset, options: { ...options, words: true, ...(findsSpeakers && { speakers, speakerCount }) } };
}

/** One that stops early leaves its words in the meeting too. Starting it again carries on after them. */
export const meetingJob: JobKind<MeetingInput> = transcriptionKind<MeetingInput>({
  name: 'meeting',
  task: 'transcription',
  async store(db, { job, recording, input }, transcript) {
    const error = JSON.parse(job.error ?? 'null') as WireError | null;
    if (input.options.speakers && error && refusesSpeakers(error)) {
      const { speakers, speakerCount, ...options } = input.options;
      await deleteJob(db, job.id);
      return addJob(db, meetingJob, recording, { ...input, options, speakerWarning: error.message });
    }
    const lines = new LineStore(db, await lockRecording(db, recording));
    await putLines(lines, placeAfter(await lines.all(), transcript.lines, input.offset ?? 0));
    const speakerWarning = transcript.speakerWarning ?? input.speakerWarning;
    await updateRecording(db, recording, {
      state: job.state === 'completed' ? 'ready' : 'pending',
      language: await lines.language(),
      ...(speakerWarning && transcript.lines.length > 0 && { speakerWarning }),
    });
    await forgetWork(db, job.id);
  },
});

export const speechTranslationJob = transcriptionKind({
  name: 'speech-translation',
  task: 'translation',
  async store(db, { job, recording }, transcript) {
    if (job.state === 'completed') {
      const lines = new LineStore(db, await lockRecording(db, recording));
      await lines.setTranslations(alignTranslation(await lines.all(), transcript.lines));
    }
    await forgetWork(db, job.id);
  },
});
