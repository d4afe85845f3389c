import {
  BYTES_PER_SECOND,
  refusesSpeakers,
  SaywireError,
  type MeetingOptions,
  type StreamOptions,
} from '@saywire/protocol';
import { requireScope, type Principal } from '../../http/principal.js';
import type { JobOutcome } from '../../jobs/job-service.js';
import type { Database } from '../../storage/tables.js';
import { MeetingAudio, secondsToBytes } from '../audio/meeting-audio.js';
import { LineStore } from '../line-store.js';
import { findMeeting, updateMeeting, withMeeting } from '../meeting-store.js';
import type { MeetingParts } from '../parts.js';
import type { MeetingRow, TaskRow } from '../tables.js';
import { alignTranslation, endOfLines, placeAfter } from './place-lines.js';
import { beginTask, deleteTask, failTask, findTask, listTasks, updateTask } from './task-store.js';
import { translationModel } from './translation-model.js';

const JOB_KIND = 'meeting';
/** Less than this after the last line holds no word. */
const LEAST_SECONDS = 0.3;
/** In a shorter rest, a new speaker would more likely be one of the old ones. */
const SPEAKERS_FROM_SECONDS = 60;
const CANCELLED = new SaywireError('cancelled', 'It was cancelled.').toWire();

interface Plan {
  /** Where in the meeting the job's audio starts, in seconds. */
  offset: number;
  options: StreamOptions;
  /** Why the speakers, which were asked for at first, were given up. */
  speakerWarning?: string;
}

/** A task has a second job if the first is refused its speakers, and their outcomes must be told apart. */
const referenceOf = (taskId: string, { options }: Plan): string =>
  `${taskId} ${options.speakers ? 'speakers' : 'words'}`;

/** The work on a meeting that needs a speech model, which jobs do. */
export class SpeechTasks {
  constructor(private readonly parts: MeetingParts) {
    parts.jobs.handle(JOB_KIND, (outcome) => this.accept(outcome));
  }

  /** Transcribes whatever follows the last line: a whole file, or the rest of an interrupted meeting. */
  async transcribe(principal: Principal, meeting: MeetingRow): Promise<void> {
    const taskId = await beginTask(this.parts, meeting, 'transcription');
    if (!taskId) return;
    const { db } = this.parts.storage;
    const offset = endOfLines(await new LineStore(db, meeting.id).all());
    const seconds = meeting.pcmBytes / BYTES_PER_SECOND - offset;
    if (seconds < LEAST_SECONDS) return void (await deleteTask(db, taskId));
    const { speakers = true, speakerCount, ...options } = JSON.parse(meeting.options) as MeetingOptions;
    const findsSpeakers = speakers && (offset === 0 || seconds >= SPEAKERS_FROM_SECONDS);
    const order = { ...options, words: true, ...(findsSpeakers && { speakers, speakerCount }) };
    await this.submit(principal, meeting, taskId, { offset, options: order });
  }

  async translate(principal: Principal, meeting: MeetingRow, model: string | undefined): Promise<void> {
    model ??= translationModel(await this.parts.speech.models(principal).catch(() => []));
    const taskId = await beginTask(this.parts, meeting, 'translation');
    if (!taskId) return;
    const { language } = JSON.parse(meeting.options) as MeetingOptions;
    await this.submit(principal, meeting, taskId, {
      offset: 0,
      options: { task: 'translate', language, model, dictionary: false },
    });
  }

  /** A transcription that is cancelled stays as a task, with the words so far, so that it can be carried on. */
  async cancel(meeting: MeetingRow, kind: TaskRow['kind']): Promise<void> {
    const { storage, jobs } = this.parts;
    const task = (await listTasks(storage.db, meeting.id)).find((task) => task.kind === kind);
    if (!task) return;
    if (kind === 'transcription') {
      const job = task.jobId && !task.problem && (await jobs.find(meeting.userId, task.jobId));
      if (job) await jobs.cancel(meeting.userId, job.id);
      return;
    }
    await deleteTask(storage.db, task.id);
    await this.clearUp(meeting, task);
  }

