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
  [/ee|ie(?!r$)|y/g, 'i'],
  [/oo|ou/g, 'u'],
  [/(.)\1+/g, '$1'],
];
/** What a recogniser that guesses gets wrong at no cost. It writes "Sedlarner" for "Sedlana", and "Enlovu" for "Ndlovu". */
const BLURS: [RegExp, string][] = [
  [/^[mn](?=[bdgkG])/, 'e$&'],
  [/(?<=[aeo])w(?![aeiou])/g, 'u'],
  [/[eou]r$/, 'a'],
  [/(?<=[aeiou])[rh](?![aeiou])/g, ''],
  [/[ae]i/g, 'e'],
  [/ea/g, 'i'],
  [/eu/g, 'u'],
  [/au|oa/g, 'o'],
];
/** How other languages read some letters: Spanish, most of Europe's north and east, and Irish. */
const OWN_READINGS: [RegExp, string][][] = [
  [[/^j|j(?=[aeiou])/g, 'h']],
  [
    [/w/g, 'v'],
    [/j/g, 'y'],
  ],
  [[/(?<=[aeiou])[bm]h/g, 'v']],
];
const DIGITS = 'zero one two three four five six seven eight nine'.split(' ');
const VOWELS = 'aeiou';
/** What it costs to hear one sound of a group for another. "G" is a "g" that may be soft. */
const GROUPS: [number, string][] = [
  [0.75, 'ptk bdg fs pf tf lw lu rw hf hk tS dj vm bm ln dl dz ts'],
  [0.45, 'bp dt gk fv vw bv sS jS kS mn lr ij uw Gk GS zS jh'],
  [0.3, VOWELS],
  [0.15, 'sz Gg Gj'],
];
const UNLIKE_COST = 1.2;
/** What it costs to miss a sound, or to add one. */
const GAPS = { vowel: 0.45, besideVowel: 0.25, faint: 0.5, inCluster: 0.75, other: 1 };
/** These are often not said, or not heard. */
const FAINT = 'hrw';
const EDGE_COST = 0.4;

const SYMBOLS = 128;
const SWAPS = new Float32Array(SYMBOLS * SYMBOLS).fill(UNLIKE_COST);
for (const [cost, groups] of GROUPS)
  for (const group of groups.split(' '))
    for (const a of group) for (const b of group) SWAPS[a.charCodeAt(0) * SYMBOLS + b.charCodeAt(0)] = cost;

const rewrite = (text: string, rules: readonly [RegExp, string][]): string =>
  rules.reduce((sounds, [letters, one]) => sounds.replace(letters, one), text);

/** Sounds, vowels and all, with what it costs to miss each. */
interface Sounds {
  text: string;
  gaps: number[];
}

function toSounds(words: readonly string[]): Sounds {
  const text = words.join('').replace(/(.)\1+/g, '$1');
  const gaps = [...text].map((each, index) => {
    const beside = [text[index - 1], text[index + 1]].flatMap((other) => other ?? []);
    if (VOWELS.includes(each))
      return beside.some((other) => VOWELS.includes(other)) ? GAPS.besideVowel : GAPS.vowel;
    if (FAINT.includes(each)) return GAPS.faint;
    return beside.every((other) => VOWELS.includes(other)) ? GAPS.other : GAPS.inCluster;
  });
  return { text, gaps };
}

export interface Pronunciation {
  exact: Sounds;
  /** As an English recogniser may guess at it. */
  blurred: Sounds;
  /** The same, in each other way that its own language may read the letters. */
  foreign: Sounds[];
  /** How unlikely it is to fit by chance: its consonants, and half of its vowels. */
  weight: number;
}

export function pronounce(text: string): Pronunciation {
  const words = text
    .slice(0, MOST_LETTERS)
    .split(/[ -]/)
    .map((word) =>
      plainLetters(word)
        .replace(/\d/g, (digit) => DIGITS[Number(digit)]!)
        .replace(/[^a-z]/g, ''),
    );
  const read = (rules: readonly [RegExp, string][]): Sounds =>
    toSounds(words.map((word) => rewrite(word, rules)));
  const blurred = read([...SPELLINGS, ...BLURS]);
  const readings = OWN_READINGS.filter((rules) => words.some((word) => rewrite(word, rules) !== word));
  return {
    exact: read(SPELLINGS),
    blurred,
    foreign: readings.map((rules) => read([...rules, ...SPELLINGS, ...BLURS])),
    weight: (blurred.text.length + blurred.text.replace(/[aeiou]/g, '').length) / 2,
  };
}

const FAMILIES: [RegExp, string][] = [
  [/[aeiouh]/g, ''],
  [/[bfvw]/g, 'p'],
  [/d/g, 't'],
  [/[gG]/g, 'k'],
  [/[zSj]/g, 's'],
  [/m/g, 'n'],
];

/** Keys that are coarser than `sound`: they have one letter for each family of consonants. */
export const roughKeys = ({ blurred, foreign }: Pronunciation): string[] =>
  [blurred, ...foreign].map(({ text }) => rewrite(text, FAMILIES));

function editDistance(heard: Sounds, term: Sounds): number {
  const row = [0];
  term.gaps.forEach((gap, j) => row.push(row[j]! + gap));
  heard.gaps.forEach((gap, i) => {
    const a = heard.text.charCodeAt(i);
    let diagonal = row[0]!;
    row[0] = diagonal + gap;
    for (let j = 0; j < term.gaps.length; j++) {
      const b = term.text.charCodeAt(j);
      const swapped = diagonal + (a === b ? 0 : SWAPS[a * SYMBOLS + b]!);
      diagonal = row[j + 1]!;
      row[j + 1] = Math.min(swapped, diagonal + gap, row[j]! + term.gaps[j]!);
    }
  });
  return row.at(-1)!;
}

/**
 * How far what was heard is from a term. Another consonant counts about 1. Keys cannot do this: having no vowels,
 * they do not tell a near miss from another name.
 */
export function soundDistance({ exact: heard }: Pronunciation, { exact: term }: Pronunciation): number {
  const distance = editDistance(heard, term);
  const [last, wanted] = [heard.text.slice(-1), term.text.slice(-1)];
  // A recogniser often misses a name's last consonant. Another first sound or last vowel tends to make another name.
  if (term.text.slice(0, -1) === heard.text && !VOWELS.includes(wanted))
    return Math.min(distance, GAPS.faint);
  const endsOtherwise = last !== wanted && /[aio]/.test(last + wanted);
  return distance + EDGE_COST * (Number(heard.text[0] !== term.text[0]) + Number(endsOtherwise));
}

/** The same for words that the recogniser guessed at, whose spelling says less. */
export const guessDistance = (heard: Pronunciation, term: Pronunciation): number =>
  Math.min(
    editDistance(heard.exact, term.exact),
    ...[term.blurred, ...term.foreign].map((sounds) => editDistance(heard.blurred, sounds)),
  );
