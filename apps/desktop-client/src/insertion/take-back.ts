// Backspace deletes whatever is before the cursor, so it is pressed only on evidence that this is our text.
import { SaywireError } from '@saywire/protocol';
import { NEARBY_CHARS, type Backend } from './backend.js';
import type { Method, Target } from './desktop.js';
import { openPane, type Pane } from './panes.js';
import { isReached } from './reach-target.js';
import type { Run } from './run-program.js';

/** Apps disagree on how many presses delete these. */
const UNCOUNTABLE = /[\p{Cc}\p{Cf}\p{M}\u{10000}-\u{10ffff}]/u;

interface Inserted {
  text: string;
  target: Target;
  isTerminal: boolean;
  /** Whether something took the text. Where nothing did, Backspace may go back a page or delete a message. */
  arrived: boolean;
  /** What the keyboard's `presses` gives for as long as the user touches nothing. */
  presses: Promise<number | undefined>;
}

function refuse(reason: string): never {
  throw new SaywireError('insertion_failed', `Nothing was deleted: ${reason}`);
}

const placeOf = ({ pane, window }: Target): string | undefined => pane ?? window?.id;

/** The latest insertion, which can be taken back once. */
export class LastInsertion {
  private last: Inserted | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly run: Run,
  ) {}

  /** Call before any key is sent, and call what it returns once the text is in. */
  begin(text: string, target: Target, isTerminal: boolean): (method: Method) => void {
    this.forget();
    const { keyboard, clipboard } = this.backend;
    const before = Promise.resolve(keyboard.presses?.());
    return (method) => {
      const ours = { paste: 1, type: text.length, accessibility: 0, pane: 0 }[method];
      const arrived = method === 'paste' ? isTerminal || Boolean(clipboard.watchReads) : method !== 'type';
      const presses = before.then((count) => (count === undefined ? undefined : count + ours));
      this.last = { text, target, isTerminal, arrived, presses };
    };
  }

  forget(): void {
    this.last = undefined;
  }

  async takeBack(text: string, target: Target): Promise<void> {
    const { last, backend } = this;
    this.forget();
    if (text.length > NEARBY_CHARS) refuse(`the text is longer than ${NEARBY_CHARS} characters.`);
    if (UNCOUNTABLE.test(text)) refuse('the text has line breaks, emoji or combining marks.');
    if (last?.text !== text || placeOf(last.target) !== placeOf(target))
      refuse('that text is not the latest that went in.');
    const pane = target.pane ? openPane(target.pane, this.run) : undefined;
    if (!pane && !(await isReached(backend, target.window)))
      refuse('the focus has moved, or a modifier key is held.');
    await this.checkCursor(last, pane);

    if (pane) return void (await pane.backspace(text.length));
    await backend.keyboard.prepare();
    for (let left = text.length; left > 0; left--) {
      if (!(await isReached(backend, target.window)))
        throw new SaywireError(
          'insertion_failed',
          'The focus moved, so only a part of the text was deleted.',
        );
      await backend.keyboard.press({ modifiers: [], key: 'backspace' });
    }
  }

  private async checkCursor(last: Inserted, pane: Pane | undefined): Promise<void> {
    const before = pane ? await pane.beforeCursor?.() : await this.fieldBeforeCursor(last);
    if (before?.endsWith(last.text) === false) refuse('the text is no longer just before the cursor.');
    // Keys pressed in other windows do not disturb a pane whose screen has been read.
    if (pane && before) return;
    const [expected, presses] = await Promise.all([last.presses, this.backend.keyboard.presses?.()]);
    const hearsKeys = expected !== undefined && presses !== undefined;
    if (hearsKeys && presses !== expected) refuse('you have typed or clicked since.');
    if (before === undefined && !(hearsKeys && last.arrived))
      refuse('this app does not show what is before the cursor.');
  }

  private async fieldBeforeCursor({ target, isTerminal }: Inserted): Promise<string | undefined> {
    if (isTerminal) return undefined;
    const field = await this.backend.accessibility.read(target.window).catch(() => undefined);
    if (field?.secret !== false) return undefined;
    return field.selection ? '' : field.before;
  }
}
