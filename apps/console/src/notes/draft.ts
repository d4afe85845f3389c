import { secondsToSamples } from '@saywire/protocol';
import { appendAudio, type Recording } from './recording-store.js';

/** The most that a closed tab or a flat battery can take. */
const SAVE_EVERY_SAMPLES = secondsToSamples(1);

const lockOf = (id: string): string => `saywire.recording.${id}`;

/** Tells the recordings that some tab is still making. A tab that dies lets go, and what it saved is then sent. */
export async function whichAreOpen(): Promise<(id: string) => boolean> {
  const { held = [] } = await navigator.locks.query();
  return (id) => held.some(({ name }) => name === lockOf(id));
}

export const whenClosed = (id: string): Promise<void> => navigator.locks.request(lockOf(id), () => {});

/** A recording under way, saved to the browser's storage as it grows. */
export class Draft {
  private unsaved: Int16Array[] = [];
  private release = (): void => {};
  /** Settles once everything so far is saved. Undefined from the first failure on. */
  private saved: Promise<Recording | undefined>;
  private readonly released: Promise<unknown>;

  constructor(readonly recording: Recording) {
    let acquire: (recording: Recording) => void;
    this.saved = new Promise((resolve) => (acquire = resolve));
    this.released = navigator.locks
      .request(
        lockOf(recording.id),
        () => new Promise<void>((resolve) => ((this.release = resolve), acquire(recording))),
      )
      .catch(() => acquire(recording));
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
    this.saved = this.saved.then((soFar) => soFar && appendAudio(soFar, pcm)).catch(() => undefined);
  }
}
