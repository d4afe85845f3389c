// Backspace deletes whatever is before the cursor, so it is pressed only on evidence that this is our text.
import { SaywireError, type Cursor } from '@saywire/protocol';
import { within } from '../platform/within.js';
import { PRESSES_WAIT_MS } from './cursor-reader.js';
import type { Method, Target } from './desktop.js';
import { NEARBY_CHARS, type Driver } from './driver.js';
import { openPane, type Pane } from './panes.js';
import { isReached, pollUntil } from './reach-target.js';
import type { Run } from './run-program.js';

/** Apps disagree on how many presses delete these. */
const UNCOUNTABLE = /[\p{Cc}\p{Cf}\p{M}\u{10000}-\u{10ffff}]/u;
/** The hook hears our own keys a little after they are sent. */
const COUNTED_WITHIN_MS = 250;

export interface Written {
  method: Method;
  /** Exactly what went in. */
  text: string;
  /** What was known of the text around it. */
  cursor: Cursor;
}

interface Inserted extends Omit<Written, 'method'> {
  /** The text as it was given, before it was fitted. Undefined once it has been taken back. */
  given: string | undefined;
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

/** In rich text, a browser turns a space at either end into one that does not break. */
const plainSpaces = (text: string): string => text.replaceAll('\u00a0', ' ');

const plus = async (presses: Promise<number | undefined>, ours: number): Promise<number | undefined> => {
  const count = await presses;
  return count === undefined ? undefined : count + ours;
};

/** The latest insertion. It can be taken back once, and tells what is before the cursor where an app does not. */
export class LastInsertion {
  private last: Inserted | undefined;

  constructor(
    private readonly driver: Driver,
    private readonly run: Run,
  ) {}

  /** Call just before any key is sent, and call what it returns once the text is in. */
  begin(given: string, target: Target, isTerminal: boolean): (written: Written) => void {
    this.forget();
    const before = this.presses();
    return ({ method, text, cursor }) => {
      const ours = { paste: 1, type: [...text].length, accessibility: 0, pane: 0 }[method];
      const isSeen = isTerminal || Boolean(this.driver.clipboard.watchReads);
      const arrived = method === 'paste' ? isSeen : method !== 'type';
      this.last = { given, text, cursor, target, isTerminal, arrived, presses: plus(before, ours) };
    };
  }

  forget(): void {
    this.last = undefined;
  }

  /** The text around the cursor as we left it. Nothing is known after a key or a click, or where those are not heard. */
  async cursorIn(target: Target): Promise<Cursor> {
    const { last } = this;
    if (!last || placeOf(last.target) !== placeOf(target)) return {};
    const counts = Promise.all([last.presses, this.presses()]);
    const [expected, presses] = (await within(PRESSES_WAIT_MS, counts)) ?? [];
    if (expected === undefined || presses !== expected) return {};
    const { beforeCursor, afterCursor } = last.cursor;
    const written = last.text ? ((beforeCursor ?? '') + last.text).slice(-NEARBY_CHARS) : beforeCursor;
    return { beforeCursor: written, afterCursor };
  }

  /**
   * Deletes what went in for `given`, and gives the text that is then around the cursor. With `despiteKeys`, a field
   * that shows the text is evidence enough: the key that asked for this may be one that we cannot tell from typing.
   */
  async takeBack(given: string, target: Target, { despiteKeys = false } = {}): Promise<Cursor> {
    const { last, driver } = this;
    if (last?.given?.trim() !== given.trim() || placeOf(last.target) !== placeOf(target))
      refuse('that text is not the latest that went in.');
    const { text, cursor } = last;
    // A refusal leaves the text in place, and the next take still has to follow it.
    last.given = undefined;
    if (text.length > NEARBY_CHARS) refuse(`the text is longer than ${NEARBY_CHARS} characters.`);
    if (UNCOUNTABLE.test(text)) refuse('the text has line breaks, emoji or combining marks.');
    const pane = target.pane ? openPane(target.pane, this.run) : undefined;
    if (!pane && !(await isReached(driver, target.window)))
      refuse('the focus has moved, or a modifier key is held.');
    await this.checkCursor(last, pane, despiteKeys);

    this.forget();
    const presses = plus(this.presses(), pane ? 0 : text.length);
    await (pane ? pane.backspace(text.length) : this.backspace(text.length, target, await presses));
    this.last = { ...last, text: '', presses };
    return cursor;
  }

  private async presses(): Promise<number | undefined> {
    return this.driver.keyboard.presses?.();
  }

  private async backspace(times: number, { window }: Target, pressesAfter = 0): Promise<void> {
    const { driver } = this;
    await driver.keyboard.prepare();
    for (let left = times; left > 0; left--) {
      if (!(await isReached(driver, window)))
        throw new SaywireError(
          'insertion_failed',
          'The focus moved, so only a part of the text was deleted.',
        );
      await driver.keyboard.press({ modifiers: [], key: 'backspace' });
    }
    await pollUntil(async () => ((await this.presses()) ?? Infinity) >= pressesAfter, COUNTED_WITHIN_MS);
  }

  private async checkCursor(last: Inserted, pane: Pane | undefined, despiteKeys: boolean): Promise<void> {
    const before = pane ? await pane.beforeCursor?.() : await this.fieldBeforeCursor(last);
    if (before !== undefined && !plainSpaces(before).endsWith(plainSpaces(last.text)))
      refuse('the text is no longer just before the cursor.');
    // Keys pressed in other windows do not disturb a pane whose screen has been read.
    if ((pane || despiteKeys) && before) return;
    const [expected, presses] = await Promise.all([last.presses, this.presses()]);
    const hearsKeys = expected !== undefined && presses !== undefined;
    if (hearsKeys && presses !== expected) refuse('you have typed or clicked since.');
    if (before === undefined && !(hearsKeys && last.arrived))
      refuse('this app does not show what is before the cursor.');
  }

  private async fieldBeforeCursor({ target, isTerminal }: Inserted): Promise<string | undefined> {
    if (isTerminal) return undefined;
    const field = await this.driver.accessibility.read(target.window).catch(() => undefined);
    if (field?.secret !== false) return undefined;
    return field.selection ? '' : field.before;
  }
}
