import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import type { XSession } from '../../platform/x11.js';
import type { AppWindow } from '../desktop.js';
import type { Clipboard } from '../driver.js';
import type { Reconnecting } from '../reconnecting.js';
import { readContent, readTarget } from './read-selection.js';
import { SelectionOwner, type Content } from './selection-owner.js';

const KEEPER = fileURLToPath(new URL('../../../dist/insertion/x11/keep-clipboard.js', import.meta.url));
const ANY_OWNER_CHANGE = 0b111;

interface Attached {
  x: XSession;
  selection: number;
  owner: SelectionOwner;
}

export class XClipboard implements Clipboard {
  #attached?: { x: XSession; ready: Promise<Attached> };
  #changes = 0;
  #onRead?: (x: XSession, requestor: number) => void;

  constructor(
    private readonly session: Reconnecting<XSession>,
    private readonly name: 'CLIPBOARD' | 'PRIMARY',
  ) {}

  async stamp(): Promise<string> {
    await (await this.#attach()).x.sync();
    return String(this.#changes);
  }

  async save(): Promise<() => Promise<void>> {
    const { x, selection, owner } = await this.#attach();
    const content = (await owner.content()) ?? (await readContent(x, selection));
    return () => owner.own(content);
  }

  async write(text: string, transient: boolean): Promise<string> {
    const { x, owner } = await this.#attach();
    const utf8 = Buffer.from(text);
    const formats: Record<string, Buffer> = {
      UTF8_STRING: utf8,
      'text/plain;charset=utf-8': utf8,
      'text/plain': utf8,
    };
    if (!/[^\0-\xff]/.test(text)) formats.STRING = Buffer.from(text, 'latin1');
    // The one marker that Klipper, CopyQ, GPaste and others agree on.
    if (transient) formats['x-kde-passwordManagerHint'] = Buffer.from('secret');
    const content: Content = new Map();
    for (const [name, data] of Object.entries(formats)) {
      const type = await x.atom(name);
      content.set(type, { type, format: 8, data });
    }
    await owner.own(content);
    return String(this.#changes);
  }

  async readText(): Promise<string | undefined> {
    const { x, selection } = await this.#attach();
    return (await readTarget(x, selection, await x.atom('UTF8_STRING')))?.data.toString();
  }

  watchReads(window: AppWindow | undefined, onRead: (byThatWindow: boolean) => void): () => void {
    this.#onRead = (x, requestor) =>
      onRead(window !== undefined && x.sameClient(requestor, Number(window.id)));
    return () => (this.#onRead = undefined);
  }

  /** What we hold would vanish with us, so a small process takes it over until the next copy. */
  async handOver(env: NodeJS.ProcessEnv): Promise<void> {
    const content = await (await this.#attached?.ready)?.owner.content();
    if (!content) return;
    const keeper = spawn(process.execPath, [KEEPER], {
      env: { ...env, ELECTRON_RUN_AS_NODE: '1' },
      stdio: ['pipe', 'pipe', 'ignore'],
      detached: true,
    });
    keeper.stdin.on('error', () => {}).end(serialize(content));
    await Promise.race([once(keeper.stdout, 'data'), once(keeper, 'exit')]);
    keeper.stdout.destroy();
    keeper.unref();
  }

  async #attach(): Promise<Attached> {
    const x = await this.session.get();
    if (this.#attached?.x !== x) this.#attached = { x, ready: this.#watch(x) };
    return this.#attached.ready;
  }

  async #watch(x: XSession): Promise<Attached> {
    const [selection, fixes] = await Promise.all([x.atom(this.name), x.extension('fixes')]);
    this.#changes++;
    x.send('SelectSelectionInput', [x.root, selection, ANY_OWNER_CHANGE], fixes);
    x.onEvent((event) => {
      if (event.subtype !== undefined && event.selection === selection) this.#changes++;
    });
    const owner = new SelectionOwner(x, selection);
    owner.onRead = (requestor) => this.#onRead?.(x, requestor);
    return { x, selection, owner };
  }
}
