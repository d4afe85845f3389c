import type { Clipboard } from './driver.js';

interface Snapshot {
  stamp: string;
  /** Missing when the content could not be read. */
  restore?: () => Promise<void>;
}

/** Borrows one clipboard, and returns what was on it unless someone else has copied since. */
export class ClipboardLoan {
  #snapshot?: Promise<Snapshot>;
  /** The clipboard's stamp after our write, while the loan lasts. */
  #ours?: string;

  constructor(private readonly clipboard: Clipboard) {}

  /** Saves the content unless it is saved already, or is ours: takes that overlap share the first snapshot. */
  save(): Promise<Snapshot> {
    const earlier = this.#snapshot?.catch(() => undefined);
    return (this.#snapshot = (async () => {
      const saved = await earlier;
      const stamp = await this.clipboard.stamp();
      if (saved && (stamp === saved.stamp || stamp === this.#ours)) return saved;
      return { stamp, restore: await this.clipboard.save().catch(() => undefined) };
    })());
  }

  async lend(text: string): Promise<void> {
    const saving = this.save();
    // A `save` that starts during the write has to see its stamp, or it would save our own text.
    await (this.#snapshot = saving.then(async (saved) => {
      this.#ours = await this.clipboard.write(text, true);
      return saved;
    }));
  }

  async isOurs(): Promise<boolean> {
    return this.#ours !== undefined && this.#ours === (await this.clipboard.stamp());
  }

  /** Counts what is there now as ours, after a copy that we asked an app for. */
  async adopt(): Promise<void> {
    this.#ours = await this.clipboard.stamp();
  }

  async giveBack(): Promise<void> {
    if (this.#ours === undefined) return;
    const saved = await this.#snapshot?.catch(() => undefined);
    const restoring = this.isOurs().then((ours) => (ours ? saved?.restore?.() : undefined));
    await this.#end(restoring);
  }

  /** Ends the loan by leaving this text there for good. */
  async keep(text: string): Promise<void> {
    await this.#end(this.clipboard.write(text, false));
  }

  async #end(change: Promise<unknown>): Promise<void> {
    // No stamp is empty, so the next `save` waits for the change and then reads afresh.
    const ended = (): Snapshot => ((this.#ours = undefined), { stamp: '' });
    await (this.#snapshot = change.then(ended, ended));
    await change;
  }
}