  async clearUp(meeting: MeetingRow, { id, jobId }: Pick<TaskRow, 'id' | 'jobId'>): Promise<void> {
    await new MeetingAudio(this.parts.blobs, meeting).deleteExcerpt(id);
    if (jobId) await this.parts.jobs.remove(meeting.userId, jobId);
  }

  /** A refusal becomes the task's problem: the audio is kept, and the task can be started again. */
  private async submit(principal: Principal, meeting: MeetingRow, taskId: string, plan: Plan): Promise<void> {
    const { storage, blobs, jobs } = this.parts;
    const audio = new MeetingAudio(blobs, meeting);
    try {
      requireScope(principal, 'speech');
      await updateTask(storage.db, taskId, { plan: JSON.stringify(plan) });
      const start = secondsToBytes(plan.offset);
      const blobKey = start === 0 ? audio.key : await audio.putExcerpt(taskId, start, meeting.pcmBytes);
      const reference = referenceOf(taskId, plan);
      const order = { kind: JOB_KIND, name: 'Meeting', reference, idempotencyKey: reference };
      const job = await jobs.submit(principal, { ...order, blobKey, options: plan.options });
      const task = { id: taskId, jobId: job.id };
      if (!(await updateTask(storage.db, taskId, task))) await this.clearUp(meeting, task);
    } catch (error) {
      await audio.deleteExcerpt(taskId);
      if (!(error instanceof SaywireError)) throw error;
      await failTask(storage.db, taskId, error.toWire());
    }
  }

  private async accept(outcome: JobOutcome): Promise<void> {
    const { storage, jobs } = this.parts;
    const { job, userId, reference } = outcome;
    const [taskId = '', asked] = reference.split(' ');
    const known = await findTask(storage.db, taskId);
    if (!known) return jobs.remove(userId, job.id);
    if (asked === 'speakers' && job.state === 'failed' && job.error && refusesSpeakers(job.error)) {
      if (!known.problem) await this.doWithoutSpeakers(userId, known, job.error.message);
      return jobs.remove(userId, job.id);
    }
    const meeting = await withMeeting(storage, { id: known.meetingId, userId }, async (db, meeting) => {
      const task = await findTask(db, taskId);
      if (task && !task.problem) await store(db, task, outcome);
      return meeting;
    });
    await this.clearUp(meeting, { id: taskId, jobId: job.id });
  }

  private async doWithoutSpeakers(userId: string, task: TaskRow, speakerWarning: string): Promise<void> {
    const { storage, accounts } = this.parts;
    const {
      offset,
      options: { speakers, speakerCount, ...options },
    } = JSON.parse(task.plan!) as Plan;
    const meeting = await findMeeting(storage.db, userId, task.meetingId);
    const user = await storage.db
      .selectFrom('users')
      .select('name')
      .where('id', '=', userId)
      .executeTakeFirstOrThrow();
    await this.submit(await accounts.ofUser(user.name), meeting, task.id, {
      offset,
      options,
      speakerWarning,
    });
  }
}

/** In the transaction that ends the task, so that an outcome which is delivered twice is stored once. */
async function store(db: Database, task: TaskRow, { job, transcript }: JobOutcome): Promise<void> {
  const lines = new LineStore(db, task.meetingId);
  const earlier = await lines.all();
  const isComplete = job.state === 'completed';
  if (task.kind === 'transcription') {
    const plan = JSON.parse(task.plan!) as Plan;
    await lines.put(placeAfter(earlier, transcript.lines, plan.offset));
    await lines.noteLanguage();
    const speakerWarning = transcript.speakerWarning ?? plan.speakerWarning;
    if (speakerWarning && transcript.lines.length > 0)
      await updateMeeting(db, task.meetingId, { speakerWarning });
  } else if (isComplete) {
    await lines.setTranslations(alignTranslation(earlier, transcript.lines));
  }
  if (isComplete) await deleteTask(db, task.id);
  else await failTask(db, task.id, (job.state === 'failed' && job.error) || CANCELLED);
}
