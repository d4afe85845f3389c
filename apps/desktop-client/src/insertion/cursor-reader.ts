// A field can take hundreds of milliseconds to read, so it is read while the user speaks. That reading stands for as
// long as nothing can have moved the cursor. What is read here never leaves this process.
import { within } from '../platform/within.js';
import type { AppWindow } from './desktop.js';
import type { Driver, Field } from './driver.js';

/** An app that is slower than this to show its text is treated as one that does not. */
const READ_WITHIN_MS = 1000;
/** A stuck hook must not hold up the text. */
export const PRESSES_WAIT_MS = 500;
const QUICK_MS = 150;
/** Where keys are not heard, only a reading as recent as the take's end is trusted. */
const UNWATCHED_FOR_MS = 1500;

interface Reading {
  windowId: string | undefined;
  presses: number | undefined;
  atMs: number;
  field: Promise<Field | undefined>;
  /** Set where the app said at once that it has no text. A browser that was never asked before says so. */
  isWorthRepeating?: boolean;
}

/** The focused field of a window, through accessibility. */
export class CursorReader {
  private reading: Reading | undefined;

  constructor(private readonly driver: Driver) {}

  /** Begins a reading for `read` to give later. */
  async prepare(window: AppWindow | undefined): Promise<void> {
    if (this.reading?.isWorthRepeating) this.forget();
    await this.read(window);
  }

  /** Gives the last reading if it still stands, and otherwise makes another. Never rejects. */
  async read(window: AppWindow | undefined): Promise<Field | undefined> {
    const presses = await within(PRESSES_WAIT_MS, this.driver.keyboard.presses?.());
    const { reading } = this;
    const atMs = performance.now();
    const stands =
      reading &&
      reading.windowId === window?.id &&
      reading.presses === presses &&
      (presses !== undefined || atMs - reading.atMs < UNWATCHED_FOR_MS);
    if (stands) return within(reading.atMs + READ_WITHIN_MS - atMs, reading.field);
    const field = this.readField(window).then(
      (found) => {
        const hasNoText = !found?.secret && found?.before === undefined;
        next.isWorthRepeating = hasNoText && performance.now() - atMs < QUICK_MS;
        return found;
      },
      () => void (this.reading === next && this.forget()),
    );
    const next: Reading = (this.reading = { windowId: window?.id, presses, atMs, field });
    return within(READ_WITHIN_MS, field);
  }

  /** Call when text or keys have gone to an app, and when a new take begins. */
  forget(): void {
    this.reading = undefined;
  }

  private async readField(window: AppWindow | undefined): Promise<Field | undefined> {
    const { accessibility, windows } = this.driver;
    // The systems give the field that has the focus, whichever window is asked for.
    if ((await windows.active())?.id !== window?.id) throw new Error('The focus has moved.');
    return accessibility.read(window);
  }
}
