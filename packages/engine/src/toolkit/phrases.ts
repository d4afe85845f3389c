// A model often stops at the end of a sentence when only a few words follow. They are too short to count as missed
// speech, but they stand between pauses with no word in them, and can be heard by themselves.
import { lettersOf } from '@saywire/protocol';

/** Breaths, and the ends of words that a pause seems to cut off, are about half as long as this. */
export const LEAST_PHRASE_SECONDS = 0.6;

const SENTENCE_END = /\p{Sentence_Terminal}\P{L}*$/u;
const HESITATION_OR_LAUGH = /^(?:[aeouäö]+h+m*|[eu]+r*m+|er|h*m+|h[aeu]h?|[嗯呃啊哈])*$/u;

/** Inside a sentence, what is left out is a hesitation or a false start, so only its edges are looked at. */
export const endsSentence = (word: string): boolean => SENTENCE_END.test(word);

/** Whether a phrase that was heard by itself has words, and ones that the text on either side of it lacks. */
export function addsWords(phrase: string, before: string, after: string): boolean {
  const letters = lettersOf(phrase);
  const isWritten = lettersOf(before).endsWith(letters) || lettersOf(after).startsWith(letters);
  return !isWritten && !HESITATION_OR_LAUGH.test(letters);
}
