import { setTimeout as sleep } from 'node:timers/promises';
import { fitToCursor, SaywireError, type Cursor, type PolishContext } from '@saywire/protocol';
import { kindOfApp, planFor, type InsertionPlan } from './app-rules.js';
import type { Chord } from './chord.js';
import { CursorReader } from './cursor-reader.js';
import { deliver, readSelection, type DeliveryParts } from './deliver.js';
import type {
  AppWindow,
  Desktop,
  Insertion,
  InsertOptions,
  Method,
  Notice,
  OpenPane,
  PressOptions,
  Target,
} from './desktop.js';
import type { Driver } from './driver.js';
import { listPanes, openPane } from './panes.js';
import { Paster } from './paster.js';
import { checkCancelled, reachTarget, type Cancellation } from './reach-target.js';
import { readScreen } from './read-context.js';
import type { Run } from './run-program.js';
import { pressIn, typeIn } from './send-keys.js';
import type { InsertionSettings, PaneProgram } from './settings.js';
import { LastInsertion, type Written } from './take-back.js';
import { terminalText } from './terminal-text.js';

/** By then a pressed button has given its window the focus, and has not yet been released to close it. */
const FOCUS_FOLLOWS_MS = 40;

export interface SystemDesktopParts {
  driver: Driver;
  run: Run;
  /** Told of failures that no caller sees. The message never holds the user's text. */
  onProblem?: (message: string) => void;
}

/** The one insertion procedure, over any system's driver. */
export class SystemDesktop implements Desktop {
  readonly #driver: Driver;
  readonly #paster: Paster;
  readonly #last: LastInsertion;
  readonly #reader: CursorReader;
  readonly #closing = new AbortController();
  #queue: Promise<unknown> = Promise.resolve();
  /** What is left of the last paste. Whatever comes next waits for it, or it could overtake or replace the text. */
  #afterPaste?: () => Promise<boolean>;

  constructor(
    public settings: InsertionSettings,
    private readonly parts: SystemDesktopParts,
  ) {
    this.#driver = parts.driver;
    this.#paster = new Paster(parts.driver);
    this.#last = new LastInsertion(parts.driver, parts.run);
    this.#reader = new CursorReader(parts.driver);
  }

  configure(settings: InsertionSettings): void {
    this.settings = settings;
  }

  async findTarget(): Promise<Target> {
    const { pane, accessibility, restoreClipboard } = this.settings;
    if (pane) return { pane: await this.pinPane(pane).catch(() => pane) };
    const window = await this.#driver.windows.active().catch(this.#report);
    const plan = this.#plan({ window });
    // These two only save time later. The insertion does them again, and reports a failure then.
    if (plan.method !== 'copy') this.#driver.keyboard.prepare().catch(() => {});
    if (plan.method === 'paste' && restoreClipboard) this.#paster.prepare(plan).catch(() => {});
    if (plan.accessibility && accessibility) this.#driver.accessibility.prepare?.(window);
    this.#reader.forget();
    return { window, mode: plan.mode, hint: plan.hint, appKind: plan.appKind, skipRules: plan.skipRules };
  }

  prepareFit(target: Target): void {
    const { kind, method, skipRules } = this.#plan(target);
    if (target.pane || kind === 'terminal' || method === 'copy' || skipRules?.includes('cursor')) return;
    // Behind any paste that the app has yet to take, but holding up nothing itself.
    this.#queue.then(() => this.#reader.prepare(target.window)).catch(this.#report);
  }

