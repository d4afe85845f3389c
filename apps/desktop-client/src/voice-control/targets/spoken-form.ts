import { HAN, NUMBER_WORDS } from '@saywire/protocol';

/** A recogniser writes numbers up to this either way. */
const LARGEST_IN_WORDS = 10;
const WORD = new RegExp(`[${HAN}]|(?:(?![${HAN}])[\\p{L}\\p{N}\\p{M}])+`, 'gu');

export interface SpokenWord {
  /** Without case or accents. */
  key: string;
  start: number;
  end: number;
}

export function spokenWords(text: string): SpokenWord[] {
  return [...text.matchAll(WORD)].map(({ 0: word, index }) => {
    const plain = word
      .normalize('NFKD')
      .replace(/[\u0300-\u036f]/g, '')
      .toLowerCase();
    const number = NUMBER_WORDS.get('en')!.get(plain) ?? Infinity;
    const key = number <= LARGEST_IN_WORDS ? String(number) : plain;
    return { key, start: index, end: index + word.length };
  });
}

/** Equal for texts that sound alike and are only written differently: "Note book two." and "notebook-2". */
export const spokenKey = (text: string): string =>
  spokenWords(text)
    .map(({ key }) => key)
    .join('');

/** "The Editor." is the name "Editor". */
export function bareName(said: string): string {
  const words = spokenWords(said);
  if (words.length > 1 && ['the', 'my'].includes(words[0]!.key)) words.shift();
  return said.slice(words[0]?.start ?? 0, words.at(-1)?.end ?? 0);
}

export const nameKey = (name: string): string => spokenKey(bareName(name));
