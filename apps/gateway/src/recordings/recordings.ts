import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { SaywireError, wavHeader } from '@saywire/protocol';
import { logFailure, type Logger } from '@saywire/system';
import { newId } from '../accounts/tokens.js';
import { blobResponse, rangeResponse } from '../storage/blobs/blob-response.js';
import { noSuchBlob, type BlobSource, type BlobStore, type ByteRange } from '../storage/blobs/blob-store.js';
import type { Storage } from '../storage/storage.js';
import type { ExportedFile, StoredKind } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';
import { audioFormatOf, mediaTypeOf } from './audio-format.js';
import { folderOf, readParts } from './live-audio.js';
import { PeakMeter } from './peak-meter.js';
import { listRecordings, type PageQuery } from './recording-store.js';
import type { Recording } from './tables.js';
import { addToTrash, emptyTrash } from './trash.js';

/** A blob that no recording has taken by then was left by a gateway that died. */
const UNCLAIMED_MS = 24 * 3_600_000;
const PAGE_RECORDINGS = 50;
const WAV_HEADER_BYTES = wavHeader(0).length;

export type StoredFile = Pick<Recording, 'fileKey' | 'fileFormat' | 'fileBytes'>;
export type StoredPcm = Pick<Recording, 'pcmKey' | 'pcmOffset' | 'pcmBytes'>;

/** A recording's audio: how it is stored, read, served and deleted. Its rows are in recording-store.ts. */
export class Recordings {
  /** Runs in the transaction that deletes a recording, before the row goes. Jobs stop their work on it here. */
  onRemove: ((db: Database, recordingId: string) => Promise<void>) | undefined;

  constructor(
    readonly storage: Storage,
    readonly blobs: BlobStore,
    private readonly logger: Logger,
  ) {}

  /** Stores a file as it is. The blob is deleted again unless `use` has written its columns to the recording's row. */
  async storeFile<Result>(
    recording: Recording,
    path: string,
    use: (file: StoredFile) => Promise<Result>,
  ): Promise<Result> {
    const fileFormat = await audioFormatOf(path);
    // Opened only once the store reads it, so that a store which fails first leaves no file open.
    async function* content(): AsyncGenerator<Uint8Array> {
      yield* createReadStream(path);
    }
    return this.store(recording, 'upload', content(), (fileKey, fileBytes) =>
      use({ fileKey, fileFormat, fileBytes }),
    );
  }

  /** Like `storeFile`, for decoded audio. It has no WAV header, which would need the length before the first sample. */
  storePcm<Result>(
    recording: Recording,
    pcm: BlobSource,
    use: (stored: StoredPcm) => Promise<Result>,
  ): Promise<Result> {
    return this.store(recording, 'pcm', pcm, (pcmKey, pcmBytes) => use({ pcmKey, pcmOffset: 0, pcmBytes }));
  }

  /** Throws if the store has less than was asked for, so that missing audio never passes for silence. */
  async *readPcm(audio: StoredPcm, { start, end }: ByteRange): AsyncGenerator<Uint8Array> {
    if (start >= end) return;
    let bytes = 0;
    for await (const chunk of (await this.openPcm(audio, { start, end })) as AsyncIterable<Uint8Array>) {
      bytes += chunk.length;
      yield chunk;
    }
    if (bytes < end - start) throw new Error('The stored audio ended early');
  }

  /** The waveform of audio that has been stored, for the `peaks` column. */
  async measurePeaks(audio: StoredPcm): Promise<string> {
    const end = audio.pcmBytes ?? 0;
    const meter = new PeakMeter(end);
    for await (const chunk of this.readPcm(audio, { start: 0, end })) meter.push(chunk);
    return meter.encode();
  }

  /** Answers with the file as it was sent if that is kept, and otherwise with a WAV file. Either may be a range. */
  async audioResponse(recording: Recording, request: Request): Promise<Response> {
    const { fileKey, fileFormat, pcmKey, pcmBytes } = recording;
    if (fileKey) return blobResponse(this.blobs, fileKey, request, mediaTypeOf(fileFormat));
    // A HEAD, or a range within the header, would not notice.
    if (!pcmKey || (await this.blobs.size(pcmKey)) === undefined) throw noSuchBlob();
    const size = WAV_HEADER_BYTES + (pcmBytes ?? 0);
    return rangeResponse(size, (range) => this.openWav(recording, range), request, mediaTypeOf('wav'));
  }

  /** What `audioResponse` gives, for a user's archive. Audio that has been deleted is left out. */
  exportAudio(recording: Recording, path: string): ExportedFile {
    const open = async (): Promise<Readable> => {
      if (recording.fileKey) return this.blobs.read(recording.fileKey);
      if (recording.state !== 'live') return this.openWav(recording);
      const parts = readParts(this, recording);
      return Readable.from(asWav(parts, recording.pcmBytes ?? 0), { objectMode: false });
    };
    const unlessDeleted = (error: unknown): undefined => {
      if (SaywireError.from(error).code !== 'not_found') throw error;
    };
    return { path, content: () => open().catch(unlessDeleted) };
  }

