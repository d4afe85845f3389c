// When the audio stops, Parakeet may carry the sentence on by itself: "sounds good, and", "I think so, said."
// That befell 15 of about 190 short English takes, real and synthetic. The words that it adds are few and unsure.
import type { Word } from '@saywire/protocol';

const SURE = 0.5;
const MOST_GUESSED_WORDS = 3;
/** These count only with no mark after them, since the model ends a sentence that it heard to the end. */
const LINKING_WORD = /^(?:the|a|and|but|or|if|that|than|of|to|in|I|I'm|you|we|it)$/;
/** A pronoun alone is more likely the speaker's. */
const PRONOUN = /^(?:you|we|it)$/;
/** As after a line of dialogue in a novel. */
const SPEAKING = /^(?:said|replied|asked|answered|cried)\.?$/;

/** English words without the guess that they end on, if they do. Only a guess's first word need be unsure. */
export function withoutGuessedEnding(words: readonly Word[]): Word[] {
  const isGuess = (start: number): boolean => {
    const [previous, first] = [words[start - 1]!, words[start]!];
    // After an unsure word, nothing shows where the speech ended.
    if (first.confidence >= SURE || previous.confidence < SURE || PRONOUN.test(first.text)) return false;
    const rest = words.slice(start);
    const isDialogue = rest.length === 1 && previous.text.endsWith(',') && SPEAKING.test(first.text);
    return isDialogue || rest.every(({ text }) => LINKING_WORD.test(text));
  };
  const start = words.findIndex((_, at) => at > 0 && at >= words.length - MOST_GUESSED_WORDS && isGuess(at));
  return words.slice(0, start < 0 ? undefined : start);
}
