import { UNSPACED } from '@saywire/protocol';

export const SPACED_LETTER = `(?:(?![${UNSPACED}])[\\p{L}\\p{M}\\p{N}])`;

/** "uh-huh", "3.5" and "um@example.com" are one word each. So is each character of an unspaced script. */
const WORD = new RegExp(
  `[${UNSPACED}]|${SPACED_LETTER}+(?:(?:['’\\-.@/_]|(?<=\\d)[,:](?=\\d))${SPACED_LETTER}+)*`,
  'gu',
);
const UNSPACED_WORD = new RegExp(`^[${UNSPACED}]`, 'u');

export interface Word {
  text: string;
  /** In lower case, with a plain apostrophe. */
  key: string;
  /** The spaces and punctuation up to the next word. */
  after: string;
  /** How sure the recogniser was of it, where that is known. */
  confidence?: number;
  /** What wrote it in its final form. Later rules leave it as it is, and it may hold spaces and any marks. */
  writtenBy?: 'dictionary' | 'snippet' | 'rule';
  /** The marks after it were spoken or laid out, and get no full stop. */
  isClosed?: boolean;
}

/** The first item has no text, and holds whatever comes before the first word. */
export function splitWords(text: string): Word[] {
  const words: Word[] = [{ text: '', key: '', after: '' }];
  let end = 0;
  for (const match of text.matchAll(WORD)) {
    words.at(-1)!.after = text.slice(end, match.index);
    words.push({ text: match[0], key: match[0].toLowerCase().replaceAll('’', "'"), after: '' });
    end = match.index + match[0].length;
  }
  words.at(-1)!.after = text.slice(end);
  return words;
}

export const joinWords = (words: readonly Word[]): string =>
  words.map((word) => word.text + word.after).join('');

export const wordSet = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/).filter(Boolean));
export const isUnspaced = (word: Word): boolean => UNSPACED_WORD.test(word.text);
export const isCapitalised = (word: Word): boolean => /^\p{Lu}/u.test(word.text);
/** Whether nothing but a space parts this word from the next. */
export const runsOn = (word: Word): boolean => word.text !== '' && word.after === ' ';
/** The same, in a script with or without spaces. It holds for a text's last word too. */
export const isUnmarked = (word: Word): boolean =>
  word.text !== '' && (word.after === ' ' || word.after === '');
/** "Dr." and its like, whose full stop ends no sentence. */
export const isShortTitle = ({ text, after }: Word): boolean =>
  after === '. ' && /^(?:Mrs?|Ms|Mx|Dr|Prof)$/.test(text);
export const endsSentence = (word: Word): boolean =>
  word.text === '' || (/[.!?。！？\n]/.test(word.after) && !isShortTitle(word));

/** Where the last sentence starts, or its last `most` words. */
export function lastSentenceStart(words: readonly Word[], most: number): number {
  let start = words.length - 1;
  while (start > 1 && words.length - start < most && !endsSentence(words[start - 1]!)) start--;
  return start;
}

export const withCapital = (text: string): string => text.replace(/^./u, (first) => first.toUpperCase());

/** Leaves "iPhone" and "example.com" as they are. */
export function capitalise(word: Word | undefined): void {
  if (word && !word.writtenBy && /^[\p{Ll}'’-]+$/u.test(word.text)) word.text = withCapital(word.text);
}

/** Leaves "I" and "NASA" as they are. */
export function lowerCase(word: Word): void {
  if (!word.writtenBy && /^(?!I\b)\p{Lu}[\p{Ll}'’-]*$/u.test(word.text)) word.text = word.text.toLowerCase();
}

/** Two characters of an unspaced script count as one word. */
export function countWords(text: string): number {
  return Math.ceil(splitWords(text).reduce((sum, word) => sum + (isUnspaced(word) ? 0.5 : 1), -1));
}

/** Whether the words from `index` on are this phrase, with no punctuation inside it. */
export function isPhraseAt(words: readonly Word[], index: number, phrase: readonly string[]): boolean {
  return phrase.every((key, offset) => {
    const word = words[index + offset];
    return word?.key === key && (offset === phrase.length - 1 || word.after === ' ' || word.after === '');
  });
}

export const toPhrase = (text: string): string[] =>
  splitWords(text)
    .slice(1)
    .map((word) => word.key);
