import { SaywireError } from '@saywire/protocol';
import { Bus, type Address } from '../../platform/bus.js';
import { within } from '../../platform/within.js';
import type { AppWindow } from '../desktop.js';
import type { Accessibility, Field } from '../driver.js';
import { reconnecting, type Reconnecting } from '../reconnecting.js';
import { rangeOf, textAround, type Range } from './field-text.js';
import { face, findFocusedNode, STATE, statesOf, type Node } from './focused-node.js';

export const ACCESSIBILITY_BUS: Address = ['org.a11y.Bus', '/org/a11y/bus', 'org.a11y.Bus'];
const ROLE = { passwordText: 40, terminal: 60 };
/** A paste is the next best thing, so a slow search is not waited for. */
const SEARCH_WAIT_MS = 30;

async function isSecret(bus: Bus, node: Node): Promise<boolean> {
  return Object.values(ROLE).includes(await bus.call<number>(face(node, 'Accessible'), 'GetRole'));
}

/** A search for a window's focused field, which may still be under way. */
interface Search {
  windowId: string | undefined;
  node: Promise<Node | undefined>;
}

export class AtSpi implements Accessibility {
  readonly #bus: Reconnecting<Bus>;
  #found: Search | undefined;

  constructor(session: Reconnecting<Bus>) {
    this.#bus = reconnecting(async (onLost) => {
      const bus = await session.get();
      // Asking for the address would start the service, which no running app would then be using.
      if (!(await bus.isRunning(ACCESSIBILITY_BUS[0]))) throw new Error('Accessibility is off.');
      return Bus.open(await bus.call<string>(ACCESSIBILITY_BUS, 'GetAddress'), onLost);
    });
  }

  prepare(window: AppWindow | undefined): void {
    this.#search(window);
  }

  #search(window: AppWindow | undefined): Search {
    const node = this.#bus
      .get()
      .then((bus) => findFocusedNode(bus, window))
      .catch(() => undefined);
    return (this.#found = { windowId: window?.id, node });
  }

  async read(window: AppWindow | undefined): Promise<Field | undefined> {
    const node = await this.#search(window).node;
    if (!node) return undefined;
    const bus = await this.#bus.get();
    if (await isSecret(bus, node)) return { secret: true };
    const range = await rangeOf(bus, node).catch(() => undefined);
    if (!range) return undefined;
    const [has, around] = await Promise.all([statesOf(bus, node), textAround(bus, node, range)]);
    // A page that has the focus has a cursor too, but nothing can be written there.
    return has(STATE.editable)
      ? { secret: false, ...around }
      : { secret: false, selection: around?.selection };
  }

  async insert(window: AppWindow | undefined, text: string): Promise<boolean> {
    const searching =
      this.#found && this.#found.windowId === window?.id ? this.#found.node : this.#search(window).node;
    const node = await within(SEARCH_WAIT_MS, searching);
    const range = node && (await this.#editableRange(node).catch(() => undefined));
    if (!range) return false;
    const bus = await this.#bus.get();
    const editable = face(node, 'EditableText');
    try {
      await bus.call(editable, 'InsertText', 'isi', range.end, text, Buffer.byteLength(text));
      // The call reports success whatever the field did.
      const added = (await bus.property<number>(face(node, 'Text'), 'CharacterCount')) - range.length;
      if (added <= 0) return false;
      if (range.start < range.end) await bus.call(editable, 'DeleteText', 'ii', range.start, range.end);
      await bus.call(face(node, 'Text'), 'SetCaretOffset', 'i', range.start + added);
      return true;
    } catch (cause) {
      throw new SaywireError('insertion_failed', 'The app stopped answering, and may not have the text.', {
        cause,
      });
    }
  }

  async close(): Promise<void> {
    (await this.#bus.release())?.close();
  }

  async #editableRange(node: Node): Promise<Range | undefined> {
    const bus = await this.#bus.get();
    const [has, secret, faces, toolkit, range] = await Promise.all([
      statesOf(bus, node),
      isSecret(bus, node),
      bus.call<string[]>(face(node, 'Accessible'), 'GetInterfaces'),
      bus.property<string>(face([node[0], '/org/a11y/atspi/accessible/root'], 'Application'), 'ToolkitName'),
      rangeOf(bus, node),
    ]);
    const editable =
      has(STATE.focused) && has(STATE.editable) && faces.includes('org.a11y.atspi.EditableText');
    // Toolkits disagree on whether the text's length is in bytes or characters. GTK's is known.
    return editable && !secret && /^gtk/i.test(toolkit) ? range : undefined;
  }
}
