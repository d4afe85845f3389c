import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { isJobOver, SaywireError } from '@saywire/protocol';
import type { NewNote, Note, NoteChange, NoteList, NoteQuery, WrittenNote } from '@saywire/protocol';
import { requireScope, type Principal } from '../http/principal.js';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import type { JobOutcome, JobService } from '../jobs/job-service.js';
import type { Storage } from '../storage/storage.js';
import { audioFormatOf } from './audio-format.js';
import {
  findNote,
  insertNote,
  listNotes,
  toNote,
  updateNote,
  type NoteKey,
  type NoteRow,
} from './note-store.js';

const JOB_KIND = 'note';
/** A note is stored a moment before its job is ordered. After this long, the gateway died between the two. */
const ORDER_GRACE_MS = 60_000;

function found(row: NoteRow | undefined): NoteRow {
  if (row) return row;
  throw new SaywireError('not_found', 'You have no note with that id. It may have been deleted.');
}

export function recordingOf({ audioKey, audioFormat }: NoteRow): { audioKey: string; audioFormat: string } {
  if (audioKey && audioFormat) return { audioKey, audioFormat };
  throw new SaywireError('not_found', 'This note was written, and has no recording.');
}

/** A note is a recording in the blob store, and the text that a job makes of it. */
export class Notes {
  constructor(
    private readonly storage: Storage,
    private readonly blobs: BlobStore,
    private readonly jobs: JobService,
  ) {
    jobs.handle(JOB_KIND, (outcome) => this.takeOutcome(outcome));
  }

  async row(key: NoteKey): Promise<NoteRow> {
    return found(await findNote(this.storage.db, key));
  }

  async get(key: NoteKey): Promise<Note> {
    return this.describe(await this.row(key));
  }

  async list(userId: string, query: NoteQuery): Promise<NoteList> {
    const { rows, next } = await listNotes(this.storage.db, userId, query);
    return { notes: await Promise.all(rows.map((row) => this.describe(row))), next };
  }

  /** Stores the recording at `path`, unless its id has been stored before. A refusal leaves nothing behind. */
  async add(principal: Principal, path: string, fields: NewNote): Promise<Note> {
    const userId = principal.user.id;
    const { id = randomUUID(), title = '', language = 'auto', recordedAt, ownerId = userId } = fields;
    // A browser's cookie can change between recording and sending.
    if (ownerId !== userId)
      throw new SaywireError('forbidden', 'Another user made this recording. Sign in as them to send it.');
    requireScope(principal, 'speech');
    const now = Date.now();
    // Not named after the note, so that a second upload of one id cannot replace the first one's audio.
    const audioKey = `${userId}/notes/${randomUUID()}`;
    try {
      const row = await insertNote(this.storage, {
        ...{ userId, id, title, text: '', state: 'transcribing', error: null, jobId: null, duration: null },
        language: language === 'auto' ? null : language,
        audioKey,
        audioFormat: await audioFormatOf(path),
        audioBytes: await this.blobs.put(audioKey, createReadStream(path)),
        recordedAt: recordedAt ? Math.min(now, Date.parse(recordedAt)) : now,
        createdAt: now,
        updatedAt: now,
      });
      if (row.audioKey !== audioKey) await this.blobs.delete(audioKey);
      const needsJob = row.state === 'transcribing' && row.jobId === null;
      return await this.describe(needsJob ? await this.order(principal, row) : row);
    } catch (error) {
      await this.withdraw({ userId, id }, audioKey);
      throw error;
    }
  }

  /** Stores text that has no recording, unless its id has been stored before. */
  async write(userId: string, { id = randomUUID(), title = '', text }: WrittenNote): Promise<Note> {
    const now = Date.now();
    const row = await insertNote(this.storage, {
      ...{ userId, id, title, text, state: 'ready', error: null, jobId: null, language: null },
      ...{ duration: null, audioKey: null, audioFormat: null, audioBytes: 0 },
      ...{ recordedAt: now, createdAt: now, updatedAt: now },
    });
    return this.describe(row);
  }

  async change(key: NoteKey, change: NoteChange): Promise<Note> {
    const row = await updateNote(this.storage, key, ({ state }) => {
      if (change.text === undefined) return change;
      // Text that the owner has written is final, and no later transcript replaces it.
      if (state !== 'transcribing') return { ...change, state: 'ready', error: null };
      throw new SaywireError('conflict', 'This note is still being transcribed. Edit its text afterwards.');
    });
    return this.describe(found(row));
  }

