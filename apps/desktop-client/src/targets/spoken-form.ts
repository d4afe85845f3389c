/** A recogniser writes small numbers either way. */
const NUMBERS = 'zero one two three four five six seven eight nine ten'.split(' ');
const WORD = /\p{sc=Han}|(?:(?!\p{sc=Han})[\p{L}\p{N}\p{M}])+/gu;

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
    const key = NUMBERS.includes(plain) ? String(NUMBERS.indexOf(plain)) : plain;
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
