import type { AppKind, PolishContext, PolishResult, RuleFamily } from '@saywire/protocol';
import type { InsertionPlan } from './app-rules.js';
import type { Chord } from './chord.js';
import type { Levels } from './driver.js';
import type { InsertionSettings, PaneProgram } from './settings.js';

export interface AppWindow {
  /** The system's own name for the window. It lasts as long as the window does. */
  id: string;
  /** The window class, bundle id or program name. */
  app?: string;
  title?: string;
  pid?: number;
}

export interface OpenPane {
  /** Such as "tmux:%3". */
  pane: string;
  /** Its process or terminal device. */
  owner: string;
  /** The session in tmux, and elsewhere the working folder. */
  group: string;
  /** Its numbers in tmux, such as "1.0". */
  title: string;
}

/** Where a take's text goes, and what the app rules say about that place. Plain data. */
export interface Target {
  /** Missing where the desktop does not say which window has the focus, which is normal on GNOME's Wayland. */
  window?: AppWindow;
  /** A terminal pane, such as "tmux:%3", in place of a window. */
  pane?: string;
  /** The polish mode for this app. */
  mode?: string;
  hint?: string;
  appKind?: AppKind;
  /** The families of rules that an app rule switches off. */
  skipRules?: RuleFamily[];
}

export type Method = 'paste' | 'type' | 'accessibility' | 'pane';

export type Insertion =
  | { outcome: 'inserted'; method: Method }
  /** The text is on the clipboard instead, and a notification has said so. */
  | { outcome: 'copied'; reason: string };

export interface InsertOptions {
  /** Gives up, rejecting with `cancelled`, for as long as no key has been sent. */
  signal?: AbortSignal;
  /** Insert only while this text is still selected, and copy otherwise. */
  replacing?: string;
  /** Fits the text to what is around the cursor, unless the app's rule says not to. Left out, it goes in as it is. */
  fit?: Pick<PolishResult, 'keepsCase'>;
  /** Takes this text back first, as it was given to `insert`. Where that is not safe, the new text is only copied. */
  inPlaceOf?: string;
}

export interface PressOptions {
  /** Gives up for as long as no key has been sent. */
  signal?: AbortSignal;
  /** Called just before the keys go out. */
  onSend?(): void;
}

export interface Notice {
  title: string;
  body: string;
}

/** The user's windows, keyboard and clipboard. Whatever sends keys runs in the order of the calls. */
export interface Desktop {
  /** Call at key-down. It also saves the clipboard, so that `insert` need not wait for that. Never rejects. */
  findTarget(): Promise<Target>;
  /** The app, its hint and, where the user has opted in, nearby text and a screenshot. Never rejects. */
  readContext(target: Target): Promise<PolishContext>;
  /** Reads the text around the cursor ahead of an `insert` that fits. Call it as a take begins and as it ends. */
  prepareFit?(target: Target): void;
  /** Undefined when nothing is selected. It may have to wait for held modifiers to be released. Never rejects. */
  readSelection(target: Target): Promise<string | undefined>;
  /** Rejects only when cancelled, or when the text could not even be copied: the caller must then keep it. */
  insert(text: string, target: Target, options?: InsertOptions): Promise<Insertion>;
  /** Rejects when the target cannot be reached. */
  pressEnter(target: Target): Promise<void>;
  /** A pane takes only Enter. */
  press(chord: Chord, target: Target, options?: PressOptions): Promise<void>;
  /** One line, key by key. Rejects part of the way if `signal` aborts or the focus moves. */
  type(text: string, target: Target, signal: AbortSignal): Promise<void>;
  /** What the key with this PC scan code types. Undefined if nothing, or the system does not say. */
  characterAt(code: number, held: Levels): Promise<string | undefined>;
  kindOf(target: Target): InsertionPlan['kind'];
  /** Deletes what went in for `text`, if that was the latest insertion and is still before the cursor. Otherwise rejects with the reason. */
  takeBack(text: string, target: Target): Promise<void>;
  /** Once what is under way has been done. Never rejects. */
  activeWindow(): Promise<AppWindow | undefined>;
  /** The window that a button has just gone down in. Never rejects. */
  clickedWindow(x: number, y: number): Promise<AppWindow | undefined>;
  /** Rejects when the window does not get the focus. */
  activateWindow(window: AppWindow, signal?: AbortSignal): Promise<void>;
  listWindows(): Promise<AppWindow[]>;
  listPanes(program: PaneProgram): Promise<OpenPane[]>;
  /** The name by which `listPanes` knows that pane. Rejects if there is none. */
  pinPane(pane: string): Promise<string>;
  copy(text: string): Promise<void>;
  /** What the user copied, and never a take that is passing through. Never rejects. */
  readClipboard(): Promise<string | undefined>;
  /** Shows a notification if it can. A failure is only logged, as a notice of it would fail in turn. */
  notify(notice: Notice): void;
  configure(settings: InsertionSettings): void;
  /** Finishes what is under way, and puts the clipboard back. */
  close(): Promise<void>;
}