  /** Transcribes a note that failed, from where its job stopped. Any other is left as it is. */
  async retry(principal: Principal, id: string): Promise<Note> {
    const row = await this.row({ userId: principal.user.id, id });
    requireScope(principal, 'speech');
    const note = await this.describe(row);
    if (note.state !== 'failed') return note;
    const job = row.jobId && (await this.jobs.find(row.userId, row.jobId));
    await this.unlessReady(row, { state: 'transcribing', error: null });
    try {
      if (job && job.state === 'failed') await this.jobs.retry(row.userId, job.id);
      else {
        if (job) await this.jobs.remove(row.userId, job.id);
        await this.order(principal, row);
      }
    } catch (error) {
      await this.unlessReady(row, { state: 'failed', error: JSON.stringify(note.error) });
      throw error;
    }
    return this.get(row);
  }

  /** The row goes last, so that a deletion that is cut short leaves a note to delete again, and no stray audio. */
  async remove(note: Pick<NoteRow, 'userId' | 'id' | 'audioKey' | 'jobId'>): Promise<void> {
    const { userId, id, audioKey, jobId } = note;
    if (jobId) await this.jobs.remove(userId, jobId);
    if (audioKey) await this.blobs.delete(audioKey);
    await this.storage.db
      .deleteFrom('notes')
      .where((where) => where.and({ userId, id, audioKey }))
      .execute();
  }

  /** Undoes an upload, unless a second one with its id has got it a job, and been told that it is safe. */
  private async withdraw(key: NoteKey, audioKey: string): Promise<void> {
    const { db } = this.storage;
    await db
      .deleteFrom('notes')
      .where((where) => where.and({ ...key, audioKey, state: 'transcribing' }))
      .where('jobId', 'is', null)
      .execute();
    if ((await findNote(db, key))?.audioKey !== audioKey) await this.blobs.delete(audioKey);
  }

  private async order(principal: Principal, row: NoteRow): Promise<NoteRow> {
    const { audioKey } = recordingOf(row);
    const job = await this.jobs.submit(principal, {
      kind: JOB_KIND,
      reference: row.id,
      blobKey: audioKey,
      name: 'note',
      options: { language: row.language ?? 'auto', polish: 'clean' },
      idempotencyKey: audioKey,
    });
    return found(await this.unlessReady(row, { jobId: job.id }));
  }

  private unlessReady(key: NoteKey, change: Partial<NoteRow>): Promise<NoteRow | undefined> {
    return updateNote(this.storage, key, ({ state }) => (state === 'ready' ? undefined : change));
  }

  private async takeOutcome({ job, userId, reference: id, transcript }: JobOutcome): Promise<void> {
    const isDone = job.state === 'completed';
    const failure = job.error ?? new SaywireError('cancelled', 'The transcription was stopped.').toWire();
    const row = await updateNote(this.storage, { userId, id }, ({ state, jobId, language }) => {
      if (state === 'ready') return undefined;
      const error = isDone ? null : JSON.stringify(failure);
      const heard = { text: transcript.text, duration: job.duration, jobId: jobId ?? job.id };
      // After a failure the language stays as it was asked for, since a retry asks again.
      return {
        ...heard,
        state: isDone ? 'ready' : 'failed',
        error,
        language: isDone ? transcript.language : language,
      };
    });
    // The job holds a copy of the words. A failed one is kept, so that a retry pays only for what is missing.
    if (row?.state !== 'failed') await this.jobs.remove(userId, job.id);
  }

  private async describe(row: NoteRow): Promise<Note> {
    const note = toNote(row);
    if (row.state !== 'transcribing') return note;
    const job = row.jobId && (await this.jobs.find(row.userId, row.jobId));
    if (job) return { ...note, duration: job.duration, error: isJobOver(job.state) ? null : job.error };
    // The job may have ended, and gone, since the row was read.
    const latest = (await findNote(this.storage.db, row)) ?? row;
    if (latest.state !== 'transcribing' || Date.now() - latest.updatedAt < ORDER_GRACE_MS)
      return toNote(latest);
    const lost = new SaywireError('internal', 'The transcription was interrupted. Try again.');
    return { ...note, state: 'failed', error: lost.toWire() };
  }
}
