// Each string here is the inside of a character class, for a regular expression with the `u` flag.

export const HAN = '\\p{sc=Han}';
export const KANA = '\\p{sc=Hiragana}\\p{sc=Katakana}\\u30fc';
/** Chinese and Japanese, where each character counts as a word. */
export const HAN_OR_KANA = HAN + KANA;
/** Their punctuation, which brings its own spacing. */
export const FULL_WIDTH = '\\u3000-\\u303f\\uff00-\\uffef';
/** All the scripts that put no spaces between words. */
export const UNSPACED = `${HAN_OR_KANA}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}`;

export const HAS_HAN = new RegExp(`[${HAN}]`, 'u');
export const HAS_KANA = new RegExp(`[${KANA}]`, 'u');
export const HAS_HAN_OR_KANA = new RegExp(`[${HAN_OR_KANA}]`, 'u');

/** A character of Chinese or Japanese with its punctuation, or a run of anything else. */
export const ROUGH_WORD = new RegExp(`[${HAN_OR_KANA}]\\p{P}*|[^\\s${HAN_OR_KANA}]+`, 'gu');

export const roughWords = (text: string): string[] => text.match(ROUGH_WORD) ?? [];
