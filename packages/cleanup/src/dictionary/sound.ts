import { doubleMetaphone } from 'double-metaphone';

/** No name is longer, and the work on a longer text would grow faster than the text. */
export const MOST_LETTERS = 40;
/** The letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
};

/** A text's letters and digits in lower case, without the accents of the Latin alphabet. */
export const plainLetters = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+|[^\p{L}\p{M}\p{N}]/gu, '')
    .replace(/[ßæœøłđðþı]/g, (letter) => PLAIN[letter]!);

/** The consonants of a text as English would say it, and as its own language may. Empty for other alphabets. */
export const soundsOf = (text: string): [string, string] =>
  doubleMetaphone(plainLetters(text.slice(0, MOST_LETTERS)));

/** Texts that sound alike have the same key, or nearly. */
export const sound = (text: string): string => soundsOf(text)[0];

/** Spellings of one sound, in the languages that names most often come from. "S" stands for "sh" and "ch". */
const SPELLINGS: [RegExp, string][] = [
  [/t?sch|t?ch|[sz]h|[sc]z|si(?=[ao])/g, 'S'],
  [/(?<=[bklstv])j/g, 'i'],
  [/ph/g, 'f'],
  [/(?<=[bdgkt])h/g, ''],
  [/c(?=[eiy])/g, 's'],
  [/g(?=[eiy])/g, 'G'],
  [/qu/g, 'kw'],
  [/[cq]/g, 'k'],
  [/x/g, 'ks'],
  [/ee|ie|y/g, 'i'],
  [/oo|ou/g, 'u'],
  [/(.)\1+/g, '$1'],
];
const VOWELS = 'aeiou';
/** Sounds that a recogniser takes for each other. "G" is a "g" that may be soft. */
const ALIKE = 'bp dt gk fv vw bv sz sS jS kS mn lr ij uw Gg Gj Gk GS'.split(' ');
/** These are often not said, or not heard. */
const FAINT = 'hrw';
const COSTS = { vowel: 0.3, missingVowel: 0.4, alike: 0.5, faint: 0.5, other: 1, edge: 0.4 };

const SYMBOLS = 128;
const SWAPS = new Float32Array(SYMBOLS * SYMBOLS).fill(COSTS.other);
const GAPS = new Float32Array(SYMBOLS).fill(COSTS.other);
const setSwap = (one: string, other: string, cost: number): void => {
  const [a, b] = [one.charCodeAt(0), other.charCodeAt(0)];
  SWAPS[a * SYMBOLS + b] = SWAPS[b * SYMBOLS + a] = cost;
};
for (const vowel of VOWELS) {
  GAPS[vowel.charCodeAt(0)] = COSTS.missingVowel;
  for (const other of VOWELS) setSwap(vowel, other, COSTS.vowel);
}
for (const pair of ALIKE) setSwap(pair[0]!, pair[1]!, COSTS.alike);
for (const faint of FAINT) GAPS[faint.charCodeAt(0)] = COSTS.faint;

/** A text's sounds, vowels and all, for `soundDistance`. */
export const pronounce = (text: string): string =>
  SPELLINGS.reduce(
    (sounds, [letters, one]) => sounds.replace(letters, one),
    plainLetters(text.slice(0, MOST_LETTERS)).replace(/[^a-z]/g, ''),
  );

/** Many accents say no "r" after a vowel, and a recogniser then writes "Sedlarner" for "Sedlana". */
const withoutSilentR = (sounds: string): string =>
  sounds.replace(/[eou]r$/, 'a').replace(/(?<=[aeiou])r(?![aeiou])/g, '');

/** The key of a text as `pronounce` reads it. */
export const spokenKey = (text: string): string =>
  sound(withoutSilentR(pronounce(text)).replaceAll('S', 'sh'));

function editDistance(heard: string, term: string): number {
  const row = [0];
  for (let j = 0; j < term.length; j++) row.push(row[j]! + GAPS[term.charCodeAt(j)]!);
  for (let i = 0; i < heard.length; i++) {
    const a = heard.charCodeAt(i);
    let diagonal = row[0]!;
    row[0] = diagonal + GAPS[a]!;
    for (let j = 0; j < term.length; j++) {
      const b = term.charCodeAt(j);
      const swapped = diagonal + (a === b ? 0 : SWAPS[a * SYMBOLS + b]!);
      diagonal = row[j + 1]!;
      row[j + 1] = Math.min(swapped, diagonal + GAPS[a]!, row[j]! + GAPS[b]!);
    }
  }
  return row.at(-1)!;
}

/**
 * How far what was heard is from a term, both as `pronounce` gives them. Another consonant counts 1. Keys cannot
 * do this: having no vowels, they do not tell a near miss from another name.
 */
export function soundDistance(heard: string, term: string, isGuess: boolean): number {
  const distance = editDistance(heard, term);
  if (isGuess) {
    const inOwnLanguage = term.replaceAll('w', 'v').replace(/^j/, 'h');
    return Math.min(distance, editDistance(withoutSilentR(heard), withoutSilentR(inOwnLanguage)));
  }
  // A recogniser often misses a name's last consonant. Another first sound or last vowel tends to make another name.
  if (term.slice(0, -1) === heard && !VOWELS.includes(term.at(-1)!)) return Math.min(distance, COSTS.faint);
  const [last, wanted] = [heard.slice(-1), term.slice(-1)];
  const endsOtherwise = last !== wanted && /[aio]/.test(last + wanted);
  return distance + COSTS.edge * (Number(heard[0] !== term[0]) + Number(endsOtherwise));
}
