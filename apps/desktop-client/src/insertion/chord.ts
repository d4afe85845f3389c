import { MODIFIER_KINDS, type ModifierKind } from '../trigger/keys.js';

export interface Chord {
  modifiers: ModifierKind[];
  /** A letter, a digit, or a name from trigger/keys.ts such as "enter". */
  key: string;
}

const ALIASES = new Map([
  ['control', 'ctrl'],
  ['option', 'alt'],
  ['cmd', 'super'],
  ['command', 'super'],
  ['meta', 'super'],
  ['win', 'super'],
  ['ins', 'insert'],
  ['return', 'enter'],
]);

/** Reads "Ctrl+Shift+V". Undefined for anything that is not modifiers followed by one key. */
export function parseChord(text: string): Chord | undefined {
  const names = text
    .toLowerCase()
    .split('+')
    .map((name) => ALIASES.get(name.trim()) ?? name.trim());
  const key = names.pop()!;
  const modifiers = MODIFIER_KINDS.filter((modifier) => names.includes(modifier));
  if (modifiers.length !== names.length || !/^([a-z]|insert|enter)$/.test(key)) return undefined;
  return { modifiers, key };
}

/** Presses the keys in order and releases them in reverse. Every key that may be down gets its release. */
export async function holdKeys<Key>(
  keys: readonly Key[],
  setKey: (key: Key, down: boolean) => unknown,
): Promise<void> {
  const [first, ...rest] = keys;
  if (first === undefined) return;
  try {
    await setKey(first, true);
    await holdKeys(rest, setKey);
  } finally {
    await setKey(first, false);
  }
}
