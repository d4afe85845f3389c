import { createRequire } from 'node:module';
import type { Chord } from '../chord.js';

/** Each key's X keysym, its name there, and the kernel's code for its place on a US keyboard. */
const NAMED_KEYS: Record<string, [keysym: number, name: string, code: number]> = {
  ctrl: [0xffe3, 'Control_L', 29],
  shift: [0xffe1, 'Shift_L', 42],
  alt: [0xffe9, 'Alt_L', 56],
  super: [0xffeb, 'Super_L', 125],
  insert: [0xff63, 'Insert', 110],
  backspace: [0xff08, 'BackSpace', 14],
  enter: [0xff0d, 'Return', 28],
  tab: [0xff09, 'Tab', 15],
  escape: [0xff1b, 'Escape', 1],
  delete: [0xffff, 'Delete', 111],
  home: [0xff50, 'Home', 102],
  left: [0xff51, 'Left', 105],
  up: [0xff52, 'Up', 103],
  right: [0xff53, 'Right', 106],
  down: [0xff54, 'Down', 108],
  pageup: [0xff55, 'Prior', 104],
  pagedown: [0xff56, 'Next', 109],
  end: [0xff57, 'End', 107],
  printscreen: [0xff61, 'Print', 99],
  menu: [0xff67, 'Menu', 127],
  space: [0x20, 'space', 57],
  minus: [0x2d, 'minus', 12],
  equal: [0x3d, 'equal', 13],
  bracketleft: [0x5b, 'bracketleft', 26],
  bracketright: [0x5d, 'bracketright', 27],
  semicolon: [0x3b, 'semicolon', 39],
  quote: [0x27, 'apostrophe', 40],
  backquote: [0x60, 'grave', 41],
  backslash: [0x5c, 'backslash', 43],
  comma: [0x2c, 'comma', 51],
  period: [0x2e, 'period', 52],
  slash: [0x2f, 'slash', 53],
};
const LETTER_ROWS = { '1234567890': 2, qwertyuiop: 16, asdfghjkl: 30, zxcvbnm: 44 };
const F1_KEYSYM = 0xffbe;
/** The combining marks of the dead keys, from dead_grave on. */
const DEAD_KEYS = '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328';
const DEAD_GRAVE_KEYSYM = 0xfe50;

interface KeysymEntry {
  code: number;
  description: string | null;
}

export interface LinuxKey {
  keysym: number;
  name: string;
  code: number;
}

export function keysymOf(character: string): number {
  const point = character.codePointAt(0)!;
  return point < 0x100 ? point : 0x1000000 + point;
}

/** Undefined for a key that types nothing. */
export function characterOf(keysym: number): string | undefined {
  if (keysym >= 0x20 && keysym < 0x100) return String.fromCodePoint(keysym);
  if (keysym >= 0x1000020 && keysym <= 0x110ffff) return String.fromCodePoint(keysym - 0x1000000);
  if (keysym >= DEAD_GRAVE_KEYSYM) return DEAD_KEYS[keysym - DEAD_GRAVE_KEYSYM];
  // Older alphabets have numbers of their own, which the library describes as "(а) CYRILLIC SMALL LETTER A".
  const { keySyms } = createRequire(import.meta.url)('x11') as { keySyms: Record<string, KeysymEntry> };
  const entry = Object.values(keySyms).find(({ code, description }) => code === keysym && description);
  return /^\((.)\)/u.exec(entry?.description ?? '')?.[1];
}

export function linuxKey(name: string): LinuxKey {
  const named = NAMED_KEYS[name];
  if (named) return { keysym: named[0], name: named[1], code: named[2] };
  const number = Number(/^f(\d+)$/.exec(name)?.[1]);
  if (number) {
    const code = number + (number <= 10 ? 58 : number <= 12 ? 76 : 170);
    return { keysym: F1_KEYSYM + number - 1, name: `F${number}`, code };
  }
  const [row, first] = Object.entries(LETTER_ROWS).find(([letters]) => letters.includes(name))!;
  return { keysym: keysymOf(name), name, code: first + row.indexOf(name) };
}

export const linuxKeys = ({ modifiers, key }: Chord): LinuxKey[] => [...modifiers, key].map(linuxKey);
