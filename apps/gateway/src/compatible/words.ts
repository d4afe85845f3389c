import { LIMITS, roughWords, toThousandths, type Line, type Word } from '@saywire/protocol';

/** Other APIs take more and longer terms than we do, and a hint is not worth a refusal. */
export const toHotwords = (terms: readonly string[]): string[] =>
  terms
    .map((term) => term.trim())
    .filter((term) => term && term.length <= LIMITS.hotwordChars)
    .slice(0, LIMITS.hotwords);

export const withoutPunctuation = (word: string): string =>
  word.replace(/^[\p{Ps}\p{Pi}"'¿¡]+|(?<![\p{Pe}\p{Pf}\p{Term}"'…])[\p{Pe}\p{Pf}\p{Term}"'…]+$/gu, '') ||
  word;

/** Clients of other APIs count on word times. Partials and some models have none, so the line's time is shared out. */
export function timedWords({ words, text, start, duration, confidence = 1 }: Line): Word[] {
  if (words?.length) return words;
  const texts = roughWords(text);
  const at = (index: number): number => toThousandths(start + (duration * index) / texts.length);
  return texts.map((word, index) => ({ text: word, start: at(index), end: at(index + 1), confidence }));
}
