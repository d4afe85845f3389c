import { secondsToSamples } from '@saywire/protocol';
import { lockOf } from '../unsent-audio/note-locks.js';
import { appendToNote, type UnsentNote } from '../unsent-audio/store.js';

/** The most that a closed tab or a flat battery can take. */
const SAVE_EVERY_SAMPLES = secondsToSamples(1);

/** A note that is being recorded, saved to the browser's storage as it grows. */
export class NoteWriter {
  private unsaved: Int16Array[] = [];
  private release = (): void => {};
  /** Settles once everything so far is saved. Undefined from the first failure on. */
  private saved: Promise<UnsentNote | undefined>;
  private readonly released: Promise<unknown>;

  constructor(readonly note: UnsentNote) {
    let acquire: (note: UnsentNote) => void;
    this.saved = new Promise((resolve) => (acquire = resolve));
    this.released = navigator.locks
      .request(
        lockOf(note.id),
        () => new Promise<void>((resolve) => ((this.release = resolve), acquire(note))),
      )
      .catch(() => acquire(note));
  }

  readonly add = (pcm: Int16Array): void => {
    this.unsaved.push(pcm);
    if (this.unsaved.reduce((sum, piece) => sum + piece.length, 0) >= SAVE_EVERY_SAMPLES) this.save();
  };

  /** `settle` is told whether all the audio was stored, and runs before any tab may send it. */
  async close(settle: (isStored: boolean) => Promise<void>): Promise<void> {
    this.save();
    try {
      await settle((await this.saved) !== undefined);
    } finally {
      this.release();
      await this.released;
    }
  }

  private save(): void {
    if (this.unsaved.length === 0) return;
    const pcm = new Blob(this.unsaved.splice(0) as BlobPart[]);
    this.saved = this.saved.then((soFar) => soFar && appendToNote(soFar, pcm)).catch(() => undefined);
  }
}
