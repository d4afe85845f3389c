// Recognisers that learnt from audiobooks write as those did: "to morrow", "any one", and now and then "monday".
import { ARTICLES, AUXILIARIES, isFunctionWord, MONTHS, WEEKDAYS } from '../english/function-words.js';
import { capitalise, runsOn, wordSet, type Word } from '../words.js';

/** "Day to day", "from day to night", "switch to night mode", "close to day three". */
const GOES_TO = wordSet(
  'day night morning dawn dusk next close up back prior compared switch switched switching set change changed turn turned turns moved move',
);

function isTimeWord(previous: Word, second: Word, next: Word | undefined): boolean {
  if (runsOn(previous) && GOES_TO.has(previous.key)) return false;
  if (!next || !runsOn(second) || second.key.endsWith("'s") || isFunctionWord(next.key)) return true;
  return /^(?:please|too|instead|though|anyway|only|morning|afternoon|evening)$/.test(next.key);
}

/** Whether this word and the next are one in today's spelling. */
function isSplit(words: readonly Word[], index: number, isHeard: boolean): boolean {
  const [previous, first, second, next] = [
    words[index - 1]!,
    words[index]!,
    words[index + 1],
    words[index + 2],
  ];
  if (!second || !runsOn(first) || second.text !== second.text.toLowerCase()) return false;
  const pair = `${first.key} ${second.key.replace(/'s$/, '')}`;
  if (/^to (?:day|night)$/.test(pair)) return isTimeWord(previous, second, next);
  if (!isHeard || pair === 'to morrow') return pair === 'to morrow';
  if (pair === 'for ever') return !next || !runsOn(second) || isFunctionWord(next.key);
  // "Any one of them" and "every one day" are two words still.
  const isPronoun =
    second.key !== 'one' || !runsOn(second) || next?.key === 'else' || AUXILIARIES.has(next?.key ?? '');
  return /^(?:any|some|every) one$/.test(pair) && isPronoun;
}

function needsCapital(previous: Word, { key, text, after }: Word, next: Word | undefined): boolean {
  if (/^i'(?:m|ll|ve|d)$/.test(text)) return true;
  if (text === 'i')
    return (
      after === ' ' &&
      /^(?:am|was|have|had|will|would|can|could|do|did|don't|didn't|can't|think|want|need|know|mean|hope|\w{3,}ed)$/.test(
        next?.key ?? '',
      )
    );
  if (WEEKDAYS.has(key.replace(/'?s$/, ''))) return true;
  if (!MONTHS.has(key)) return false;
  if (!/^(?:may|march|august)$/.test(key)) return true;
  const before = runsOn(previous) ? previous.key : '';
  const isDated =
    after === ' ' && /^(?:\d{4}|\d\d?(?:st|nd|rd|th))$/.test(next?.key ?? '') && !ARTICLES.has(before);
  const standsAlone = !next || after !== ' ' || isFunctionWord(next.key);
  return (
    isDated ||
    (/^(?:in|since|until|till|during|early|late|mid|of|by)$/.test(before) &&
      standsAlone &&
      !(key === 'may' && /^(?:be|have|not)$/.test(next?.key ?? '')))
  );
}

/** `isHeard` is for text that comes straight from a recogniser. A writer may mean "for ever" and "every one". */
export function moderniseSpelling(words: Word[], isHeard = false): Word[] {
  const kept = words.slice(0, 1);
  for (let index = 1; index < words.length; index++) {
    const word = words[index]!;
    if (isSplit(words, index, isHeard)) {
      const second = words[++index]!;
      kept.push({ ...word, text: word.text + second.text, key: word.key + second.key, after: second.after });
    } else if (/^to-(?:day|night|morrow)(?:'s)?$/.test(word.key)) {
      kept.push({ ...word, text: word.text.replace('-', ''), key: word.key.replace('-', '') });
    } else {
      if (needsCapital(words[index - 1]!, word, words[index + 1])) capitalise(word);
      kept.push(word);
    }
  }
  return kept;
}
