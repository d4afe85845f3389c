import {
  MEETING_TASKS,
  SaywireError,
  type Meeting,
  type MeetingOptions,
  type MeetingTaskKind,
  type TranslationRequest,
} from '@saywire/protocol';
import { requireScope, type Principal } from '../http/principal.js';
import type { JobKind } from '../jobs/job-kind.js';
import { findJob, findJobs, type JobStatus } from '../jobs/job-store.js';
import type { Jobs } from '../jobs/jobs.js';
import type { TranscriptionInput } from '../jobs/transcription/transcript.js';
import { addJob } from '../jobs/transitions.js';
import { LineStore } from '../recordings/line-store.js';
import { requireFinished } from '../recordings/live-audio.js';
import { lockRecording, updateRecording } from '../recordings/recording-store.js';
import type { Recording } from '../recordings/tables.js';
import type { Database } from '../storage/tables.js';
import { llmRefusal } from './llm/ask.js';
import { llmTranslationJob, type LlmJobKind } from './llm/llm-jobs.js';
import { meetingJob, planTranscription, speechTranslationJob } from './speech-jobs.js';
import { translationModel } from './translation-model.js';

const CANCELLED = new SaywireError('cancelled', 'It was cancelled.').toWire();

const jobOf = (db: Database, { userId, id }: Recording, task: string): Promise<JobStatus | undefined> =>
  findJob(db, { userId, recordingId: id, task });

const isUnderWay = async (db: Database, meeting: Recording, task: string): Promise<boolean> =>
  (await jobOf(db, meeting, task))?.isSettled === false;

/** Gives what a check refuses with, where it would throw that. */
const refusalOf = (check: Promise<void>): Promise<SaywireError | undefined> =>
  check.then(
    () => undefined,
    (error: unknown) => {
      if (error instanceof SaywireError) return error;
      throw error;
    },
  );

/** A meeting's tasks are its jobs, as the API shows them. Starting one that is under way changes nothing. */
export class MeetingTasks {
  private readonly db: Database;

  constructor(private readonly jobs: Jobs) {
    this.db = jobs.services.storage.db;
  }

  async describe({ userId, id }: Recording): Promise<Meeting['tasks']> {
    const tasks: Meeting['tasks'] = {};
    for (const { job, task, isSettled } of await findJobs(this.db, { userId, recordingId: id })) {
      // Clients refuse a task that the protocol does not list.
      const listed = MEETING_TASKS.find((each) => each === task);
      if (!listed) continue;
      const { progress, error } = job;
      tasks[listed] = isSettled ? { progress, problem: error ?? CANCELLED } : { progress };
    }
    return tasks;
  }

  /** Why this user cannot have such a job done on this server. */
  llmRefusal(principal: Principal, { mode }: LlmJobKind): SaywireError | undefined {
    return llmRefusal(this.jobs.services.polisher.router, principal, mode);
  }

  transcribe(principal: Principal, meeting: Recording): Promise<void> {
    return this.startSpeechJob(principal, meeting, meetingJob, (db) => planTranscription(db, meeting));
  }

  async translate(principal: Principal, meeting: Recording, request: TranslationRequest): Promise<void> {
    const prefersSpeech = request.model || this.llmRefusal(principal, llmTranslationJob);
    if ((request.method ?? (prefersSpeech ? 'speech' : 'llm')) === 'llm')
      return this.startLlmJob(principal, meeting, llmTranslationJob);
    await this.requireTranscript(principal, meeting);
    // With no list of models, the choice is left to the server.
    const model =
      request.model ?? translationModel(await this.jobs.services.speech.models(principal).catch(() => []));
    const { language } = JSON.parse(meeting.options) as MeetingOptions;
    await this.startSpeechJob(principal, meeting, speechTranslationJob, async () => ({
      options: { task: 'translate', language, model, dictionary: false },
    }));
  }

  async startLlmJob(principal: Principal, meeting: Recording, kind: LlmJobKind): Promise<void> {
    await this.requireTranscript(principal, meeting);
    const refusal = this.llmRefusal(principal, kind);
    if (refusal) throw refusal;
    // This only asks whether a call could be made. The job counts the request, when it reserves its own calls.
    const calls = await this.jobs.services.quotas.reservePolish(principal);
    calls.settle({ refundFromSeconds: 0 });
    if (calls.polishRefusal) throw calls.polishRefusal;
    await this.replaceStopped(meeting, kind.task, (db) => addJob(db, kind, meeting, null));
  }

  /** A transcription that is cancelled stays as a task, with the words so far, so that it can be carried on. */
  async cancel(meeting: Recording, task: MeetingTaskKind): Promise<void> {
    const { jobs } = this;
    if (task !== meetingJob.task)
      return jobs.change(meeting.userId, (db) => jobs.remove(db, { recordingId: meeting.id, task }));
    const status = await jobOf(this.db, meeting, task);
    if (status) await jobs.cancel(status.job.id);
  }

  /** A refusal becomes the task's problem: the audio is kept, and the task can be started again. */
  private async startSpeechJob<Input extends TranscriptionInput>(
    principal: Principal,
    meeting: Recording,
    kind: JobKind<Input>,
    plan: (db: Database) => Promise<Input | undefined>,
  ): Promise<void> {
    if (await isUnderWay(this.db, requireFinished(meeting), kind.task)) return;
    const earlyRefusal = (await plan(this.db)) && (await refusalOf(this.admit(principal)));
    await this.replaceStopped(meeting, kind.task, async (db) => {
      // Planned again, since another job may have added lines in the meantime.
      const input = await plan(db);
      if (!input) return void (await updateRecording(db, meeting, { state: 'ready' }));
      const refusal = earlyRefusal ?? (await refusalOf(this.jobs.checkBacklog(db, meeting.userId)));
      await addJob(db, kind, meeting, input, { refusal });
    });
  }

  private async admit(principal: Principal): Promise<void> {
    requireScope(principal, 'speech');
    await this.jobs.checkTranscription(principal);
    await this.jobs.services.quotas.useRequest(principal);
  }

  /** Runs `add` in place of any job for this task that has stopped, and not at all if one is under way. */
  private replaceStopped(
    meeting: Recording,
    task: string,
    add: (db: Database) => Promise<void>,
  ): Promise<void> {
    return this.jobs.change(meeting.userId, async (db) => {
      if (await isUnderWay(db, meeting, task)) return;
      await this.jobs.remove(db, { recordingId: meeting.id, task });
      await lockRecording(db, meeting);
      await add(db);
    });
  }

  private async requireTranscript(principal: Principal, meeting: Recording): Promise<void> {
    requireScope(principal, 'speech');
    if (await isUnderWay(this.db, requireFinished(meeting), meetingJob.task))
      throw new SaywireError('conflict', 'This meeting is still being transcribed. Wait until that is done.');
    if ((await new LineStore(this.db, meeting).end()) === null)
      throw new SaywireError('conflict', 'This meeting has no words to work on.');
  }
}
