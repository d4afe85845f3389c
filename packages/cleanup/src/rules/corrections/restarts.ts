import {
  ARTICLES,
  AUXILIARIES,
  isQuestionWord,
  isSubject,
  MODALS,
  NEEDS_MORE,
  PREPOSITIONS,
} from '../../english/function-words.js';
import { isName } from '../../english/parts-of-speech.js';
import type { RuleContext } from '../../rule.js';
import {
  capitalise,
  endsSentence,
  isCapitalised,
  lowerCase,
  runsOn,
  wordSet,
  type Word,
} from '../../words.js';
import { breaksOff } from './english-slips.js';
import { sharedWords } from './site.js';

const LONGEST_START_WORDS = 8;
/** A comma, a dash or dots, as recognisers write a break. */
const BREAK = /^(?:,|\.\.\.|…| ?[-–—]+) ?$/;
const LEADS_TO_A_CLAUSE = wordSet('and but so that because');
/** A sentence can end on one of these, but seldom does when it is said again at once. */
const MAY_NEED_MORE = wordSet('think want need on in about');

const opensClause = (previous: Word, { key }: Word): boolean =>
  (!runsOn(previous) || LEADS_TO_A_CLAUSE.has(previous.key)) &&
  (isSubject(key) ||
    AUXILIARIES.has(key) ||
    ARTICLES.has(key) ||
    isQuestionWord(key) ||
    /^(?:please|let|if)$/.test(key));

/** Whether `said` was given up for `repair`. Both lists begin with the word before them. */
function isAbandoned(said: Word[], repair: Word[]): boolean {
  const [first, last, length] = [said[1]!, said.at(-1)!, said.length - 1];
  const goesOn = repair.length > length + 1 && repair.slice(1, length + 1).every(runsOn);
  // "The more you have, the more you want."
  if (!goesOn || (first.key === 'the' && /^(?:more|less|\w+er)$/.test(said[2]!.key))) return false;
  const shared = sharedWords({ said, repair }, 1);
  const [isOpen, isBroken] = [NEEDS_MORE.has(last.key), breaksOff(said)];
  // "An amendment to an amendment to a motion", "a rose is a rose is a rose".
  if (runsOn(last) && ARTICLES.has(first.key) && ARTICLES.has(repair[length + 1]!.key)) return false;
  if (shared === length) {
    const isSentence = last.after === '. ' && length > 2;
    return runsOn(last) || BREAK.test(last.after)
      ? isBroken || MAY_NEED_MORE.has(last.key)
      : isSentence && isBroken;
  }
  // "If you can, if you have time" gives two conditions.
  if (first.key === 'if') return false;
  if (runsOn(last)) {
    const needsVerb = MODALS.has(last.key) || last.key === 'to';
    return shared > 1 && !ARTICLES.has(first.key) && (needsVerb || ARTICLES.has(last.key));
  }
  if (!BREAK.test(last.after)) return isOpen && shared > 1 && last.after === '. ';
  // "Can you send, can you resend it?"
  const isRequest = MODALS.has(first.key) && length === 3;
  if (shared > 1) return isBroken || isRequest || (shared > 2 && MAY_NEED_MORE.has(last.key));
  // "We need to, we have to", and "can you, could you".
  const endsAgain = repair.slice(Math.max(2, length - 1), length + 1).some(({ key }) => key === last.key);
  const endsAlike = isBroken && endsAgain && !AUXILIARIES.has(last.key);
  return shared === 1 ? isOpen || endsAlike : endsAlike && length === 2 && AUXILIARIES.has(repair[1]!.key);
}

/** How many words from `index` on were given up. */
function abandonedWords(words: readonly Word[], index: number, previous: Word): number {
  const [first, second, third, fourth] = words.slice(index, index + 4) as [Word, ...Word[]];
  const isSaidTwice = third?.key === first.key && fourth?.key === second!.key && !endsSentence(second!);
  // "On the, on the shared drive" may come anywhere.
  if (isSaidTwice && runsOn(first) && PREPOSITIONS.has(first.key) && ARTICLES.has(second!.key)) return 2;
  if (!opensClause(previous, first)) return 0;
  for (
    let count = 2;
    count <= LONGEST_START_WORDS && words[index + count] && runsOn(words[index + count - 2]!);
    count++
  ) {
    const said = [previous, ...words.slice(index, index + count)];
    if (isAbandoned(said, words.slice(index + count - 1, index + 2 * count + 1))) return count;
  }
  return 0;
}

/** Drops the start of a sentence that was begun again with no word of correction: "Can you, could you send it?" */
export function dropRestarts(words: Word[], { language }: RuleContext): Word[] {
  if (language !== 'en') return words;
  const kept = words.slice(0, 1);
  for (let index = 1; index < words.length;) {
    const [previous, word] = [kept.at(-1)!, words[index]!];
    const count = abandonedWords(words, index, previous);
    const again = words[index + count]!;
    if (count === 0) kept.push(word);
    else if (endsSentence(previous) && isCapitalised(word)) capitalise(again);
    else if (!isName(again, previous)) lowerCase(again);
    index += count || 1;
  }
  return kept;
}
