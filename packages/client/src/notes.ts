import { noteListSchema, NOTES_PATH, noteSchema, WRITTEN_NOTES_PATH } from '@saywire/protocol';
import type { NewNote, Note, NoteChange, NoteList, NoteQuery, WrittenNote } from '@saywire/protocol';
import type { BaseClient } from './base-client.js';

const SLOWEST_UPLOAD_BYTES_PER_MS = 16;
const REPLY_TIMEOUT_MS = 60_000;

const pathOf = (id: string): string => `${NOTES_PATH}/${encodeURIComponent(id)}`;

/** The user's voice notes. Made by `SaywireClient.notes`. */
export class Notes {
  constructor(private readonly client: Pick<BaseClient, 'request' | 'download' | 'url'>) {}

  list(query: NoteQuery = {}): Promise<NoteList> {
    return this.client.request('GET', NOTES_PATH, { query, schema: noteListSchema });
  }

  get(id: string): Promise<Note> {
    return this.client.request('GET', pathOf(id), { schema: noteSchema });
  }

  /** Resolves once the recording is stored. The text follows: `get` the note until it is no longer "transcribing". */
  add(recording: Blob, { signal, ...fields }: NewNote & { signal?: AbortSignal } = {}): Promise<Note> {
    const body = new FormData();
    for (const [name, value] of Object.entries(fields)) if (value !== undefined) body.set(name, value);
    body.set('file', recording, 'recording');
    signal ??= AbortSignal.timeout(
      REPLY_TIMEOUT_MS + Math.ceil(recording.size / SLOWEST_UPLOAD_BYTES_PER_MS),
    );
    return this.client.request('POST', NOTES_PATH, { body, signal, schema: noteSchema });
  }

  /** Keeps text as a note with no recording. */
  write({ signal, ...body }: WrittenNote & { signal?: AbortSignal }): Promise<Note> {
    return this.client.request('POST', WRITTEN_NOTES_PATH, { body, signal, schema: noteSchema });
  }

  change(id: string, change: NoteChange): Promise<Note> {
    return this.client.request('PATCH', pathOf(id), { body: change, schema: noteSchema });
  }

  /** Transcribes a note that failed. */
  retry(id: string): Promise<Note> {
    return this.client.request('POST', `${pathOf(id)}/retry`, { schema: noteSchema });
  }

  /** Deletes its recording too. */
  remove(id: string): Promise<void> {
    return this.client.request('DELETE', pathOf(id));
  }

  audio(id: string): Promise<ReadableStream<Uint8Array>> {
    return this.client.download(`${pathOf(id)}/audio`);
  }

  /** For an `<audio>` element on a page that is signed in by cookie. */
  audioUrl(id: string): string {
    return `${this.client.url}${pathOf(id)}/audio`;
  }
}
