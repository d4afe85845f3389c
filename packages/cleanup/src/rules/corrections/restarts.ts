import {
  ARTICLES,
  AUXILIARIES,
  isFunctionWord,
  isQuestionWord,
  isSubject,
  MODALS,
  NEEDS_MORE,
} from '../../english/function-words.js';
import { isName } from '../../english/parts-of-speech.js';
import type { RuleContext } from '../../rule.js';
import { capitalise, endsSentence, isCapitalised, lowerCase, runsOn, type Word } from '../../words.js';
import { breaksOff } from './english-slips.js';
import { sharedWords } from './site.js';

const LONGEST_START_WORDS = 8;
/** A comma, a dash or dots, as recognisers write a break. */
const BREAK = /^(?:,|\.\.\.|…| ?[-–—]+) ?$/;

const opensClause = (previous: Word, { key }: Word): boolean =>
  (!runsOn(previous) || /^(?:and|but|so|that|because)$/.test(previous.key)) &&
  (isSubject(key) || AUXILIARIES.has(key) || ARTICLES.has(key) || isQuestionWord(key) || key === 'please');

/** Both lists begin with the word before them. */
function isAbandoned(said: Word[], repair: Word[]): boolean {
  const [last, length] = [said.at(-1)!, said.length - 1];
  const shared = sharedWords({ said, repair }, 1);
  const goesOn = repair.length > length + 1 && repair.slice(1, length + 1).every(runsOn);
  if (!goesOn || /^(?:more|less|\w+er)$/.test(said[2]!.key)) return false;
  const isOpen = NEEDS_MORE.has(last.key);
  if (runsOn(last))
    return shared === length
      ? breaksOff(said) || /^(?:think|want|need)$/.test(last.key)
      : shared > 1 &&
          !ARTICLES.has(said[1]!.key) &&
          (ARTICLES.has(last.key) || MODALS.has(last.key) || last.key === 'to');
  if (!BREAK.test(last.after)) return isOpen && shared > 1 && last.after === '. ';
  if (shared === length) return breaksOff(said) || /^(?:think|want|need|on|in)$/.test(last.key);
  if (shared > 1) return breaksOff(said) || (shared > 2 && /^(?:on|in|about)$/.test(last.key));
  // "Can you, could you", and "we need to, we have to".
  const endsAlike =
    breaksOff(said) &&
    !AUXILIARIES.has(last.key) &&
    repair.slice(length - 1, length + 1).some(({ key }, at) => key === last.key && length + at > 2);
  return shared === 1 ? isOpen || endsAlike : endsAlike && length === 2 && isFunctionWord(repair[1]!.key);
}

/** Drops the start of a sentence that was begun again with no word of correction: "Can you, could you send it?" */
export function dropRestarts(words: Word[], { language }: RuleContext): Word[] {
  if (language !== 'en') return words;
  const kept = words.slice(0, 1);
  for (let index = 1; index < words.length; index++) {
    const previous = kept.at(-1)!;
    const word = words[index]!;
    let length = 0;
    if (opensClause(previous, word)) {
      for (let count = 2; count <= LONGEST_START_WORDS && !length && words[index + count]; count++) {
        if (!runsOn(words[index + count - 2]!)) break;
        const repair = words.slice(index + count - 1, index + 2 * count + 1);
        if (isAbandoned([previous, ...words.slice(index, index + count)], repair)) length = count;
      }
    }
    if (!length) {
      kept.push(word);
      continue;
    }
    const again = words[index + length]!;
    if (endsSentence(previous) && isCapitalised(word)) capitalise(again);
    else if (!isName(again, previous)) lowerCase(again);
    index += length - 1;
  }
  return kept;
}
