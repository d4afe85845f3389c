import { SaywireError } from '@saywire/protocol';
import { BUTTON_NAMES, gives, KEY_NAMES, MODIFIER_KINDS, modifierKind, PUNCTUATION } from './keys.js';

const MAX_HOTKEY_CHARS = 100;

/** Key names: the modifiers in a fixed order, then at most one other key or button. */
export type Hotkey = readonly string[];

const KNOWN = new Set([...KEY_NAMES.values(), ...BUTTON_NAMES.values(), ...MODIFIER_KINDS]);
const ALIASES = new Map([
  ['altgr', 'rightalt'],
  ['esc', 'escape'],
  ['return', 'enter'],
  ['ins', 'insert'],
  ['del', 'delete'],
  ['pgup', 'pageup'],
  ['pgdn', 'pagedown'],
  ['spacebar', 'space'],
  ['contextmenu', 'menu'],
  ['print', 'printscreen'],
  ['break', 'pause'],
  ['grave', 'backquote'],
  ['mousemiddle', 'mouse3'],
  ['mouseback', 'mouse4'],
  ['mouseforward', 'mouse5'],
]);
const REFUSED = new Map([
  ['escape', 'Esc cancels a take'],
  ['fn', 'the system does not report the Fn key'],
  ['globe', 'the system does not report the Globe key'],
  ['mouse1', 'the left button is needed for clicking'],
  ['mouse2', 'the right button is needed for clicking'],
]);
const EXAMPLES = 'Use a key such as "Right Ctrl", "F13", "Ctrl+Alt+Space" or "Mouse4".';

/** Also reads the names that browsers and X11 use, such as "ControlRight", "KeyD" and "Control_R". */
export function keyName(written: string): string {
  const name = (PUNCTUATION.get(written) ?? written)
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace(/^(key|digit|arrow)(?=.)/, '')
    .replace('control', 'ctrl')
    .replace(/option|opt/, 'alt')
    .replace(/command|cmd|meta|windows|win/, 'super');
  const [, before, kind, after] =
    /^(left|right|l|r)?(ctrl|alt|shift|super)(left|right|l|r)?$/.exec(name) ?? [];
  const side = before ?? after;
  if (kind && side && !(before && after)) return (side.startsWith('l') ? 'left' : 'right') + kind;
  return ALIASES.get(name) ?? name;
}

const rank = (key: string): number => {
  const kind = modifierKind(key);
  return kind ? MODIFIER_KINDS.indexOf(kind) : MODIFIER_KINDS.length;
};

export function parseHotkey(text: string): Hotkey {
  const refuse = (cause: string): never => {
    throw new SaywireError('bad_settings', `${cause}. ${EXAMPLES}`);
  };
  if (text.length > MAX_HOTKEY_CHARS) refuse(`A hotkey has at most ${MAX_HOTKEY_CHARS} characters`);
  const keys = text
    .normalize('NFKC')
    .split('+')
    .map((part) => {
      const written = part.trim();
      const name = keyName(written);
      if (!written) refuse(`A key is missing in "${text}"`);
      if (REFUSED.has(name)) refuse(`"${written}" cannot be used: ${REFUSED.get(name)}`);
      if (!KNOWN.has(name))
        refuse(`"${written}" is not the name of a key, and a chord's keys are joined by +`);
      return name;
    });
  if (keys.some((key, at) => keys.some((other, otherAt) => at !== otherAt && gives(key, other))))
    refuse(`"${text}" names a key twice`);
  if (keys.filter((key) => !modifierKind(key)).length > 1)
    refuse(`"${text}" has more than one key besides Ctrl, Alt, Shift and Super`);
  return keys.sort((a, b) => rank(a) - rank(b) || a.localeCompare(b));
}

const PLATFORM_NAMES: Record<string, Record<string, string>> = {
  darwin: { alt: 'option', super: 'command' },
  win32: { super: 'win' },
};

/** As it is printed on this system's keyboards. `parseHotkey` reads it back. */
export function formatHotkey(hotkey: Hotkey, platform: string): string {
  return hotkey
    .map((key) =>
      key
        .replace(/^(left|right|page|caps|num|scroll|print|bracket)(?=.)/, '$1 ')
        .replace(/alt|super/, (kind) => PLATFORM_NAMES[platform]?.[kind] ?? kind)
        .replace(/\b[a-z]/g, (letter) => letter.toUpperCase()),
    )
    .join('+');
}
