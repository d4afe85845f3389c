import { isForCode } from '@saywire/protocol';
import { withCapital } from '../words.js';
import { isOrdinaryWord } from '../lexicon.js';
import type { Piece } from './pieces.js';
import type { Reading } from './reading.js';

/** "GitHub" can only be meant one way. "Mira" and "MIT" are everyday words in some language. */
export const hasOwnCasing = (term: string): boolean => /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}{2}/u.test(term);

/** Whether words that have a term's letters, in whatever case, are that term and not ordinary words. */
export function meansTerm(reading: Reading, pieces: readonly Piece[], term: string): boolean {
  const said = pieces.filter(({ key }) => /\p{L}/u.test(key));
  const isOrdinary = said.length > 0 && said.every(({ key }) => isOrdinaryWord(key));
  // An ordinary word is left to the later rules, which may give it a capital.
  if (reading.textOf(pieces) === term) return !isOrdinary || term !== term.toLowerCase();
  if (!isOrdinary && hasOwnCasing(term)) return true;
  if (reading.context.skipped.has('names')) return false;
  if (said.some((piece) => reading.isWrittenAsName(piece))) return !isOrdinary || /\p{Lu}/u.test(term);
  return !isOrdinary && reading.isEnglish;
}

/** A term in lower case, such as a drug's name, keeps the capital that opens a sentence. A command does not. */
export function spellTerm(reading: Reading, pieces: readonly Piece[], term: string): string {
  const { appKind } = reading.context;
  const keepsCapital =
    /^[\p{Ll} -]+$/u.test(term) &&
    /^\p{Lu}/u.test(reading.textOf(pieces)) &&
    reading.opensSentence(pieces[0]!) &&
    !isForCode(appKind);
  return keepsCapital ? withCapital(term) : term;
}
