import { z } from 'zod';
import { streamOptionsSchema } from '../client-messages.js';
import { wireErrorSchema } from '../errors.js';
import { BYTES_PER_SECOND, LIMITS } from '../limits.js';
import { lineSchema, speakerSchema, wordSchema } from '../line.js';
import { idParams, type RouteGroup } from './route.js';
import { voiceSchema } from './voices.js';

export const MEETINGS_PATH = '/v1/meetings';

export const MEETING_LIMITS = {
  seconds: 24 * 3600,
  titleChars: 200,
  lines: 50_000,
  lineChars: 4000,
  /** In one request of a live meeting. */
  partBytes: 120 * BYTES_PER_SECOND,
  partLines: 200,
  /** Live meetings of one user that have not been finished. */
  unfinished: 20,
} as const;

export const MEETING_FORMATS = ['text', 'markdown', 'srt', 'vtt', 'json'] as const;
export type MeetingFormat = (typeof MEETING_FORMATS)[number];

export const MEETING_TASKS = ['transcription', 'translation', 'summary'] as const;
export type MeetingTaskKind = (typeof MEETING_TASKS)[number];

const oneLine = (mostChars: number): z.ZodString =>
  z
    .string()
    .trim()
    .max(mostChars)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'use one line of plain text');
const title = oneLine(MEETING_LIMITS.titleChars).min(1);
const speakerName = oneLine(LIMITS.speakerNameChars).min(1);
const speakerId = oneLine(100).min(1);
const seconds = z.number().min(0).max(MEETING_LIMITS.seconds);
export const meetingLineIdSchema = z.string().regex(/^[1-9]\d{0,8}$/, 'give a whole number from 1');

export const meetingOptionsSchema = streamOptionsSchema.pick({
  language: true,
  model: true,
  speakers: true,
  speakerCount: true,
});
export type MeetingOptions = z.infer<typeof meetingOptionsSchema>;

export const newMeetingSchema = meetingOptionsSchema.extend({ title: title.optional() });
export type NewMeeting = z.infer<typeof newMeetingSchema>;
export const meetingChangeSchema = z.object({ title });

/** Work that is under way, or has stopped with a `problem`. Work that succeeded is not listed. */
export const meetingTaskSchema = z.object({
  progress: z.number().min(0).max(1),
  problem: wireErrorSchema.optional(),
});
export type MeetingTask = z.infer<typeof meetingTaskSchema>;

export const meetingSchema = z.object({
  id: z.string(),
  title: z.string(),
  createdAt: z.iso.datetime(),
  /** Seconds of audio that are stored. */
  duration: z.number(),
  language: z.string().nullable(),
  /** A live meeting that has not been finished. */
  recording: z.boolean(),
  tasks: z.partialRecord(z.enum(MEETING_TASKS), meetingTaskSchema),
  /** Why only part of the file was read. */
  audioWarning: z.string().optional(),
  /** Why some or all of its speakers are missing. */
  speakerWarning: z.string().optional(),
});
export type Meeting = z.infer<typeof meetingSchema>;

export const meetingListSchema = z.object({
  meetings: z.array(meetingSchema),
  /** Pass it as `after` for the next page. */
  next: z.string().optional(),
});
export type MeetingList = z.infer<typeof meetingListSchema>;

export const actionItemSchema = z.object({
  text: z.string(),
  owner: z.string().nullable(),
  /** The lines that it comes from. There is at least one, and each exists. */
  lineIds: z.array(z.string()),
});
export type ActionItem = z.infer<typeof actionItemSchema>;

export const meetingSummarySchema = z.object({ text: z.string(), actions: z.array(actionItemSchema) });
export type MeetingSummary = z.infer<typeof meetingSummarySchema>;

export const meetingLineSchema = lineSchema.extend({ translation: z.string().optional() });
export type MeetingLine = z.infer<typeof meetingLineSchema>;

export const meetingTranscriptSchema = z.object({
  lines: z.array(meetingLineSchema),
  summary: meetingSummarySchema.nullable(),
  /** Why no summary can be made for you on this server. */
  summaryUnavailable: z.string().optional(),
});
export type MeetingTranscript = z.infer<typeof meetingTranscriptSchema>;

