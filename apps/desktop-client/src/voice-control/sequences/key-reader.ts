import type { Chord } from '../../insertion/chord.js';
import type { Desktop } from '../../insertion/desktop.js';
import { MODIFIER_KINDS, modifierKind, PUNCTUATION } from '../../trigger/keys.js';
import { canPress } from './steps.js';

const US_PLAIN = "`1234567890-=[]\\;',./";
const US_SHIFTED = '~!@#$%^&*()_+{}|:"<>?';
const MARKS = new Map([...PUNCTUATION].map(([mark, key]) => [key, mark]));
/** By the hook's codes. With Num Lock off, the digits have other codes. */
const NUMBER_PAD = new Map([
  ...[...'789-456+1230.'].map((character, index) => [71 + index, character] as const),
  [55, '*'],
  [0xe35, '/'],
]);
const NUMBER_PAD_ENTER = 0xe1c;
/** What a dead key types before a space. */
const ACCENTS: Record<string, string> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0308': '"',
};

function onUsKeyboard(key: string, shift: boolean): string | undefined {
  const plain = key.length === 1 ? key : MARKS.get(key);
  return plain && shift ? (US_SHIFTED[US_PLAIN.indexOf(plain)] ?? plain.toUpperCase()) : plain;
}

export type Stroke = { type: 'text'; text: string } | { type: 'chord'; chord: Chord } | { type: 'unknown' };

/** The hook gives places on the keyboard. This turns them into the text or the chord that the user meant. */
export class KeyReader {
  private readonly held = new Set<string>();
  private accent = '';

  constructor(private readonly desktop: Pick<Desktop, 'characterAt'>) {}

  get holdsModifier(): boolean {
    return this.held.size > 0;
  }

  /** Undefined for a press or release that does nothing by itself. */
  async read({ key, code, down }: { key: string; code: number; down: boolean }): Promise<Stroke | undefined> {
    if (modifierKind(key)) return void (down ? this.held.add(key) : this.held.delete(key));
    if (!down || key.endsWith('lock')) return undefined;
    const held = [...this.held];
    const modifiers = MODIFIER_KINDS.filter((kind) => held.some((each) => modifierKind(each) === kind));
    const shift = modifiers.includes('shift');
    if (held.every((each) => modifierKind(each) === 'shift' || each === 'rightalt')) {
      const altGr = this.held.has('rightalt');
      const fixed = key === 'space' ? ' ' : NUMBER_PAD.get(code);
      const character =
        fixed ??
        (await this.desktop.characterAt(code, { shift, altGr })) ??
        (altGr ? undefined : onUsKeyboard(key, shift));
      if (character) return this.compose(character);
    }
    this.accent = '';
    const letter = await this.desktop.characterAt(code, { shift: false, altGr: false });
    const name = /^[a-z]$/i.test(letter ?? '')
      ? letter!.toLowerCase()
      : code === NUMBER_PAD_ENTER
        ? 'enter'
        : key;
    return canPress(name) ? { type: 'chord', chord: { modifiers, key: name } } : { type: 'unknown' };
  }

  private compose(character: string): Stroke | undefined {
    const { accent } = this;
    this.accent = !accent && /^[\u0300-\u036f]$/.test(character) ? character : '';
    if (this.accent) return undefined;
    const alone = character === ' ' || character === accent ? ACCENTS[accent] : undefined;
    return { type: 'text', text: alone ?? (character + accent).normalize() };
  }
}
