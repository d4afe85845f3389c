import { setTimeout as sleep } from 'node:timers/promises';
import { SaywireError, type PolishContext } from '@saywire/protocol';
import { kindOfApp, planFor, type Plan } from './app-rules.js';
import type { Backend } from './backend.js';
import type { Chord } from './chord.js';
import { deliver, readSelection, type DeliveryParts } from './deliver.js';
import type {
  AppWindow,
  Desktop,
  Insertion,
  InsertOptions,
  Notice,
  OpenPane,
  PressOptions,
  Target,
} from './desktop.js';
import { listPanes } from './list-panes.js';
import { openPane } from './panes.js';
import { Paster } from './paster.js';
import { checkCancelled, reachTarget, type Cancellation } from './reach-target.js';
import { readScreen } from './read-context.js';
import type { Run } from './run-program.js';
import { pressIn, typeIn } from './send-keys.js';
import type { InsertionSettings, PaneProgram } from './settings.js';
import { LastInsertion } from './take-back.js';
import { terminalText } from './terminal-text.js';

/** By then a pressed button has given its window the focus, and has not yet been released to close it. */
const FOCUS_FOLLOWS_MS = 40;

export interface SystemDesktopParts {
  backend: Backend;
  run: Run;
  /** Told of failures that no caller sees. The message never holds the user's text. */
  onProblem?: (message: string) => void;
}

/** The one insertion procedure, over any system's back end. */
export class SystemDesktop implements Desktop {
  readonly #backend: Backend;
  readonly #paster: Paster;
  readonly #last: LastInsertion;
  readonly #closing = new AbortController();
  #queue: Promise<unknown> = Promise.resolve();
  /** What is left of the last paste. Whatever comes next waits for it, or it could overtake or replace the text. */
  #afterPaste?: () => Promise<boolean>;

  constructor(
    public settings: InsertionSettings,
    private readonly parts: SystemDesktopParts,
  ) {
    this.#backend = parts.backend;
    this.#paster = new Paster(parts.backend);
    this.#last = new LastInsertion(parts.backend, parts.run);
  }

  configure(settings: InsertionSettings): void {
    this.settings = settings;
  }

  async findTarget(): Promise<Target> {
    const { pane, accessibility, restoreClipboard } = this.settings;
    if (pane) return { pane: await this.pinPane(pane).catch(() => pane) };
    const window = await this.#backend.windows.active().catch(this.#report);
    const plan = this.#plan({ window });
    if (plan.method !== 'copy') this.#backend.keyboard.prepare().catch(() => {});
    if (plan.method === 'paste' && restoreClipboard) this.#paster.prepare(plan).catch(() => {});
    if (plan.accessibility && accessibility) this.#backend.accessibility.prepare?.(window);
    return { window, mode: plan.mode, hint: plan.hint };
  }

