import { SaywireError } from '@saywire/protocol';
import type { Plan } from './app-rules.js';
import { awaitRead } from './await-read.js';
import type { Backend, Clipboard } from './backend.js';
import { parseChord } from './chord.js';
import { ClipboardLoan } from './clipboard-loan.js';
import type { AppWindow } from './desktop.js';
import { checkCancelled, isReached, pollUntil, reachTarget, type Cancellation } from './reach-target.js';
import type { InsertionSettings } from './settings.js';

const COPY_WAIT_MS = 1200;
const ATTEMPTS = 5;

export interface Paste {
  text: string;
  window: AppWindow | undefined;
  plan: Plan;
  settings: InsertionSettings;
  signal?: Cancellation;
}

/** Moves text into and out of apps through the clipboard. Only `prepare` may overlap with another call. */
export class Paster {
  readonly #clipboard: ClipboardLoan;
  readonly #primary?: ClipboardLoan;

  constructor(private readonly backend: Backend) {
    this.#clipboard = new ClipboardLoan(backend.clipboard);
    this.#primary = backend.primary && new ClipboardLoan(backend.primary);
  }

  async prepare(plan: Plan): Promise<void> {
    await Promise.all(this.#loans(plan.primary).map((loan) => loan.save()));
  }

  /**
   * Resolves once the chord is sent, with the rest of the job: that waits for the app, restores the clipboard, and
   * gives false if the text is still there because nothing read it.
   */
  async paste({ text, window, plan, settings, signal }: Paste): Promise<() => Promise<boolean>> {
    const { backend } = this;
    const loans = this.#loans(plan.primary);
    try {
      for (let attempt = 1; ; attempt++) {
        await all(loans.map((loan) => loan.lend(text)));
        // Saving may have been slow, and the user's hands have not stood still.
        if (await isReached(backend, window)) break;
        if (attempt === ATTEMPTS) throw new SaywireError('insertion_failed', 'The focus kept moving.');
        await this.#giveBack();
        await reachTarget(backend, window, signal);
      }
      checkCancelled(signal);
      const clipboards = [backend.clipboard, backend.primary].slice(0, loans.length) as Clipboard[];
      const read = awaitRead(clipboards, window, settings.restoreAfterMs);
      await backend.keyboard.press(plan.chord).catch((error: unknown) => {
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
      await this.#giveBack().catch(() => {});
      throw error;
    }
  }

  copy(text: string): Promise<void> {
    return this.#clipboard.keep(text);
  }

  /** Has the focused app copy its selection. Not with Ctrl+C, which would interrupt an unrecognised terminal. */
  async copySelection(): Promise<string | undefined> {
    const { clipboard, keyboard, name } = this.backend;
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
async function all(jobs: Promise<void>[]): Promise<void> {
  await Promise.allSettled(jobs);
  await Promise.all(jobs);
}
