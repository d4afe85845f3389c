import { randomUUID } from 'node:crypto';
import { isJobOver, NOTE_LIMITS, SaywireError } from '@saywire/protocol';
import type { NewNote, Note, NoteChange, NoteList, NoteQuery, WrittenNote } from '@saywire/protocol';
import { requireScope, type Principal } from '../http/principal.js';
import { findJob, type JobStatus } from '../jobs/job-store.js';
import type { Jobs } from '../jobs/jobs.js';
import { retainedSince } from '../jobs/retention.js';
import { transcriptionKind } from '../jobs/transcription/transcription-kind.js';
import { addJob, reopenJob } from '../jobs/transitions.js';
import { LineStore, saveTranscript, withoutNul } from '../recordings/line-store.js';
import {
  durationOf,
  findRecording,
  insertRecording,
  listRecordings,
  lockRecording,
  measureLibrary,
  newRecording,
  recordingById,
  updateRecording,
} from '../recordings/recording-store.js';
import { searchTextOf } from '../recordings/search-text.js';
import type { Recording } from '../recordings/tables.js';
import type { Database } from '../storage/tables.js';

export const NOTE = 'note';

const STOPPED = new SaywireError('cancelled', 'The transcription was stopped.').toWire();

export const noteJob = transcriptionKind({
  name: NOTE,
  task: 'transcription',
  async store(db, { job, recording }, transcript) {
    const { title } = await lockRecording(db, recording);
    const text = withoutNul(transcript.text);
    const searchText = await searchTextOf(title, text);
    if (job.state === 'completed')
      await saveTranscript(db, recording, transcript, { searchText, pcmKey: null });
    // A failed job keeps its parts, so that a retry pays only for what is missing. The note shows the words so far.
    else await updateRecording(db, recording, { text, searchText });
  },
});

const jobOf = (db: Database, { userId, id }: Recording): Promise<JobStatus | undefined> =>
  findJob(db, { userId, recordingId: id, task: noteJob.task });

/** A pending note always has a job, which says whether it is being transcribed or has failed. */
function toNote(recording: Recording, status?: JobStatus): Note {
  const { publicId: id, title, text, language } = recording;
  const note: Note = {
    ...{ id, title, text, state: 'ready', error: null, language },
    hasAudio: recording.fileKey !== null,
    duration: durationOf(recording),
    recordedAt: new Date(recording.recordedAt).toISOString(),
    updatedAt: new Date(recording.updatedAt).toISOString(),
  };
  if (recording.state === 'ready') return note;
  if (status?.isSettled) return { ...note, state: 'failed', error: status.job.error ?? STOPPED };
  return {
    ...note,
    state: 'transcribing',
    error: status && !isJobOver(status.job.state) ? status.job.error : null,
  };
}

async function insertWithinLimits(db: Database, recording: Recording): Promise<void> {
  const { count, fileBytes } = await measureLibrary(db, recording);
  const { perUser, audioBytesPerUser } = NOTE_LIMITS;
  if (count >= perUser || fileBytes + recording.fileBytes > audioBytesPerUser) {
    const limits = `${perUser} notes with ${audioBytesPerUser / 1024 ** 3} GiB of audio`;
    throw new SaywireError('limit_exceeded', `You may keep ${limits}. Delete some first.`);
  }
  await insertRecording(db, recording);
}

/** A note is a recording that keeps its file as it was sent, and is read and edited as one text. */
export class Notes {
  private readonly db: Database;

  constructor(private readonly jobs: Jobs) {
    this.db = jobs.services.storage.db;
  }

  async find({ user }: Principal, id: string): Promise<Recording> {
    const recording = await findRecording(this.db, { userId: user.id, kind: NOTE }, id);
    if (recording) return recording;
    throw new SaywireError('not_found', 'You have no note with that id. It may have been deleted.');
  }

  async describe(known: Recording): Promise<Note> {
    if (known.state === 'ready') return toNote(known);
    const status = await jobOf(this.db, known);
    // The row is read after the job, so that a job which has just ended has left its words in it.
    return toNote((await recordingById(this.db, known.id)) ?? known, status);
  }

