import { SaywireError } from '@saywire/protocol';
import { holdKeys, type Chord } from '../chord.js';

type Nut = typeof import('@nut-tree-fork/nut-js');

/** With no pause at all macOS drops keys; the library's own 300 ms is longer than a whole paste may take. */
const KEY_PAUSE_MS = process.platform === 'darwin' ? 20 : 0;
const KEY_NAMES: Record<string, string> = {
  ctrl: 'LeftControl',
  shift: 'LeftShift',
  alt: 'LeftAlt',
  super: 'LeftSuper',
  enter: 'Return',
  pageup: 'PageUp',
  pagedown: 'PageDown',
  printscreen: 'Print',
  backquote: 'Grave',
  bracketleft: 'LeftBracket',
  bracketright: 'RightBracket',
};

export const nutKeyName = (name: string): string =>
  KEY_NAMES[name] ?? (/^\d/.test(name) ? `Num${name}` : name[0]!.toUpperCase() + name.slice(1));

export async function loadNut(): Promise<Nut> {
  try {
    const nut = await import('@nut-tree-fork/nut-js');
    nut.keyboard.config.autoDelayMs = 0;
    nut.providerRegistry.getKeyboard().setKeyboardDelay(KEY_PAUSE_MS);
    return nut;
  } catch (cause) {
    throw new SaywireError(
      'insertion_failed',
      'nut-js, which works the keys and the mouse, does not load. Install Saywire again.',
      { cause },
    );
  }
}

export async function pressWithNut({ modifiers, key }: Chord): Promise<void> {
  const { keyboard, Key } = await loadNut();
  const keys = [...modifiers, key].map((name) => Key[nutKeyName(name) as keyof typeof Key]);
  // In one call, since macOS wants the modifiers as flags on the key's own event.
  await holdKeys([keys], (all, down) => (down ? keyboard.pressKey(...all) : keyboard.releaseKey(...all)));
}

export async function focusWithNut(handle: number): Promise<void> {
  await (await loadNut()).providerRegistry.getWindow().focusWindow(handle);
}
