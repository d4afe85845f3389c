import type { Passage } from './clean-up.js';
import type { ReplacementTable } from './dictionary/replacements.js';
import { isOrdinaryWord } from './lexicon.js';
import { splitWords } from './words.js';

/** Whether a text's first word is written the same anywhere in a sentence, as a name or an address is. */
export function keepsCase({ text }: Passage, _tables: readonly ReplacementTable[] = []): boolean {
  const first = splitWords(text.slice(0, 200))[1];
  return !first || /^I\b|.\p{Lu}/u.test(first.text) || !isOrdinaryWord(first.key);
}