  async list(
    userId: string,
    { search, limit = NOTE_LIMITS.pageNotes, before }: NoteQuery,
  ): Promise<NoteList> {
    const [time, publicId = ''] = before?.split('.') ?? [];
    const after = time ? { recordedAt: Number(time), publicId } : undefined;
    const { page, last } = await listRecordings(this.db, { userId, kind: NOTE }, { limit, after, search });
    return {
      notes: await Promise.all(page.map((recording) => this.describe(recording))),
      next: last ? `${last.recordedAt}.${last.publicId}` : null,
    };
  }

  /** Stores the file at `path` and has it transcribed, unless its id has been stored before. */
  async add(principal: Principal, path: string, fields: NewNote): Promise<Recording> {
    const { jobs } = this;
    const userId = principal.user.id;
    const { id = randomUUID(), title = '', language = 'auto', recordedAt, ownerId = userId } = fields;
    // A browser's cookie can change between recording and sending.
    if (ownerId !== userId)
      throw new SaywireError('forbidden', 'Another user made this recording. Sign in as them to send it.');
    requireScope(principal, 'speech');
    const note = newRecording({
      ...{ userId, kind: NOTE, publicId: id, title, searchText: await searchTextOf(title, '') },
      language: language === 'auto' ? null : language,
      recordedAt: Math.min(Date.now(), recordedAt ? Date.parse(recordedAt) : Infinity),
    });
    const earlier = await findRecording(this.db, note, id);
    if (earlier) return earlier;
    await jobs.checkTranscription(principal);
    await jobs.services.quotas.useRequest(principal);
    return jobs.services.recordings.storeFile(note, path, (file) =>
      jobs.change(userId, async (db) => {
        const rival = await findRecording(db, note, id);
        if (rival) return rival;
        await insertWithinLimits(db, { ...note, ...file });
        await jobs.checkBacklog(db, userId);
        await addJob(db, noteJob, note, { options: { language, polish: 'clean' } });
        return { ...note, ...file };
      }),
    );
  }

  /** Stores text that has no audio, unless its id has been stored before. */
  async write(userId: string, { id = randomUUID(), title = '', text }: WrittenNote): Promise<Recording> {
    const searchText = await searchTextOf(title, text);
    const note = newRecording({ userId, kind: NOTE, publicId: id, state: 'ready', title, text, searchText });
    return this.jobs.change(userId, async (db) => {
      const earlier = await findRecording(db, note, id);
      if (!earlier) await insertWithinLimits(db, note);
      return earlier ?? note;
    });
  }

  change(note: Recording, change: NoteChange): Promise<Recording> {
    return this.jobs.change(note.userId, async (db) => {
      if (change.text !== undefined) await this.giveUpTranscript(db, note);
      const now = await lockRecording(db, note);
      const { title = now.title, text = now.text } = change;
      return updateRecording(db, note, { title, text, searchText: await searchTextOf(title, text) });
    });
  }

  /** Transcribes a note that failed, from where its job stopped. Any other is left as it is. */
  async retry(principal: Principal, note: Recording): Promise<Recording> {
    const { settings, quotas } = this.jobs.services;
    requireScope(principal, 'speech');
    // A job that is past its retention is admitted again, as a new one is.
    const finishedAt = (await jobOf(this.db, note))?.job.finishedAt;
    if (finishedAt && Date.parse(finishedAt) < retainedSince(settings)) {
      await this.jobs.checkTranscription(principal);
      await quotas.useRequest(principal);
    }
    return this.jobs.change(note.userId, async (db) => {
      const status = await jobOf(db, note);
      const isReopened = status?.isSettled && (await reopenJob(db, noteJob, status.job.id));
      return isReopened ? updateRecording(db, note, {}) : lockRecording(db, note);
    });
  }

  /** Text that the owner has written is final. No later transcript replaces it, and the words that it replaces go. */
  private async giveUpTranscript(db: Database, note: Recording): Promise<void> {
    const status = await jobOf(db, note);
    if (status && !status.isSettled)
      throw new SaywireError('conflict', 'This note is still being transcribed. Edit its text afterwards.');
    await this.jobs.remove(db, { recordingId: note.id });
    await updateRecording(db, note, { state: 'ready', details: null, pcmKey: null });
    await new LineStore(db, note).clear();
  }
}
