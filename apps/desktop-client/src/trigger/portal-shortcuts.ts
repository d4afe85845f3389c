import { purposeOf, type Binding } from './bindings.js';
import type { Hotkey } from './hotkey.js';
import { isButton, modifierKind } from './keys.js';
import type { TriggerEvent } from './trigger.js';

export interface Shortcut {
  /** The desktop remembers the user's choice of key by this. */
  id: string;
  description: string;
  /** In the XDG shortcuts notation. Only a suggestion. */
  trigger?: string;
  pressed?: TriggerEvent;
  released?: TriggerEvent;
}

const MAIN_FALLBACK = 'CTRL+ALT+space';
const KEYSYMS: Record<string, string> = {
  enter: 'Return',
  backspace: 'BackSpace',
  quote: 'apostrophe',
  backquote: 'grave',
  pageup: 'Page_Up',
  pagedown: 'Page_Down',
  capslock: 'Caps_Lock',
  numlock: 'Num_Lock',
  scrolllock: 'Scroll_Lock',
  printscreen: 'Print',
};
const CAPITALISED = /^(f\d+|tab|insert|delete|home|end|up|down|left|right|pause|menu)$/;

/** The notation has no mouse buttons, and no modifiers on their own. */
function toTrigger(keys: Hotkey): string | undefined {
  const key = keys.at(-1)!;
  if (modifierKind(key) || isButton(key)) return undefined;
  const modifiers = keys
    .slice(0, -1)
    .map((held) => modifierKind(held)!.toUpperCase().replace('SUPER', 'LOGO'));
  const keysym = KEYSYMS[key] ?? (CAPITALISED.test(key) ? key[0]!.toUpperCase() + key.slice(1) : key);
  return [...new Set(modifiers), keysym].join('+');
}

export function shortcutsFor(bindings: Binding[]): Shortcut[] {
  const bound = bindings.map((binding): Shortcut => {
    const { keys, action, mode } = binding;
    const description = `Saywire: ${purposeOf(binding)}`;
    const trigger = toTrigger(keys);
    const released = { type: 'up' } as const;
    if (action === 'assistant')
      return { id: action, description, trigger, pressed: { type: 'down', assistant: true }, released };
    if (action !== 'dictate') return { id: action, description, trigger, released: { type: action } };
    return mode
      ? { id: `mode-${mode}`, description, trigger, pressed: { type: 'down', mode }, released }
      : { id: action, description, trigger: trigger ?? MAIN_FALLBACK, pressed: { type: 'down' }, released };
  });
  // Esc alone would be taken from every app.
  const cancel = { id: 'cancel', description: 'Saywire: cancelling', trigger: 'CTRL+ALT+SHIFT+space' };
  return [...bound, { ...cancel, pressed: { type: 'escape' } }];
}