  async readContext(target: Target): Promise<PolishContext> {
    const { window, pane, hint } = target;
    if (pane) return { app: pane.split(':')[0] };
    const readable = this.#plan(target).kind !== 'terminal';
    const screen = readable ? await readScreen(this.#backend, target, this.settings).catch(this.#report) : {};
    // A title is text from the screen too.
    const windowTitle = this.settings.nearbyText ? window?.title?.slice(0, 1000) : undefined;
    return { app: window?.app?.slice(0, 200), windowTitle, hint, ...screen };
  }

  readSelection(target: Target): Promise<string | undefined> {
    return this.#inTurn(() =>
      readSelection(this.#delivery, target, this.#plan(target).kind, this.#closing.signal),
    ).catch(this.#report);
  }

  insert(text: string, target: Target, options: InsertOptions = {}): Promise<Insertion> {
    return this.#inTurn(async () => {
      const plan = this.#plan(target, options.replacing !== undefined);
      const safe = target.pane || plan.kind === 'terminal' ? terminalText(text) : text;
      const noteInserted = this.#last.begin(safe, target, plan.kind === 'terminal');
      try {
        checkCancelled(options.signal);
        const order = {
          text: safe,
          target,
          plan,
          replacing: options.replacing,
          signal: this.#orClosing(options.signal),
        };
        const { method, afterPaste } = await deliver(this.#delivery, order);
        this.#afterPaste = afterPaste;
        noteInserted(method);
        return { outcome: 'inserted', method };
      } catch (error) {
        checkCancelled(options.signal);
        const reason = SaywireError.from(error).message;
        await this.#paster.copy(safe).catch((cause: unknown) => {
          const problem = SaywireError.from(cause).message;
          const message = problem === reason ? reason : `${reason} Nor could the text be copied: ${problem}`;
          throw new SaywireError('insertion_failed', message, { cause });
        });
        await this.#sayCopied(reason);
        return { outcome: 'copied', reason };
      }
    });
  }

  pressEnter = (target: Target): Promise<void> => this.press({ modifiers: [], key: 'enter' }, target);

  press(chord: Chord, target: Target, { signal, onSend }: PressOptions = {}): Promise<void> {
    return this.#inTurn(() => {
      this.#last.forget();
      return pressIn(target, chord, { ...this.parts, signal: this.#orClosing(signal), onSend });
    });
  }

  type(text: string, target: Target, signal: AbortSignal): Promise<void> {
    return this.#inTurn(() => {
      this.#last.forget();
      return typeIn(target, text, { ...this.parts, signal: this.#orClosing(signal) });
    });
  }

  characterAt: Desktop['characterAt'] = async (code, held) =>
    this.#backend.keyboard.characterAt?.(code, held);
  kindOf = (target: Target): Plan['kind'] =>
    target.pane ? 'terminal' : kindOfApp(target.window, this.settings.rules);

  takeBack(text: string, target: Target): Promise<void> {
    return this.#inTurn(() => this.#last.takeBack(text, target));
  }

  activeWindow(): Promise<AppWindow | undefined> {
    return this.#inTurn(() => this.#backend.windows.active()).catch(this.#report);
  }

  clickedWindow(x: number, y: number): Promise<AppWindow | undefined> {
    const { windows } = this.#backend;
    return (windows.at?.(x, y) ?? sleep(FOCUS_FOLLOWS_MS).then(() => windows.active())).catch(this.#report);
  }

  activateWindow(window: AppWindow, signal?: AbortSignal): Promise<void> {
    return this.#inTurn(() => reachTarget(this.#backend, window, this.#orClosing(signal)));
  }

  listWindows = (): Promise<AppWindow[]> => this.#backend.windows.list();
  listPanes = (program: PaneProgram): Promise<OpenPane[]> => listPanes(program, this.parts.run);
  pinPane = async (pane: string): Promise<string> => openPane(pane, this.parts.run).pin();

  copy(text: string): Promise<void> {
    return this.#inTurn(() => this.#paster.copy(text));
  }

  readClipboard(): Promise<string | undefined> {
    return this.#inTurn(() => this.#backend.clipboard.readText()).catch(this.#report);
  }

  async notify(notice: Notice): Promise<void> {
    await this.#backend.notify(notice).catch(this.#report);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#queue;
    await this.#backend.close().catch(this.#report);
  }

  get #delivery(): DeliveryParts {
    const { settings } = this;
    return {
      backend: this.#backend,
      paster: this.#paster,
      run: this.parts.run,
      settings,
      report: this.#report,
    };
  }

  #orClosing(signal: AbortSignal | undefined): Cancellation {
    const closing = this.#closing.signal;
    return {
      get aborted() {
        return closing.aborted || Boolean(signal?.aborted);
      },
    };
  }

  #plan({ window }: Target, replacing = false): Plan {
    return planFor(window, this.settings.rules, this.#backend.name, replacing);
  }

  #inTurn<T>(job: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(job);
    const finishPaste = async (): Promise<void> => {
      const finish = this.#afterPaste;
      this.#afterPaste = undefined;
      if (!finish || (await finish())) return;
      this.#last.forget();
      await this.#sayCopied('The app did not take the paste.');
    };
    this.#queue = result.then(finishPaste, () => {}).catch(this.#report);
    return result;
  }

  #sayCopied(reason: string): Promise<void> {
    return this.notify({ title: 'Text copied', body: `${reason} Paste the text where you want it.` });
  }

  readonly #report = (error: unknown): undefined =>
    void this.parts.onProblem?.(SaywireError.from(error).message);
}
