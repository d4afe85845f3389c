export const MODIFIER_KINDS = ['ctrl', 'alt', 'shift', 'super'] as const;
export type ModifierKind = (typeof MODIFIER_KINDS)[number];

const inARow = (firstCode: number, names: Iterable<string>): [number, string][] =>
  [...names].map((name, index) => [firstCode + index, name]);
const functionKeys = (first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => `f${first + index}`);

/** Our name for each of uiohook's key codes, which are PC scan codes: places on a US keyboard. */
export const KEY_NAMES: ReadonlyMap<number, string> = new Map([
  ...inARow(0x01, ['escape', ...'1234567890', 'minus', 'equal', 'backspace', 'tab']),
  ...inARow(0x10, [...'qwertyuiop', 'bracketleft', 'bracketright', 'enter', 'leftctrl']),
  ...inARow(0x1e, [...'asdfghjkl', 'semicolon', 'quote', 'backquote', 'leftshift', 'backslash']),
  ...inARow(0x2c, [...'zxcvbnm', 'comma', 'period', 'slash', 'rightshift']),
  ...inARow(0x38, ['leftalt', 'space', 'capslock', ...functionKeys(1, 10), 'numlock', 'scrolllock']),
  ...inARow(0x57, functionKeys(11, 12)),
  ...inARow(0x5b, functionKeys(13, 15)),
  ...inARow(0x63, functionKeys(16, 24)),
  ...inARow(0xe37, ['printscreen', 'rightalt']),
  ...inARow(0xe51, ['pagedown', 'insert', 'delete']),
  ...inARow(0xe5b, ['leftsuper', 'rightsuper', 'menu']),
  [0xe1d, 'rightctrl'],
  [0xe45, 'pause'],
  [0xe47, 'home'],
  [0xe49, 'pageup'],
  [0xe4f, 'end'],
  [0xe048, 'up'],
  [0xe04b, 'left'],
  [0xe04d, 'right'],
  [0xe050, 'down'],
]);

/** The middle button and the two side buttons, by uiohook's numbers. */
export const BUTTON_NAMES: ReadonlyMap<number, string> = new Map(inARow(3, ['mouse3', 'mouse4', 'mouse5']));

export const PUNCTUATION: ReadonlyMap<string, string> = new Map([
  ['-', 'minus'],
  ['=', 'equal'],
  ['[', 'bracketleft'],
  [']', 'bracketright'],
  [';', 'semicolon'],
  ["'", 'quote'],
  ['`', 'backquote'],
  ['\\', 'backslash'],
  [',', 'comma'],
  ['.', 'period'],
  ['/', 'slash'],
]);
const TYPING_KEYS = new Set([...PUNCTUATION.values(), 'space', 'tab', 'enter', 'backspace', 'delete']);

/** "ctrl" for "ctrl", "leftctrl" and "rightctrl". Undefined for a key that is no modifier. */
export const modifierKind = (key: string): ModifierKind | undefined =>
  MODIFIER_KINDS.find((kind) => key.endsWith(kind));

export const isButton = (key: string): boolean => key.startsWith('mouse');

export const changesText = (key: string): boolean => key.length === 1 || TYPING_KEYS.has(key);

export const movesCursor = (key: string): boolean =>
  /^(up|down|left|right|home|end|pageup|pagedown)$/.test(key);

/** Whether pressing `key` gives a hotkey's `part`: "ctrl" stands for either side. */
export const gives = (key: string, part: string): boolean => key === part || modifierKind(key) === part;
