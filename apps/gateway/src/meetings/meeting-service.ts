import { receiveUpload, saveTemporarily } from '@saywire/audio';
import {
  BYTES_PER_SECOND,
  LIMITS,
  MEETING_LIMITS,
  newMeetingSchema,
  parseJson,
  SaywireError,
  validate,
  type FinishMeeting,
  type Meeting,
  type MeetingLine,
  type MeetingSummary,
  type NewMeeting,
  type TranslationRequest,
  type Voice,
} from '@saywire/protocol';
import { requireScope, type Principal } from '../http/principal.js';
import { saveVoice, toVoice } from '../voices/voice-store.js';
import { makeVoiceprint } from '../voices/voiceprint-route.js';
import { importRecording } from './audio/import-recording.js';
import { joinParts } from './audio/live-recording.js';
import { MeetingAudio } from './audio/meeting-audio.js';
import { voiceSample } from './audio/voice-sample.js';
import { LineStore, plainLine } from './line-store.js';
import { llmRefusal } from './llm/ask.js';
import { findMeeting, newMeetingRow, requireFinished, updateMeeting, withMeeting } from './meeting-store.js';
import type { MeetingParts } from './parts.js';
import type { MeetingRow } from './tables.js';
import { LlmTasks } from './tasks/llm-tasks.js';
import { SpeechTasks } from './tasks/speech-tasks.js';
import { describeTasks, listTasks } from './tasks/task-store.js';

const titleOfFile = (name = ''): string | undefined =>
  plainLine(name.replace(/\.\w{1,5}$/, '').slice(0, MEETING_LIMITS.titleChars)) || undefined;

export const summaryOf = ({ summary }: MeetingRow): MeetingSummary | null =>
  summary ? (JSON.parse(summary) as MeetingSummary) : null;

/** The steps in a meeting's life that involve more than one store. */
export class MeetingService {
  readonly speechTasks: SpeechTasks;
  readonly llmTasks: LlmTasks;

  constructor(readonly parts: MeetingParts) {
    this.speechTasks = new SpeechTasks(parts);
    this.llmTasks = new LlmTasks(parts);
  }

  find({ user }: Principal, id: string): Promise<MeetingRow> {
    return findMeeting(this.parts.storage.db, user.id, id);
  }

  lines({ id }: MeetingRow): Promise<MeetingLine[]> {
    return new LineStore(this.parts.storage.db, id).all();
  }

  /** The row is read after the tasks, so that a task which is no longer listed has left its results in it. */
  async describe(known: MeetingRow): Promise<Meeting> {
    const tasks = await describeTasks(this.parts, known);
    const meeting = await findMeeting(this.parts.storage.db, known.userId, known.id).catch(() => known);
    const { id, title, language, audioWarning, speakerWarning } = meeting;
    return {
      ...{ id, title, language, tasks },
      createdAt: new Date(meeting.createdAt).toISOString(),
      duration: meeting.pcmBytes / BYTES_PER_SECOND,
      recording: meeting.recording === 1,
      audioWarning: audioWarning ?? undefined,
      speakerWarning: speakerWarning ?? undefined,
    };
  }

  async upload(principal: Principal, request: Request): Promise<MeetingRow> {
    const { speech, storage, blobs } = this.parts;
    const release = await speech.admitUpload(principal);
    let upload, meeting;
    try {
      upload = await receiveUpload(request, { maxBytes: LIMITS.uploadBytes });
      requireScope(principal, 'speech');
      const order = validate(newMeetingSchema, parseJson(upload.fields.get('options') ?? '{}'));
      meeting = newMeetingRow(principal.user.id, {
        ...order,
        title: order.title ?? titleOfFile(upload.fileName),
      });
      const recording = await importRecording(new MeetingAudio(blobs, meeting), upload.path, request.signal);
      meeting = { ...meeting, ...recording, recording: 0 as const };
      if (request.signal.aborted) throw new SaywireError('cancelled', 'The upload was cancelled.');
      await storage.db.insertInto('meetings').values(meeting).execute();
    } catch (error) {
      if (meeting) await new MeetingAudio(blobs, meeting).deleteAll();
      throw error;
    } finally {
      release();
      await upload?.dispose();
    }
    await this.speechTasks.transcribe(principal, meeting);
    return meeting;
  }

