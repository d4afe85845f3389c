import { api, pathOf } from '@saywire/protocol';
import type { NewNote, Note, NoteChange, NoteList, NoteQuery, WrittenNote } from '@saywire/protocol';
import type { BaseClient } from './base-client.js';

const SLOWEST_UPLOAD_BYTES_PER_MS = 16;
const REPLY_TIMEOUT_MS = 60_000;

/** The user's voice notes. Made by `SaywireClient.notes`. */
export class Notes {
  constructor(private readonly client: Pick<BaseClient, 'call' | 'download' | 'url'>) {}

  list(query: NoteQuery = {}): Promise<NoteList> {
    return this.client.call(api.notes.list, { query });
  }

  get(id: string): Promise<Note> {
    return this.client.call(api.notes.get, { params: { id } });
  }

  /** Resolves once the recording is stored. The text follows: `get` the note until it is no longer "transcribing". */
  add(recording: Blob, { signal, ...fields }: NewNote & { signal?: AbortSignal } = {}): Promise<Note> {
    const body = new FormData();
    for (const [name, value] of Object.entries(fields)) if (value !== undefined) body.set(name, value);
    body.set('file', recording, 'recording');
    signal ??= AbortSignal.timeout(
      REPLY_TIMEOUT_MS + Math.ceil(recording.size / SLOWEST_UPLOAD_BYTES_PER_MS),
    );
    return this.client.call(api.notes.add, { body, signal });
  }

  /** Keeps text as a note with no recording. */
  write({ signal, ...body }: WrittenNote & { signal?: AbortSignal }): Promise<Note> {
    return this.client.call(api.notes.write, { body, signal });
  }

  change(id: string, change: NoteChange): Promise<Note> {
    return this.client.call(api.notes.change, { params: { id }, body: change });
  }

  /** Transcribes a note that failed. */
  retry(id: string): Promise<Note> {
    return this.client.call(api.notes.retry, { params: { id } });
  }

  /** Deletes its recording too. */
  remove(id: string): Promise<void> {
    return this.client.call(api.notes.remove, { params: { id } });
  }

  audio(id: string): Promise<ReadableStream<Uint8Array>> {
    return this.client.download(api.notes.audio, { params: { id } });
  }

  /** For an `<audio>` element on a page that is signed in by cookie. */
  audioUrl(id: string): string {
    return this.client.url + pathOf(api.notes.audio, { id });
  }
}
