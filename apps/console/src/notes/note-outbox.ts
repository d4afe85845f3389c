import { SaywireError, type SaywireClient } from '@saywire/client/browser';
import { BYTES_PER_SECOND, type Note } from '@saywire/protocol';
import { ExponentialBackoff, noJitterGenerator, type IBackoff } from 'cockatiel';
import { guardTab, Subscribable } from '../frame/tab-state.js';
import { whenClosed, whichAreOpen } from '../unsent-audio/note-locks.js';
import { deleteNote, listNotes, readNote, type UnsentNote } from '../unsent-audio/store.js';
import { NoteWriter } from './note-writer.js';
import { showDelivered } from './use-notes.js';

export interface WaitingNote extends UnsentNote {
  /** Why the server would not take it. It is sent again on request, and when the owner is next online. */
  refusal?: string | undefined;
  /** The browser would not store it, so it lasts only as long as this tab. */
  isUnsaved: boolean;
}

const BACKOFF = new ExponentialBackoff({
  initialDelay: 2000,
  maxDelay: 60_000,
  generator: noJitterGenerator,
});

/** One user's recordings that the server does not have yet. Every note passes through it, online or not. */
export class NoteOutbox extends Subscribable {
  /** The latest first. */
  waiting: WaitingNote[] = [];
  private readonly unsaved = new Map<string, { note: UnsentNote; audio: Blob }>();
  private readonly refusals = new Map<string, string>();
  private readonly watched = new Set<string>();
  private readonly otherTabs: BroadcastChannel;
  private isOnline = false;
  /** None until sending has failed. */
  private backoff: IBackoff<unknown> | undefined;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly client: SaywireClient,
    private readonly ownerId: string,
  ) {
    super();
    this.otherTabs = new BroadcastChannel(`saywire.outbox.${ownerId}`);
    this.otherTabs.onmessage = ({ data }: MessageEvent<Note | undefined>) =>
      void this.refresh(data).catch(reportError);
    guardTab(() => this.unsaved.size > 0);
  }

  /** Online means that the server answers, and that the owner is the one signed in. */
  setOnline(isOnline: boolean): void {
    this.isOnline = isOnline;
    if (isOnline) this.refusals.clear();
    this.send();
  }

  begin(language: string): NoteWriter {
    const { ownerId } = this;
    return new NoteWriter({
      id: crypto.randomUUID(),
      ownerId,
      language,
      recordedAt: new Date().toISOString(),
      seconds: 0,
    });
  }

  /** `audio` is the whole recording, or undefined if it was discarded. */
  async finish(writer: NoteWriter, audio: Blob | undefined): Promise<void> {
    const { note } = writer;
    await writer.close(async (isStored) => {
      if (audio && isStored) return;
      await deleteNote(note.id).catch(() => {
        // The storage that failed to take the note may fail to delete it too. Its copy in memory is the one sent.
      });
      const seconds = (audio?.size ?? 0) / BYTES_PER_SECOND;
      if (audio) this.unsaved.set(note.id, { note: { ...note, seconds }, audio });
    });
    // Asks the browser not to clear its storage to make room. Some ask the user, so only when it matters.
    if (audio && !this.isOnline) navigator.storage.persist().catch(reportError);
    await this.announce();
    this.send();
  }

  audioOf(id: string): Promise<Blob | undefined> {
    return Promise.resolve(this.unsaved.get(id)?.audio ?? readNote(id));
  }

  retry(id: string): void {
    this.refusals.delete(id);
    this.send();
  }

  async remove(id: string, delivered?: Note): Promise<void> {
    if (!this.unsaved.delete(id)) await deleteNote(id);
    await this.announce(delivered);
  }

  /** Sends all that waits, and tries again later for as long as that fails. */
  private send(): void {
    clearTimeout(this.retryTimer);
    this.deliverAll().catch(() => {
      clearTimeout(this.retryTimer);
      this.backoff = (this.backoff ?? BACKOFF).next(undefined);
      this.retryTimer = setTimeout(() => this.send(), this.backoff.duration);
    });
  }

  private async deliverAll(): Promise<void> {
    await this.refresh();
    // One tab at a time. If a reply is lost, the server knows the id when it comes again.
    await navigator.locks.request(`saywire.outbox.${this.ownerId}`, async () => {
      for (const note of this.waiting.toReversed()) await this.deliver(note);
    });
    this.backoff = undefined;
  }

  /** Throws if it is worth trying again by itself. */
  private async deliver({ id, ownerId, language, recordedAt }: UnsentNote): Promise<void> {
    const audio = !this.refusals.has(id) && (await this.audioOf(id));
    if (!audio || !this.isOnline) return;
    let note;
    try {
      note = await this.client.notes().add(audio, { id, ownerId, language, recordedAt });
    } catch (cause) {
      const { code, retryable, message } = SaywireError.from(cause);
      if (retryable || code === 'cancelled' || code === 'unauthorized') throw cause;
      this.refusals.set(id, message);
      return this.refresh();
    }
    await this.remove(id, note);
  }

  private announce(delivered?: Note): Promise<void> {
    this.otherTabs.postMessage(delivered);
    return this.refresh(delivered);
  }

  private async refresh(delivered?: Note): Promise<void> {
    const stored = await listNotes(this.ownerId);
    const isOpen = await whichAreOpen();
    for (const { id } of stored) {
      if (!isOpen(id) || this.watched.has(id)) continue;
      this.watched.add(id);
      whenClosed(id).then(() => this.send(), reportError);
    }
    this.waiting = [...stored, ...[...this.unsaved.values()].map(({ note }) => note)]
      .filter(({ id }) => !isOpen(id))
      .map((note) => ({
        ...note,
        refusal: this.refusals.get(note.id),
        isUnsaved: this.unsaved.has(note.id),
      }))
      .sort((a, b) => b.recordedAt.localeCompare(a.recordedAt));
    if (delivered) showDelivered(this.ownerId, delivered).catch(reportError);
    this.notify();
  }
}
