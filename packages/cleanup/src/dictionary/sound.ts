import { doubleMetaphone } from 'double-metaphone';

/** No name is longer, and the work on a longer text would grow faster than the text. */
const MOST_LETTERS = 40;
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
