import { scoredWords, wordErrors } from '@saywire/measure';

/**
 * A line that is heard again after a break is cut a little differently, so the model may hear one word as another.
 * A word more or fewer, or two that differ, is held to be lost or doubled.
 */
export function compareWords(reference: string, text: string): 'same' | 'misheard' | 'lost or doubled' {
  const { errors, words } = wordErrors(reference, text);
  if (errors === 0) return 'same';
  return errors === 1 && scoredWords(text, 'en').length === words ? 'misheard' : 'lost or doubled';
}
