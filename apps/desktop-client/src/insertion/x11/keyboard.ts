import { setTimeout as sleep } from 'node:timers/promises';
import { SaywireError } from '@saywire/protocol';
import type { XSession } from '../../platform/x11.js';
import { holdKeys, type Chord } from '../chord.js';
import type { Keyboard, Levels } from '../driver.js';
import { characterOf, keysymOf, linuxKey, linuxKeys, type LinuxKey } from '../linux/keysyms.js';
import type { Reconnecting } from '../reconnecting.js';

/** Shift, Control, Alt, Super and AltGr; not Caps Lock or Num Lock. */
const HELD_MASK = 0b1100_1101;
const CAPS_LOCK = 0b10;
const CORE_KEYBOARD = 0x100;
const KERNEL_CODE_OFFSET = 8;
/** Up to F12, the kernel's codes are the PC's scan codes. */
const LAST_SHARED_CODE = 88;
/** Where a row has the first layout's characters for AltGr. */
const ALT_GR_COLUMN = 4;
/** An app looks a key up when it gets round to it, and nothing tells us when that is. */
const REBIND_PAUSE_MS = 200;

interface Layout {
  x: XSession;
  xkb: object;
  capsLock: boolean;
  /** Which of the user's layouts is active. */
  group: number;
  /** The active layout's column in `rows`; the next one is with Shift. Undefined past the second layout. */
  column: number | undefined;
  /** Keysyms by keycode. */
  rows: Map<number, number[]>;
  hold(keycodes: number[]): Promise<void>;
}

const find = ({ rows }: Layout, keysym: number, column: number | undefined): number | undefined =>
  column === undefined ? undefined : [...rows].find(([, row]) => row[column] === keysym)?.[0];

/** Where the user would press the key: in the active layout, else in another, else where a US keyboard has it. */
const keycodeOf = (layout: Layout, { keysym, code }: LinuxKey): number =>
  find(layout, keysym, layout.column) ??
  find(layout, keysym, 0) ??
  find(layout, keysym, 2) ??
  code + KERNEL_CODE_OFFSET;

/**
 * Keys through XTEST, with the layout read afresh each time. nut-js cannot do this on X11: it garbles typed
 * text, and a letter that the layout lacks ends the whole process with Ctrl still down.
 */
export class XKeyboard implements Keyboard {
  /** Unused keycodes that we have given a character, oldest first. */
  readonly #borrowed = new Map<number, number>();

  constructor(private readonly session: Reconnecting<XSession>) {}

  async prepare(): Promise<[object, object]> {
    const x = await this.session.get();
    return [await x.extension('xtest'), await x.extension('xkb')];
  }

  async modifiersHeld(): Promise<boolean> {
    const x = await this.session.get();
    return ((await x.ask<{ keyMask: number }>('QueryPointer', [x.root])).keyMask & HELD_MASK) !== 0;
  }

  async press(chord: Chord): Promise<void> {
    const layout = await this.#layout();
    const { x, xkb, group } = layout;
    const lockGroup = (number: number): void =>
      x.send('LatchLockState', [CORE_KEYBOARD, 0, 0, true, number, 0, 0, false, 0], xkb);
    // Apps disagree on which Cyrillic key stands for V, so a Latin layout is made the active one for the chord.
    const has = (column: number | undefined): boolean =>
      find(layout, linuxKey(chord.key).keysym, column) !== undefined;
    const latin =
      chord.key.length > 1 || has(layout.column) ? undefined : [0, 1].find((other) => has(other * 2));
    if (latin !== undefined) lockGroup(latin);
    try {
      await layout.hold(linuxKeys(chord).map((key) => keycodeOf(layout, key)));
    } finally {
      if (latin !== undefined) lockGroup(group);
    }
    await x.sync();
  }

  async type(text: string, check?: () => Promise<void>): Promise<void> {
    const layout = await this.#layout();
    const { x, xkb, column, capsLock } = layout;
    const lockCaps = (mask: number): void =>
      x.send('LatchLockState', [CORE_KEYBOARD, CAPS_LOCK, mask, false, 0, 0, 0, false, 0], xkb);
    const shift = keycodeOf(layout, linuxKey('shift'));
    const inUse = new Set<number>();
    if (capsLock) lockCaps(0);
    try {
      for (const keysym of [...text].map(keysymOf)) {
        await check?.();
        const plain = find(layout, keysym, column);
        const shifted = column === undefined ? undefined : find(layout, keysym, column + 1);
        const keycode = plain ?? shifted ?? (await this.#borrow(layout, keysym, inUse));
        inUse.add(keycode);
        await layout.hold(!plain && shifted ? [shift, keycode] : [keycode]);
        await x.sync();
      }
    } finally {
      if (capsLock) lockCaps(CAPS_LOCK);
    }
  }

  async characterAt(code: number, { shift, altGr }: Levels): Promise<string | undefined> {
    const { rows, column, capsLock } = await this.#layout();
    if (code > LAST_SHARED_CODE || column === undefined || (altGr && column > 0)) return undefined;
    const row = rows.get(code + KERNEL_CODE_OFFSET)!.slice(altGr ? ALT_GR_COLUMN : column);
    const [plain, shifted = plain] = row.slice(0, 2).map(characterOf);
    const isLocked = capsLock && plain?.toUpperCase() === shifted;
    return shift === isLocked ? plain : shifted;
  }

  /** Puts a character that the layout lacks on a keycode that no key has. */
  async #borrow({ x, rows }: Layout, keysym: number, inUse: Set<number>): Promise<number> {
    const ours = [...this.#borrowed].filter(([keycode, given]) => rows.get(keycode)![0] === given);
    const already = ours.find(([, given]) => given === keysym);
    if (already) return already[0];
    const unused = [...rows].findLast(([keycode, row]) => keycode > KERNEL_CODE_OFFSET && !row.some(Boolean));
    const keycode = (unused ?? ours[0])?.[0];
    if (!keycode)
      throw new SaywireError('insertion_failed', 'The keyboard layout has no room to type this text.');
    if (inUse.has(keycode)) {
      await sleep(REBIND_PAUSE_MS);
      inUse.clear();
    }
    const row = [keysym, keysym, keysym, keysym];
    await x.ask('ChangeKeyboardMapping', [keycode, row.length, row]);
    rows.set(keycode, row);
    this.#borrowed.delete(keycode);
    this.#borrowed.set(keycode, keysym);
    return keycode;
  }

  async #layout(): Promise<Layout> {
    const x = await this.session.get();
    const [xtest, xkb] = await this.prepare();
    const { min_keycode: first, max_keycode: last } = x.display;
    const [rows, { group, lockedMods }] = await Promise.all([
      x.ask<number[][]>('GetKeyboardMapping', [first, last - first + 1]),
      x.ask<{ group: number; lockedMods: number }>('GetState', [CORE_KEYBOARD], xkb),
    ]);
    return {
      x,
      xkb,
      capsLock: (lockedMods & CAPS_LOCK) !== 0,
      group,
      column: group < 2 ? group * 2 : undefined,
      rows: new Map(rows.map((row, index) => [first + index, row])),
      hold: (keycodes) =>
        holdKeys(keycodes, (keycode, down) =>
          x.send('FakeInput', [down ? 2 : 3, keycode, 0, 0, 0, 0], xtest),
        ),
    };
  }
}