  /** Deletes a recording with its lines, jobs and audio. If the audio store fails, a later sweep finishes it. */
  async remove(id: string): Promise<void> {
    await this.storage.transaction(async (db) => {
      await this.onRemove?.(db, id);
      const removed = await db
        .deleteFrom('recordings')
        .where('id', '=', id)
        .returning(['id', 'userId', 'kind', 'fileKey', 'pcmKey'])
        .executeTakeFirst();
      if (removed) await addToTrash(db, id, [removed.fileKey, removed.pcmKey, folderOf(removed)]);
    });
    await emptyTrash(this.storage.db, this.blobs, id);
  }

  /** Removes recordings until `find` gives none. */
  async removeAll(find: (limit: number) => Promise<{ id: string }[]>): Promise<void> {
    for (let found; (found = await find(PAGE_RECORDINGS)).length > 0;)
      for (const { id } of found) await this.remove(id);
  }

  /** Deletes the blobs that one recording, or any, has given up. Never rejects: what fails stays for the next time. */
  emptyTrash(recordingId?: string): Promise<void> {
    return emptyTrash(this.storage.db, this.blobs, recordingId).catch(
      logFailure(this.logger, 'Deleting audio that is no longer needed'),
    );
  }

  /** Export, deletion and retention for one kind of recording. Its view says only which files it is exported as. */
  storedKind(
    name: string,
    kind: string,
    filesOf: (recording: Recording) => Promise<ExportedFile[]>,
  ): StoredKind {
    const { db } = this.storage;
    const ofKind = db.selectFrom('recordings').select('id').where('kind', '=', kind);
    return {
      name,
      async *export(userId) {
        let after: PageQuery['after'];
        do {
          const { page, last } = await listRecordings(
            db,
            { userId, kind },
            { limit: PAGE_RECORDINGS, after },
          );
          for (const recording of page) yield* await filesOf(recording);
          after = last;
        } while (after);
      },
      erase: (userId) =>
        this.removeAll((limit) => ofKind.where('userId', '=', userId).limit(limit).execute()),
      // By arrival, or a recording that had waited in a browser could be deleted before anyone read it.
      expire: (beforeMs) =>
        this.removeAll((limit) => ofKind.where('createdAt', '<', beforeMs).limit(limit).execute()),
    };
  }

  private async store<Result>(
    { id, userId }: Recording,
    extension: string,
    source: BlobSource,
    use: (key: string, bytes: number) => Promise<Result>,
  ): Promise<Result> {
    const { db } = this.storage;
    // Each attempt has its own key, so that a slow or repeated one cannot replace audio that is in use.
    const key = `${userId}/recordings/${id}.${newId()}.${extension}`;
    await addToTrash(db, id, [key], Date.now() + UNCLAIMED_MS);
    try {
      return await use(key, await this.blobs.put(key, source));
    } finally {
      // The database says whether the blob was taken, since a commit may have held although its answer was lost.
      await db
        .updateTable('recordingTrash')
        .set({ dueAt: 0 })
        .where('key', '=', key)
        .execute()
        .then(() => this.emptyTrash(id), logFailure(this.logger, 'Giving up audio that was not needed'));
    }
  }

  private async openPcm({ pcmKey, pcmOffset }: StoredPcm, { start, end }: ByteRange): Promise<Readable> {
    if (!pcmKey) throw noSuchBlob();
    return this.blobs.read(pcmKey, { start: pcmOffset + start, end: pcmOffset + end });
  }

  /** Every browser plays a WAV file, and a word's time is an exact byte in it. `range` counts the header too. */
  private async openWav(audio: StoredPcm, range?: ByteRange): Promise<Readable> {
    const pcmBytes = audio.pcmBytes ?? 0;
    const { start = 0, end = WAV_HEADER_BYTES + pcmBytes } = range ?? {};
    const header = wavHeader(pcmBytes).subarray(start, end);
    if (end <= WAV_HEADER_BYTES) return Readable.from([header], { objectMode: false });
    const samples = { start: Math.max(0, start - WAV_HEADER_BYTES), end: end - WAV_HEADER_BYTES };
    const content = await this.openPcm(audio, samples);
    if (header.length > 0) content.unshift(header);
    return content;
  }
}

export async function* asWav(pcm: AsyncIterable<Uint8Array>, pcmBytes: number): AsyncGenerator<Uint8Array> {
  yield wavHeader(pcmBytes);
  yield* pcm;
}
