import { randomUUID } from 'node:crypto';
import { saveTemporarily, type Upload } from '@saywire/audio';
import {
  BYTES_PER_SECOND,
  MEETING_LIMITS,
  newMeetingSchema,
  parseJson,
  SaywireError,
  validate,
  type FinishMeeting,
  type Line,
  type Meeting,
  type MeetingLine,
  type MeetingSummary,
  type NewMeeting,
  type Voice,
} from '@saywire/protocol';
import { requireScope, type Principal } from '../http/principal.js';
import type { Jobs } from '../jobs/jobs.js';
import type { JobServices } from '../jobs/step-run.js';
import { Decoding } from '../recordings/decoding.js';
import { LineStore, plainLine } from '../recordings/line-store.js';
import { finishLive, requireFinished, requireLive } from '../recordings/live-audio.js';
import {
  durationOf,
  findRecording,
  insertRecording,
  lockRecording,
  measureLibrary,
  newRecording,
  noSuchRecording,
  recordingById,
} from '../recordings/recording-store.js';
import type { Recording } from '../recordings/tables.js';
import { voiceSample } from '../recordings/voice-sample.js';
import { saveVoice, toVoice } from '../voices/voice-store.js';
import { makeVoiceprint } from '../voices/voiceprint.js';
import { putLines } from './speech-jobs.js';
import { MeetingTasks } from './tasks.js';

export const MEETING = 'meeting';

export function checkLength(pcmBytes: number): void {
  if (pcmBytes <= MEETING_LIMITS.seconds * BYTES_PER_SECOND) return;
  const message = `A meeting may last ${MEETING_LIMITS.seconds / 3600} hours. Split it in two.`;
  throw new SaywireError('limit_exceeded', message);
}

const titleOfFile = (name = ''): string | undefined =>
  plainLine(name.replace(/\.\w{1,5}$/, '').slice(0, MEETING_LIMITS.titleChars)) || undefined;

const newMeeting = ({ user }: Principal, { title = 'Meeting', ...options }: NewMeeting): Recording =>
  newRecording({ id: randomUUID(), userId: user.id, kind: MEETING, title, options: JSON.stringify(options) });

/** A meeting is a recording that keeps its audio decoded, and is read and edited line by line. */
export class Meetings {
  readonly services: JobServices;
  readonly tasks: MeetingTasks;

  constructor(jobs: Jobs) {
    this.services = jobs.services;
    this.tasks = new MeetingTasks(jobs);
  }

  async find({ user }: Principal, id: string): Promise<Recording> {
    const meeting = await findRecording(this.services.storage.db, { userId: user.id, kind: MEETING }, id);
    if (!meeting) throw noSuchRecording(MEETING);
    return meeting;
  }

  /** The row is read after the tasks, so that a task which is no longer listed has left its results in it. */
  async describe(known: Recording): Promise<Meeting> {
    const tasks = await this.tasks.describe(known);
    const meeting = (await recordingById(this.services.storage.db, known.id)) ?? known;
    const { id, title, language, audioWarning, speakerWarning } = meeting;
    return {
      ...{ id, title, language, tasks },
      createdAt: new Date(meeting.createdAt).toISOString(),
      duration: durationOf(meeting) ?? 0,
      recording: meeting.state === 'live',
      audioWarning: audioWarning ?? undefined,
      speakerWarning: speakerWarning ?? undefined,
    };
  }

  async transcript(meeting: Recording): Promise<{ lines: MeetingLine[]; summary: MeetingSummary | null }> {
    const lines = await new LineStore(this.services.storage.db, meeting).all();
    return { lines, summary: JSON.parse(meeting.summary ?? 'null') as MeetingSummary | null };
  }

  /** Decodes a file straight into the audio store. Of a damaged one, it keeps what can be read, and says so. */
  async import(principal: Principal, upload: Upload, signal: AbortSignal): Promise<Recording> {
    const { storage, recordings } = this.services;
    requireScope(principal, 'speech');
    const fields = validate(newMeetingSchema, parseJson(upload.fields.get('options') ?? '{}'));
    const begun = newMeeting(principal, { ...fields, title: fields.title ?? titleOfFile(upload.fileName) });
    const decoding = new Decoding(upload.path, { signal, checkLength });
    return recordings.storePcm(begun, decoding, async (audio) => {
      const peaks = await recordings.measurePeaks(audio);
      const meeting = { ...begun, ...audio, peaks, audioWarning: decoding.damage?.message ?? null };
      if (signal.aborted) throw new SaywireError('cancelled', 'The upload was cancelled.');
      await storage.transaction((db) => insertRecording(db, meeting));
      return meeting;
    });
  }

  async begin(principal: Principal, fields: NewMeeting): Promise<Recording> {
    const { speech, storage } = this.services;
    await speech.check(principal);
    const meeting: Recording = { ...newMeeting(principal, fields), state: 'live', pcmBytes: 0 };
    await storage.exclusive(`meetings of ${meeting.userId}`, async (db) => {
      if ((await measureLibrary(db, meeting)).liveCount >= MEETING_LIMITS.unfinished) {
        const message = `You have ${MEETING_LIMITS.unfinished} unfinished meetings. Finish or delete one first.`;
        throw new SaywireError('limit_exceeded', message);
      }
      await insertRecording(db, meeting);
    });
    return meeting;
  }

  addLines(meeting: Recording, lines: readonly Line[]): Promise<void> {
    return this.services.storage.transaction(async (db) => {
      const store = new LineStore(db, requireLive(await lockRecording(db, meeting)));
      await putLines(
        store,
        lines.filter((line) => line.text.trim()),
      );
      await store.spreadNames(lines);
    });
  }

  async finish(
    principal: Principal,
    meeting: Recording,
    { complete, speakerWarning }: FinishMeeting,
  ): Promise<void> {
    if (meeting.state !== 'live') return;
    const finished = await finishLive(this.services.recordings, meeting, async (db) => ({
      state: complete ? 'ready' : 'pending',
      language: await new LineStore(db, meeting).language(),
      speakerWarning: speakerWarning || null,
    }));
    if (finished && !complete) await this.tasks.transcribe(principal, finished);
  }

  /** Only once the recorder has stopped writing lines, which would undo the edit. */
  edit<Result>(meeting: Recording, work: (lines: LineStore) => Promise<Result>): Promise<Result> {
    return this.services.storage.transaction(async (db) =>
      work(new LineStore(db, requireFinished(await lockRecording(db, meeting)))),
    );
  }

  renameSpeaker(meeting: Recording, speakerId: string, name: string): Promise<void> {
    return this.edit(meeting, async (lines) =>
      lines.replaceSpeaker(speakerId, { ...(await lines.speaker(speakerId)), name }),
    );
  }

  async enrol(
    principal: Principal,
    meeting: Recording,
    { speakerId, name }: { speakerId: string; name: string },
    signal: AbortSignal,
  ): Promise<Voice> {
    const { storage, recordings, speech, quotas } = this.services;
    const lines = new LineStore(storage.db, requireFinished(meeting));
    await lines.speaker(speakerId);
    requireScope(principal, 'speech');
    await quotas.useRequest(principal);
    const own = (await lines.all()).filter((line) => line.speaker?.id === speakerId);
    const sample = await saveTemporarily(voiceSample(recordings, meeting, own));
    const voiceprint = await makeVoiceprint(speech.servers, sample.path, signal).finally(sample.dispose);
    const voice = await saveVoice(storage, meeting.userId, { ...voiceprint, name });
    await this.renameSpeaker(meeting, speakerId, name);
    return toVoice(voice);
  }
}