/** The level, from 0 to 1, of each of the equal stretches that the audio is divided into. */
export const waveformSchema = z.object({ peaks: z.array(z.number()) });

const liveSpeakerSchema = z.object({
  id: speakerId,
  index: speakerSchema.shape.index.max(10_000),
  name: speakerName.optional(),
});
export const liveLinesSchema = z.object({
  lines: z
    .array(
      z.object({
        id: meetingLineIdSchema,
        text: z.string().max(MEETING_LIMITS.lineChars),
        start: seconds,
        duration: seconds,
        speaker: liveSpeakerSchema.nullable(),
        language: oneLine(40).optional(),
        words: z.array(wordSchema).max(MEETING_LIMITS.lineChars).optional(),
      }),
    )
    .max(MEETING_LIMITS.partLines),
});

export const finishMeetingSchema = z.object({
  /** The lines cover all the audio. Otherwise, what follows the last of them is transcribed now. */
  complete: z.boolean().optional(),
  /** Why the lines have no speakers. */
  speakerWarning: oneLine(500).optional(),
});
export type FinishMeeting = z.infer<typeof finishMeetingSchema>;

export const lineChangeSchema = z.object({
  text: oneLine(MEETING_LIMITS.lineChars).min(1).optional(),
  speakerId: speakerId.optional(),
});
export type LineChange = z.infer<typeof lineChangeSchema>;

export const speakerChangeSchema = z.object({ name: speakerName });
export const speakerMergeSchema = z.object({ into: speakerId });

export const translationRequestSchema = z.object({
  /** "llm" translates the text, and "speech" the audio. Left out: the LLM, if you have one. */
  method: z.enum(['llm', 'speech']).optional(),
  /** For "speech": a Whisper model that can translate. */
  model: streamOptionsSchema.shape.model,
});
export type TranslationRequest = z.infer<typeof translationRequestSchema>;

/** Whether a stream or job that asked for speakers may succeed without them. */
export const refusesSpeakers = ({ code }: { code: string }): boolean =>
  code === 'unsupported_option' || code === 'voiceprint_mismatch';

const MEETING_PATH = `${MEETINGS_PATH}/:id`;
const SPEAKER_PATH = `${MEETING_PATH}/speakers/:speakerId`;
const TASKS_PATH = `${MEETING_PATH}/tasks`;
const MAX_LINES_BYTES = 4 * 1024 * 1024;

const uploadSchema = z.object({
  file: z.file(),
  options: z
    .string()
    .optional()
    .describe('`title`, `language`, `model`, `speakers` and `speakerCount`, as JSON'),
});

