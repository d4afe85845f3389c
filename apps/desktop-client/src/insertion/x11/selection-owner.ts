import { SaywireError } from '@saywire/protocol';
import { PROPERTY_CHANGE_MASK, type Property, type XEvent, type XSession } from '../../platform/x11.js';

/** A selection's data by target. Both are atoms, so content is good for one X server only. */
export type Content = Map<number, Property>;

/** Below the 256 KB that one request can carry. Anything longer goes in pieces, by the INCR protocol. */
const PIECE_BYTES = 200_000;
const PROPERTY_DELETED = 1;
const WAKE_AFTER_MS = 50;
/** Bounded, as some apps ask for the formats all the time. */
const LONGEST_PASTE_MS = 5000;

/** X keeps no clipboard: the program that copied answers each program that pastes. This is that program's side. */
export class SelectionOwner {
  /** Undefined while the selection is someone else's. */
  #content?: Content;
  onRead?: (requestor: number) => void;
  onLost?: () => void;
  readonly #window: number;
  #since = 0;
  #wake?: NodeJS.Timeout;
  #lastRead?: { requestor: number; atMs: number };

  constructor(
    private readonly x: XSession,
    private readonly selection: number,
  ) {
    this.#window = x.createWindow();
    x.onEvent((event) => {
      if (event.selection !== selection) return;
      // Either can fail because the other app's window has gone, and then nobody waits for the answer.
      if (event.name === 'SelectionRequest') this.#answer(event).catch(() => {});
      if (event.name === 'SelectionClear') this.#checkOwner().catch(() => {});
    });
  }

  /** What we offer, if the selection is still ours. */
  async content(): Promise<Content | undefined> {
    return (await this.#checkOwner()) ? this.#content : undefined;
  }

  /** Empty content leaves the selection without an owner. */
  async own(content: Content): Promise<void> {
    const { x, selection } = this;
    // Touching a property is how one learns the server's time.
    const [name, type] = await Promise.all([x.atom('WM_NAME'), x.atom('STRING')]);
    const touched = x.nextEvent((event) => event.name === 'PropertyNotify' && event.wid === this.#window);
    x.send('ChangeProperty', [0, this.#window, name, type, 8, 'Saywire']);
    this.#since = (await touched)?.time ?? 0;
    this.#content = content;
    this.#lastRead = undefined;
    x.send('SetSelectionOwner', [content.size ? this.#window : 0, selection, this.#since]);
    if (!(await this.#checkOwner()) && content.size) {
      throw new SaywireError('insertion_failed', 'Another program took the clipboard.');
    }
  }

  async #checkOwner(): Promise<boolean> {
    const content = this.#content;
    if ((await this.x.ask<number>('GetSelectionOwner', [this.selection])) === this.#window) return true;
    if (this.#content === content) this.#content = undefined;
    this.onLost?.();
    return false;
  }

  /**
   * Now and then Chromium sleeps on an answer until any other event reaches it. On a quiet desktop that would be the
   * restoring of the clipboard, and it would paste the old content. So the last answer is followed by an event that
   * means nothing.
   */
  #wakeSoon(wid: number, message_type: number): void {
    const event = { name: 'ClientMessage', wid, format: 32, message_type };
    clearTimeout(this.#wake);
    this.#wake = setTimeout(() => this.x.send('SendEvent', [wid, 0, 0, event]), WAKE_AFTER_MS).unref();
  }

  async #answer({ requestor, target, property, time }: XEvent): Promise<void> {
    const { x, selection, onRead } = this;
    const content = this.#content;
    const [targets, timestamp, atom, integer, incr, wake] = await Promise.all(
      ['TARGETS', 'TIMESTAMP', 'ATOM', 'INTEGER', 'INCR', '_SAYWIRE_WAKE'].map((name) => x.atom(name)),
    );
    this.#wakeSoon(requestor!, wake!);
    const into = property || target!;
    const put = (type: number, format: number, data: Buffer | number[]): void =>
      x.send('ChangeProperty', [0, requestor, into, type, format, data]);
    const reply = (property: number): void =>
      x.send('SendEvent', [
        requestor,
        0,
        0,
        { name: 'SelectionNotify', time, requestor, selection, target, property },
      ]);

    const value = content?.get(target!);
    if (content && target === targets) put(atom!, 32, [targets!, timestamp!, ...content.keys()]);
    else if (content && target === timestamp) put(integer!, 32, [this.#since]);
    else if (!value) return reply(0);
    else if (value.data.length <= PIECE_BYTES) put(value.type, value.format, value.data);
    else {
      x.send('ChangeWindowAttributes', [requestor, { eventMask: PROPERTY_CHANGE_MASK }]);
      put(incr!, 32, [value.data.length]);
      reply(into);
      const wasTaken = (event: XEvent): boolean =>
        event.wid === requestor && event.atom === into && event.state === PROPERTY_DELETED;
      for (let offset = 0; await x.nextEvent(wasTaken); offset += PIECE_BYTES) {
        put(value.type, value.format, value.data.subarray(offset, offset + PIECE_BYTES));
        onRead?.(requestor!);
        if (offset >= value.data.length) break;
      }
      return;
    }
    reply(into);
    if (value) this.#lastRead = { requestor: requestor!, atMs: performance.now() };
    if (this.#isPasting(requestor!)) onRead?.(requestor!);
  }

  /** Chromium reads the text early, asks for the formats a dozen times more, and gives up if they have changed. */
  #isPasting(requestor: number): boolean {
    const read = this.#lastRead;
    return read?.requestor === requestor && performance.now() - read.atMs < LONGEST_PASTE_MS;
  }
}