  async readContext(target: Target): Promise<PolishContext> {
    const { window, pane, hint } = target;
    if (pane) return { app: pane.split(':')[0] };
    const readable = this.#plan(target).kind !== 'terminal';
    const screen = readable ? await readScreen(this.#driver, target, this.settings).catch(this.#report) : {};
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
      try {
        checkCancelled(options.signal);
        return { outcome: 'inserted', method: await this.#write(text, target, options) };
      } catch (error) {
        checkCancelled(options.signal);
        const reason = SaywireError.from(error).message;
        const safe = this.kindOf(target) === 'terminal' ? terminalText(text) : text;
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
      this.#forget();
      return pressIn(target, chord, { ...this.parts, signal: this.#orClosing(signal), onSend });
    });
  }

  type(text: string, target: Target, signal: AbortSignal): Promise<void> {
    return this.#inTurn(() => {
      this.#forget();
      return typeIn(target, text, { ...this.parts, signal: this.#orClosing(signal) });
    });
  }

  characterAt: Desktop['characterAt'] = async (code, held) => this.#driver.keyboard.characterAt?.(code, held);
  kindOf = (target: Target): InsertionPlan['kind'] =>
    target.pane ? 'terminal' : kindOfApp(target.window, this.settings.rules);

  takeBack(text: string, target: Target): Promise<void> {
    return this.#inTurn(async () => {
      await this.#last.takeBack(text, target).finally(() => this.#reader.forget());
    });
  }

  activeWindow(): Promise<AppWindow | undefined> {
    return this.#inTurn(() => this.#driver.windows.active()).catch(this.#report);
  }

  clickedWindow(x: number, y: number): Promise<AppWindow | undefined> {
    const { windows } = this.#driver;
    return (windows.at?.(x, y) ?? sleep(FOCUS_FOLLOWS_MS).then(() => windows.active())).catch(this.#report);
  }

  activateWindow(window: AppWindow, signal?: AbortSignal): Promise<void> {
    return this.#inTurn(() => reachTarget(this.#driver, window, this.#orClosing(signal)));
  }

  listWindows = (): Promise<AppWindow[]> => this.#driver.windows.list();
  listPanes = (program: PaneProgram): Promise<OpenPane[]> => listPanes(program, this.parts.run);
  pinPane = async (pane: string): Promise<string> => openPane(pane, this.parts.run).pin();

  copy(text: string): Promise<void> {
    return this.#inTurn(() => this.#paster.copy(text));
  }

  readClipboard(): Promise<string | undefined> {
    return this.#inTurn(() => this.#driver.clipboard.readText()).catch(this.#report);
  }

  notify(notice: Notice): void {
    this.#driver.notify(notice).catch(this.#report);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#queue;
    await this.#driver.close().catch(this.#report);
  }

  async #write(text: string, target: Target, options: InsertOptions): Promise<Method> {
    const { replacing, inPlaceOf } = options;
    const signal = this.#orClosing(options.signal);
    const plan = this.#plan(target, replacing !== undefined);
    const isTerminal = this.kindOf(target) === 'terminal';
    const fit = plan.skipRules?.includes('cursor') ? undefined : options.fit;
    let cursor: Cursor | undefined;
    if (inPlaceOf !== undefined) {
      if (!target.pane) await reachTarget(this.#driver, target.window, signal);
      cursor = await this.#last.takeBack(inPlaceOf, target, { despiteKeys: true });
      // Text that went through accessibility could overtake the backspaces.
      plan.accessibility = false;
    }
    let noteInserted: ((written: Written) => void) | undefined;
    const write = async (): Promise<string> => {
      cursor ??= fit ? await this.#findCursor(target, plan) : {};
      checkCancelled(signal);
      noteInserted = this.#last.begin(text, target, isTerminal);
      const appKind = isTerminal ? 'terminal' : plan.appKind;
      const fitted = fit ? fitToCursor({ text, ...fit }, { ...cursor, appKind }) : text;
      return isTerminal ? terminalText(fitted) : fitted;
    };
    const request = { write, target, plan, replacing, signal };
    const { afterPaste, ...sent } = await deliver(this.#delivery, request).finally(() =>
      this.#reader.forget(),
    );
    this.#afterPaste = afterPaste;
    noteInserted?.({ ...sent, cursor: cursor ?? {} });
    return sent.method;
  }

  /** What the app shows around the cursor, or else what we last left there. */
  async #findCursor(target: Target, { kind }: InsertionPlan): Promise<Cursor> {
    if (target.pane) {
      const pane = openPane(target.pane, this.parts.run);
      return (await pane.aroundCursor?.().catch(this.#report)) ?? this.#last.cursorIn(target);
    }
    const field = kind === 'terminal' ? undefined : await this.#reader.read(target.window);
    if (field?.secret) return {};
    // Code editors draw their text themselves, and take the keys in a hidden field that stays empty.
    const isShown = field?.before !== undefined && (kind !== 'code' || Boolean(field.before || field.after));
    return isShown ? { beforeCursor: field.before, afterCursor: field.after } : this.#last.cursorIn(target);
  }

  #forget(): void {
    this.#last.forget();
    this.#reader.forget();
  }

  get #delivery(): DeliveryParts {
    const { settings } = this;
    return {
      driver: this.#driver,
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

  #plan({ window }: Target, replacing = false): InsertionPlan {
    return planFor(window, this.settings.rules, this.#driver.name, replacing);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    const finishPaste = async (): Promise<void> => {
      const finish = this.#afterPaste;
      this.#afterPaste = undefined;
      if (!finish || (await finish())) return;
      this.#forget();
      await this.#sayCopied('The app did not take the paste.');
    };
    this.#queue = result.then(finishPaste, () => {}).catch(this.#report);
    return result;
  }

  #sayCopied(reason: string): Promise<void> {
    const body = `${reason} Paste the text where you want it.`;
    return this.#driver.notify({ title: 'Text copied', body }).catch(this.#report);
  }

  readonly #report = (error: unknown): undefined =>
    void this.parts.onProblem?.(SaywireError.from(error).message);
}
