import { SaywireError } from '@saywire/protocol';
import type { InsertionPlan } from './app-rules.js';
import { awaitRead } from './await-read.js';
import { parseChord } from './chord.js';
import { ClipboardLoan } from './clipboard-loan.js';
import type { AppWindow } from './desktop.js';
import type { Clipboard, Driver } from './driver.js';
import { checkCancelled, isReached, pollUntil, reachTarget, type Cancellation } from './reach-target.js';
import type { InsertionSettings } from './settings.js';

const COPY_WAIT_MS = 1200;
const ATTEMPTS = 5;

export interface Paste {
  text: string;
  window: AppWindow | undefined;
  plan: InsertionPlan;
  settings: InsertionSettings;
  signal?: Cancellation;
}

/** Moves text into and out of apps through the clipboard. Only `prepare` may overlap with another call. */
export class Paster {
  readonly #clipboard: ClipboardLoan;
  readonly #primary?: ClipboardLoan;

  constructor(private readonly driver: Driver) {
    this.#clipboard = new ClipboardLoan(driver.clipboard);
    this.#primary = driver.primary && new ClipboardLoan(driver.primary);
  }

  async prepare(plan: InsertionPlan): Promise<void> {
    await Promise.all(this.#loans(plan.primary).map((loan) => loan.save()));
  }

  /**
   * Resolves once the chord is sent, with the rest of the work: that waits for the app, restores the clipboard, and
   * gives false if the text is still there because nothing read it.
   */
  async paste({ text, window, plan, settings, signal }: Paste): Promise<() => Promise<boolean>> {
    const { driver } = this;
    const loans = this.#loans(plan.primary);
    try {
      for (let attempt = 1; ; attempt++) {
        await all(loans.map((loan) => loan.lend(text)));
        // Saving may have been slow, and the user's hands have not stood still.
        if (await isReached(driver, window)) break;
        if (attempt === ATTEMPTS) throw new SaywireError('insertion_failed', 'The focus kept moving.');
        await this.#giveBack();
        await reachTarget(driver, window, signal);
      }
      checkCancelled(signal);
      const clipboards = [driver.clipboard, driver.primary].slice(0, loans.length) as Clipboard[];
      const read = awaitRead(clipboards, window, settings.restoreAfterMs);
      await driver.keyboard.press(plan.chord).catch((error: unknown) => {
        read.cancel();
        throw error;
      });
      return async () => {
        const taken = await read.done;
        const stays = (!taken || !settings.restoreClipboard) && (await this.#clipboard.isOurs());
        if (stays) await this.copy(text);
        await this.#giveBack();
        return taken || !stays;
      };
    } catch (error) {
      // The first failure is the one to report.
      await this.#giveBack().catch(() => {});
      throw error;
    }
  }

  copy(text: string): Promise<void> {
    return this.#clipboard.keep(text);
  }

  /** Has the focused app copy its selection. Not with Ctrl+C, which would interrupt an unrecognised terminal. */
  async copySelection(): Promise<string | undefined> {
    const { clipboard, keyboard, name } = this.driver;
    try {
      // Something to be replaced, or a selection that equals the clipboard could go unnoticed.
      await this.#clipboard.lend('\u200b');
      await keyboard.press(parseChord(name === 'macos' ? 'cmd+c' : 'ctrl+insert')!);
      let text: string | undefined;
      // An app may empty the clipboard first and fill it a moment later.
      const copied = async (): Promise<boolean> =>
        !(await this.#clipboard.isOurs()) && Boolean((text = await clipboard.readText()));
      await pollUntil(copied, COPY_WAIT_MS);
      await this.#clipboard.adopt();
      return text;
    } finally {
      await this.#giveBack();
    }
  }

  #loans(primary: boolean): ClipboardLoan[] {
    return primary && this.#primary ? [this.#clipboard, this.#primary] : [this.#clipboard];
  }

  #giveBack(): Promise<void> {
    return all(this.#loans(true).map((loan) => loan.giveBack()));
  }
}

/** Unlike `Promise.all`, leaves nothing running when it rejects. */
async function all(steps: Promise<void>[]): Promise<void> {
  await Promise.allSettled(steps);
  await Promise.all(steps);
}
