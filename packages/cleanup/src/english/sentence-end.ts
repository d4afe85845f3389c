import { lastSentenceStart, runsOn, type Word } from '../words.js';
import {
  AUXILIARIES,
  DETERMINERS,
  isQuestionWord,
  isSubject,
  MODALS,
  NEEDS_MORE,
  PREPOSITIONS,
  SUBORDINATORS,
} from './function-words.js';

const OPENERS = /^(?:so|and|but|okay|ok|well|hey|hi|also|then|now|sorry|please)$/;
const LONGEST_SENTENCE_WORDS = 80;

function asks([first, second, third, ...rest]: readonly Word[]): boolean {
  if (!first || !second || !runsOn(first)) return false;
  if (isQuestionWord(first.key)) {
    if (first.key.includes("'") || AUXILIARIES.has(second.key) || second.key === 'about') return true;
    // "What I need is", "what a day", "when the train comes".
    if (isSubject(second.key) || DETERMINERS.has(second.key) || second.key === 'to' || /^whe/.test(first.key))
      return false;
    const next = [third, ...rest.slice(0, 3)].find(
      (word) => word && (AUXILIARIES.has(word.key) || isSubject(word.key)),
    );
    return next
      ? AUXILIARIES.has(next.key)
      : first.key !== 'how' || /^(?:many|much|long|come|so)$/.test(second.key);
  }
  if (!AUXILIARIES.has(first.key) || /^(?:be|been|being|had)$/.test(first.key)) return false;
  // "Do it", "have a look" and "don't you dare" are orders, and "should you need help, call" is a condition.
  if (/^(?:do|have|don't)$/.test(first.key)) return /^(?:i|you|we|they)$/.test(second.key);
  if (
    /^(?:should|were)$/.test(first.key) &&
    [third, ...rest].slice(0, -1).some((word) => word?.after === ', ')
  )
    return false;
  if (first.key === 'may') return /^(?:i|we)$/.test(second.key);
  const isNamed = /^\p{Lu}/u.test(second.text) && !!third && first.key !== 'will';
  const isDetermined =
    DETERMINERS.has(second.key) &&
    (MODALS.has(first.key) ||
      /^(?:is|are|does|has|isn't|aren't)$/.test(first.key) ||
      /^(?:this|that|your)$/.test(second.key) ||
      (rest.length > 0 && !PREPOSITIONS.has(rest[0]!.key) && !DETERMINERS.has(rest[0]!.key)));
  return (
    isSubject(second.key) ||
    /^(?:any|some|every)(?:one|body|thing)$/.test(second.key) ||
    isNamed ||
    isDetermined
  );
}

export const lastSentence = (words: readonly Word[]): Word[] =>
  words.slice(lastSentenceStart(words, LONGEST_SENTENCE_WORDS));

/** The mark that closes the last English sentence, or none if that is plainly unfinished. */
export function closingMark(words: readonly Word[]): '.' | '?' | '' {
  const sentence = lastSentence(words);
  if (NEEDS_MORE.has(sentence.at(-1)!.key) && sentence.at(-1)!.text !== 'A') return '';
  const opening = Math.max(
    0,
    sentence.findIndex(({ key }) => !OPENERS.test(key)),
  );
  const comma = sentence.findIndex((word, at) => at >= opening && word.after === ', ');
  // "Anna, can you call?" and "If it rains, shall we stay?"
  const isLedIn = comma >= 0 && (comma - opening < 2 || SUBORDINATORS.has(sentence[opening]!.key));
  const isTag = sentence.length > 3 && sentence.at(-3)!.after === ', ' && asks(sentence.slice(-2));
  const main = sentence.slice(comma + 1);
  return asks(sentence.slice(opening)) ||
    (isLedIn && !/^wh(?:o|ich)/.test(main[0]?.key ?? '') && asks(main)) ||
    isTag
    ? '?'
    : '.';
}
