import { wordErrors } from '@saywire/measure';

const TITLE = /^\W*(Mr|Mrs|Ms|Messrs|Dr|St)\.$/i;

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** By letter, since one word may be misheard as two. "und" is no language, so no English spelling rules apply. */
const letterErrors = (reference: string, text: string): number =>
  wordErrors([...reference].join(' '), [...text].join(' '), 'und').errors;

export const endsSentence = (word: string): boolean => /[.?!…]['"’”)]*$/.test(word) && !TITLE.test(word);

/** How many sentences end before the text does. */
export const innerBreaks = (text: string): number => wordsOf(text).slice(0, -1).filter(endsSentence).length;

/**
 * Whether `text` ends a sentence where `opening`, the first part of `reference`, ends. Words there may be misheard,
 * so that place is the one that splits the text with the fewest errors.
 */
export function breaksAfter(opening: string, reference: string, text: string): boolean {
  const rest = reference.slice(opening.length);
  const words = wordsOf(text);
  const errorsAfter = words.map(
    (_, index) =>
      letterErrors(opening, words.slice(0, index + 1).join('')) +
      letterErrors(rest, words.slice(index + 1).join('')),
  );
  const fewest = Math.min(...errorsAfter);
  return words.slice(0, -1).some((word, index) => errorsAfter[index] === fewest && endsSentence(word));
}
