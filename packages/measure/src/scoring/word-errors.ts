import { distance } from 'fastest-levenshtein';
import { scoredWords, type ScoringOptions } from './normalise.js';

export interface WordErrors {
  /** Substitutions, deletions and insertions. */
  errors: number;
  /** In the reference. */
  words: number;
}

export function wordErrors(
  reference: string,
  hypothesis: string,
  language = 'en',
  options?: ScoringOptions,
): WordErrors {
  const expected = scoredWords(reference, language, options);
  // The distance is between strings, so each word becomes one character; 0 is any word outside the reference.
  const codes = new Map([...new Set(expected)].map((word, index) => [word, index + 1]));
  const encode = (words: string[]): string =>
    words.map((word) => String.fromCharCode(codes.get(word) ?? 0)).join('');
  const errors = distance(encode(expected), encode(scoredWords(hypothesis, language, options)));
  return { errors, words: expected.length };
}

export const totalErrors = (counts: readonly WordErrors[]): WordErrors =>
  counts.reduce((sum, { errors, words }) => ({ errors: sum.errors + errors, words: sum.words + words }), {
    errors: 0,
    words: 0,
  });

/** In percent, over all words together. Null when the references hold no words. */
export function errorRate(counts: readonly WordErrors[]): number | null {
  const { errors, words } = totalErrors(counts);
  return words > 0 ? (100 * errors) / words : null;
}