  async begin(principal: Principal, order: NewMeeting): Promise<MeetingRow> {
    await this.parts.speech.check(principal);
    const meeting = newMeetingRow(principal.user.id, order);
    return this.parts.storage.exclusive(`meetings of ${meeting.userId}`, async (db) => {
      const open = db
        .selectFrom('meetings')
        .select('id')
        .where('userId', '=', meeting.userId)
        .where('recording', '=', 1);
      if ((await open.execute()).length >= MEETING_LIMITS.unfinished) {
        const message = `You have ${MEETING_LIMITS.unfinished} unfinished meetings. Finish or delete one first.`;
        throw new SaywireError('limit_exceeded', message);
      }
      await db.insertInto('meetings').values(meeting).execute();
      return meeting;
    });
  }

  async finish(
    principal: Principal,
    meeting: MeetingRow,
    { complete, speakerWarning }: FinishMeeting,
  ): Promise<void> {
    if (!meeting.recording || !(await joinParts(this.parts, meeting))) return;
    const { db } = this.parts.storage;
    if (speakerWarning) await updateMeeting(db, meeting.id, { speakerWarning });
    await new LineStore(db, meeting.id).noteLanguage();
    if (!complete) await this.speechTasks.transcribe(principal, await this.find(principal, meeting.id));
  }

  async translate(principal: Principal, meeting: MeetingRow, request: TranslationRequest): Promise<void> {
    const lines = await this.wholeTranscript(principal, meeting);
    const prefersSpeech = request.model || llmRefusal(this.parts.router, principal, 'translation');
    if ((request.method ?? (prefersSpeech ? 'speech' : 'llm')) === 'speech') {
      await this.speechTasks.translate(principal, meeting, request.model);
    } else await this.llmTasks.start(principal, meeting, 'translation', lines);
  }

  async summarise(principal: Principal, meeting: MeetingRow): Promise<void> {
    await this.llmTasks.start(principal, meeting, 'summary', await this.wholeTranscript(principal, meeting));
  }

  renameSpeaker(meeting: MeetingRow, speakerId: string, name: string): Promise<void> {
    return this.edit(meeting, async (lines) =>
      lines.replaceSpeaker(speakerId, { ...(await lines.speaker(speakerId)), name }),
    );
  }

  async enrol(
    principal: Principal,
    meeting: MeetingRow,
    speakerId: string,
    name: string,
    signal: AbortSignal,
  ): Promise<Voice> {
    const { storage, blobs, speech, quotas } = this.parts;
    await new LineStore(storage.db, requireFinished(meeting).id).speaker(speakerId);
    requireScope(principal, 'speech');
    await quotas.useRequest(principal);
    const own = (await this.lines(meeting)).filter((line) => line.speaker?.id === speakerId);
    const sample = await saveTemporarily(
      voiceSample(new MeetingAudio(blobs, meeting), meeting.pcmBytes, own),
    );
    const voiceprint = await makeVoiceprint(speech.servers.all, sample.path, signal).finally(sample.dispose);
    const voice = await saveVoice(storage, meeting.userId, { ...voiceprint, name });
    await this.renameSpeaker(meeting, speakerId, name);
    return toVoice(voice);
  }

  /** Only once the recorder has stopped writing lines, which would undo the edit. */
  edit<Result>(meeting: MeetingRow, work: (lines: LineStore) => Promise<Result>): Promise<Result> {
    return withMeeting(this.parts.storage, meeting, (db, now) =>
      work(new LineStore(db, requireFinished(now).id)),
    );
  }

  /** Audio goes before the row, so that a failure leaves a meeting to delete again, and after it, for late writes. */
  async remove(meeting: MeetingRow): Promise<void> {
    const { storage, blobs } = this.parts;
    const audio = new MeetingAudio(blobs, meeting);
    for (const task of await listTasks(storage.db, meeting.id)) await this.speechTasks.clearUp(meeting, task);
    await audio.deleteAll();
    await storage.exclusive(`meeting ${meeting.id}`, (db) =>
      db.deleteFrom('meetings').where('id', '=', meeting.id).execute(),
    );
    await audio.deleteAll();
  }

  private async wholeTranscript(principal: Principal, meeting: MeetingRow): Promise<MeetingLine[]> {
    requireScope(principal, 'speech');
    const { transcription } = await describeTasks(this.parts, requireFinished(meeting));
    if (transcription && !transcription.problem) {
      throw new SaywireError('conflict', 'This meeting is still being transcribed. Wait until that is done.');
    }
    const lines = await this.lines(meeting);
    if (lines.length > 0) return lines;
    throw new SaywireError('conflict', 'This meeting has no words to work on.');
  }
}
