import type { Chord } from './chord.js';
import type { AppWindow, Notice } from './desktop.js';

export type DriverName = 'x11' | 'wayland' | 'macos' | 'windows';

/** Formats that would take a saved clipboard past this are left out. */
export const MAX_CLIPBOARD_BYTES = 64 * 2 ** 20;
export const NEARBY_CHARS = 500;

export interface Clipboard {
  /** Differs after every change, whoever made it. */
  stamp(): Promise<string>;
  /** Reads every format, and gives the function that puts them back. */
  save(): Promise<() => Promise<void>>;
  /** Gives the new stamp. Clipboard managers are asked to pass over `transient` text. */
  write(text: string, transient: boolean): Promise<string>;
  readText(): Promise<string | undefined>;
  /** Where the system reports reads. Gives the function that ends the watch. */
  watchReads?(window: AppWindow | undefined, onRead: (byThatWindow: boolean) => void): () => void;
}

export interface Levels {
  shift: boolean;
  altGr: boolean;
}

export interface Keyboard {
  /** Does whatever is slow or asks the user. Rejects when no key can be sent. */
  prepare(): Promise<unknown>;
  modifiersHeld(): Promise<boolean>;
  press(chord: Chord): Promise<void>;
  /** `check` is awaited every few characters, and ends the typing by rejecting. */
  type(text: string, check?: () => Promise<void>): Promise<void>;
  /** What the key with this PC scan code types now. A dead key gives its combining mark. */
  characterAt?(code: number, held: Levels): Promise<string | undefined>;
  /** Rises by one with each click and each key, ours too, but no modifier or hotkey. Undefined where keys are not heard. */
  presses?(): Promise<number | undefined>;
}

export interface Windows {
  active(): Promise<AppWindow | undefined>;
  /** The app's window at this point of the screen. Undefined for a menu, a panel or the background. */
  at?(x: number, y: number): Promise<AppWindow | undefined>;
  /** Those of apps, on every workspace that the system tells of. */
  list(): Promise<AppWindow[]>;
  /** Asks for the focus, which may come later or never. */
  activate(window: AppWindow): Promise<void>;
  /** A JPEG image of the window, which has the focus. */
  screenshot(window: AppWindow): Promise<Buffer | undefined>;
}

export type Field = { secret: true } | { secret: false; before?: string; after?: string; selection?: string };

export interface Accessibility {
  /** Starts to look for the focused field, where that is slow. */
  prepare?(window: AppWindow | undefined): void;
  /** Undefined when the app does not tell. */
  read(window: AppWindow | undefined): Promise<Field | undefined>;
  /** False when the field was left untouched. Rejects when that is not known. */
  insert(window: AppWindow | undefined, text: string): Promise<boolean>;
}

/** How windows, keys and the clipboard are reached on one system: X11, Wayland, macOS or Windows. It makes no decisions. */
export interface Driver {
  name: DriverName;
  clipboard: Clipboard;
  /** The selection that Shift+Insert pastes in Linux terminals. */
  primary?: Clipboard;
  keyboard: Keyboard;
  windows: Windows;
  accessibility: Accessibility;
  notify(notice: Notice): Promise<void>;
  close(): Promise<void>;
}