export const MEETING_MEDIA_TYPES: Record<MeetingFormat, string> = {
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

const speakerParams = idParams.extend({ speakerId: z.string().max(100) });

export const meetingsApi = {
  list: {
    method: 'GET',
    path: MEETINGS_PATH,
    summary: 'Your meetings, newest first',
    access: 'data',
    query: pageSchema,
    response: meetingListSchema,
  },
  get: {
    method: 'GET',
    path: MEETING_PATH,
    summary: 'A meeting, with the progress of its tasks',
    access: 'data',
    params: idParams,
    response: meetingSchema,
  },
  rename: {
    method: 'PATCH',
    path: MEETING_PATH,
    summary: 'Rename a meeting',
    access: 'data',
    params: idParams,
    body: meetingChangeSchema,
    response: meetingSchema,
  },
  remove: {
    method: 'DELETE',
    path: MEETING_PATH,
    summary: 'Delete a meeting with its audio',
    access: 'data',
    params: idParams,
  },
  transcript: {
    method: 'GET',
    path: `${MEETING_PATH}/transcript`,
    summary: "A meeting's lines, with their translations and its summary",
    access: 'data',
    params: idParams,
    response: meetingTranscriptSchema,
  },
  waveform: {
    method: 'GET',
    path: `${MEETING_PATH}/waveform`,
    summary: "The peaks of a meeting's audio",
    access: 'data',
    params: idParams,
    response: waveformSchema,
  },
  audio: {
    method: 'GET',
    path: `${MEETING_PATH}/audio`,
    summary: "A meeting's audio, or a range of it",
    access: 'data',
    params: idParams,
    produces: ['audio/wav'],
  },
  export: {
    method: 'GET',
    path: `${MEETING_PATH}/export`,
    summary: 'A meeting as a file',
    access: 'data',
    params: idParams,
    query: exportSchema,
    produces: Object.values(MEETING_MEDIA_TYPES),
  },
  upload: {
    method: 'POST',
    path: MEETINGS_PATH,
    summary: 'Make a meeting of a recording, and transcribe it. The key needs the speech scope too',
    access: 'data',
    accepts: { 'multipart/form-data': uploadSchema },
    response: meetingSchema,
    status: 201,
  },
  begin: {
    method: 'POST',
    path: `${MEETINGS_PATH}/live`,
    summary: 'Begin a live meeting',
    access: 'data',
    body: newMeetingSchema,
    response: meetingSchema,
    status: 201,
  },
  addAudio: {
    method: 'POST',
    path: `${MEETING_PATH}/audio`,
    summary: 'Add 16 kHz mono 16-bit PCM to a live meeting',
    access: 'data',
    params: idParams,
    query: z.object({ offset: z.coerce.number().int().nonnegative().describe('Bytes from the start') }),
    accepts: { 'application/octet-stream': z.file() },
  },
  addLines: {
    method: 'POST',
    path: `${MEETING_PATH}/lines`,
    summary: "Add a stream's completed lines to a live meeting, or replace them",
    access: 'data',
    params: idParams,
    body: liveLinesSchema,
    maxBodyBytes: MAX_LINES_BYTES,
  },
  finish: {
    method: 'POST',
    path: `${MEETING_PATH}/finish`,
    summary: 'End a live meeting, and transcribe what its lines do not cover',
    access: 'data',
    params: idParams,
    body: finishMeetingSchema,
    response: meetingSchema,
  },
  correctLine: {
    method: 'PATCH',
    path: `${MEETING_PATH}/lines/:lineId`,
    summary: "Correct a line's text, or give it to another speaker",
    access: 'data',
    params: idParams.extend({ lineId: meetingLineIdSchema }),
    body: lineChangeSchema,
    response: meetingLineSchema,
  },
  renameSpeaker: {
    method: 'PATCH',
    path: SPEAKER_PATH,
    summary: 'Name a speaker',
    access: 'data',
    params: speakerParams,
    body: speakerChangeSchema,
  },
  mergeSpeaker: {
    method: 'POST',
    path: `${SPEAKER_PATH}/merge`,
    summary: "Give all of a speaker's lines to another",
    access: 'data',
    params: speakerParams,
    body: speakerMergeSchema,
  },
  enrolSpeaker: {
    method: 'POST',
    path: `${SPEAKER_PATH}/voice`,
    summary: 'Name a speaker, and enrol their voice from this meeting',
    access: 'data',
    params: speakerParams,
    body: speakerChangeSchema,
    response: voiceSchema,
    status: 201,
  },
  transcribe: {
    method: 'POST',
    path: `${TASKS_PATH}/transcription`,
    summary: "Transcribe the audio that follows a meeting's last line",
    access: 'data',
    params: idParams,
    response: meetingSchema,
    status: 202,
  },
  translate: {
    method: 'POST',
    path: `${TASKS_PATH}/translation`,
    summary: 'Translate a meeting into English',
    access: 'data',
    params: idParams,
    body: translationRequestSchema,
    response: meetingSchema,
    status: 202,
  },
  summarise: {
    method: 'POST',
    path: `${TASKS_PATH}/summary`,
    summary: 'Summarise a meeting, with action items',
    access: 'data',
    params: idParams,
    response: meetingSchema,
    status: 202,
  },
  cancel: {
    method: 'DELETE',
    path: `${TASKS_PATH}/:task`,
    summary: "Cancel a meeting's task, or dismiss one that has stopped",
    access: 'data',
    params: idParams.extend({ task: z.enum(MEETING_TASKS) }),
    response: meetingSchema,
  },
} as const satisfies RouteGroup;
