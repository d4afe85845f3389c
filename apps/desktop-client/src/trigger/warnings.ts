import { bindingsOf, purposeOf } from './bindings.js';
import { formatHotkey, type Hotkey } from './hotkey.js';
import { changesText, gives, isButton, modifierKind, movesCursor } from './keys.js';
import type { HotkeySettings } from './settings.js';

export interface KeySystem {
  platform: string;
  /** Hotkeys belong to the compositor, which keeps them from the app. */
  wayland: boolean;
  keepsButtons: boolean;
}

const ON_PCS = {
  'alt+tab': 'switches windows',
  'alt+f4': 'closes the window',
  'alt+space': 'opens the window menu',
  'ctrl+space': 'switches the input method or completes code',
  'super+space': 'switches the keyboard layout',
  'alt+shift': 'switches the keyboard layout',
  'super+l': 'locks the screen',
  'super+d': 'shows the desktop',
  'ctrl+alt+delete': 'opens the log-out screen',
  'ctrl+shift+v': 'pastes in terminals',
  'shift+insert': 'pastes',
  super: 'opens the system menu',
  alt: 'opens the menu of many apps, or types accents as AltGr',
  printscreen: 'takes a screenshot',
  menu: 'opens the context menu',
  f1: 'opens help',
  f5: 'reloads the page',
  f11: 'switches to full screen',
  f12: 'opens developer tools',
};
const TAKEN: Record<string, Record<string, string>> = {
  linux: { ...ON_PCS, 'ctrl+alt+t': 'opens a terminal' },
  win32: { ...ON_PCS, 'super+h': 'starts voice typing', 'super+v': 'opens the clipboard history' },
  darwin: {
    'super+space': 'opens Spotlight',
    'super+tab': 'switches apps',
    'ctrl+space': 'switches the input source',
    'ctrl+alt+space': 'switches the input source',
    'ctrl+super+space': 'opens the emoji picker',
    'ctrl+super+q': 'locks the screen',
  },
};

function sideEffect(keys: Hotkey, { platform, wayland, keepsButtons }: KeySystem): string | undefined {
  const last = keys.at(-1)!;
  const kinds = keys.map((key) => modifierKind(key) ?? key);
  const modifiers = kinds.filter(modifierKind);
  const isMac = platform === 'darwin';
  if (wayland && (isButton(last) || modifierKind(last)))
    return "cannot be asked for on Wayland, so choose the key in your desktop's shortcut settings";
  if (isButton(last))
    return keepsButtons
      ? undefined
      : 'also reaches the app under the pointer: a browser may go back or forward';

  const taken = TAKEN[platform]?.[kinds.join('+')];
  if (taken) return `also ${taken}`;
  if (last === 'capslock' || last === 'numlock') return 'also changes what the keyboard types';
  if (changesText(last) && modifiers.every((kind) => kind === 'shift' || (isMac && kind === 'alt')))
    return wayland ? 'can no longer be typed' : 'also types into the app while it is held';
  if (last.length === 1 && modifiers.join() === (isMac ? 'super' : 'ctrl'))
    return 'is a shortcut in most apps';
  if (keys.length === 1 && /^(ctrl|leftctrl|(left|right)?shift|(left)?super|(left)?alt)$/.test(last))
    return 'is part of everyday typing, so the microphone will open often';
  if (keys.length === 1 && movesCursor(last)) return 'also moves the cursor';
  if (!wayland && !isMac && changesText(last)) return 'also reaches the app, and a terminal may type it';
  return undefined;
}

const alike = (a: Hotkey, b: Hotkey): boolean =>
  a.length === b.length && a.every((key, at) => gives(key, b[at]!) || gives(b[at]!, key));

export function hotkeyWarnings(settings: HotkeySettings, system: KeySystem): string[] {
  const bindings = bindingsOf(settings, system.platform);
  return bindings.flatMap((binding, at) => {
    const name = formatHotkey(binding.keys, system.platform);
    const earlier = bindings.slice(0, at).find(({ keys }) => alike(keys, binding.keys));
    if (earlier)
      return `${name} is set for both ${purposeOf(earlier)} and ${purposeOf(binding)}, and the first wins.`;
    const effect = sideEffect(binding.keys, system);
    return effect ? `${name} ${effect}.` : [];
  });
}
