// Recognisers that learnt from audiobooks write as those did: "to morrow", "any one", and now and then "monday".
import {
  ARTICLES,
  AUXILIARIES,
  isFunctionWord,
  MONTHS,
  PREPOSITIONS,
  WEEKDAYS,
} from '../english/function-words.js';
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

/** "Any one of them", "each and every one" and "pick any one" are two words still. */
function isPronoun(previous: Word, first: Word, second: Word, next: Word | undefined): boolean {
  if (second.key !== 'one') return true;
  if (/^(?:and|pick|choose|take)$/.test(previous.key) && first.key !== 'some') return false;
  if (first.key === 'some')
    return !runsOn(second) || !/^(?:o[fr]|day|thing|person|time|point)$/.test(next?.key ?? '');
  if (!next || !runsOn(second)) return first.key === 'any' && PREPOSITIONS.has(previous.key);
  const mayFollow =
    first.key === 'every' ? AUXILIARIES.has(next.key) : isFunctionWord(next.key) && !/^o[fr]$/.test(next.key);
  return mayFollow || /^(?:else|here|knows?|wants?|needs?|seen)$/.test(next.key);
}

/** Whether this word and the next are one in today's spelling. */
function isSplit(words: readonly Word[], index: number): boolean {
  const [previous, first, second, next] = [
    words[index - 1]!,
    words[index]!,
    words[index + 1],
    words[index + 2],
  ];
  if (!second || !runsOn(first) || second.text !== second.text.toLowerCase()) return false;
  const pair = `${first.key} ${second.key.replace(/'s$/, '')}`;
  if (/^to (?:day|night)$/.test(pair)) return isTimeWord(previous, second, next);
  if (/^(?:any|some|every) one$/.test(pair)) return isPronoun(previous, first, second, next);
  return (
    pair === 'to morrow' || (pair === 'for ever' && (!next || !runsOn(second) || isFunctionWord(next.key)))
  );
}

const BEFORE_A_VARIABLE = wordSet('let letter index variable counter the an each of');
const AFTER_A_VARIABLE = wordSet('is be in equals plus minus and or to');
const BEFORE_A_MONTH = wordSet('in since until till during early late mid of by');

function needsCapital(words: readonly Word[], index: number): boolean {
  const [previous, { key, text, after }, next] = [words[index - 1]!, words[index]!, words[index + 1]];
  if (/^i'(?:m|ll|ve|d)$/.test(text)) return true;
  if (text === 'i') {
    const isVariable = BEFORE_A_VARIABLE.has(previous.key) || AFTER_A_VARIABLE.has(next?.key ?? '');
    return after === ' ' && /^[a-z']{2}/.test(next?.text ?? '') && !isVariable;
  }
  if (WEEKDAYS.has(key.replace(/'?s$/, ''))) return true;
  if (!MONTHS.has(key)) return false;
  if (!/^(?:may|march|august)$/.test(key)) return true;
  const before = runsOn(previous) ? previous.key : '';
  if (/^(?:and|or|to|through)$/.test(before) && MONTHS.has(words[index - 2]!.key)) return true;
  const isDated =
    after === ' ' && /^(?:\d{4}|\d\d?(?:st|nd|rd|th))$/.test(next?.key ?? '') && !ARTICLES.has(before);
  const standsAlone = !next || after !== ' ' || isFunctionWord(next.key);
  return (
    isDated ||
    (BEFORE_A_MONTH.has(before) &&
      standsAlone &&
      !(key === 'may' && /^(?:be|have|not)$/.test(next?.key ?? '')))
  );
}

export function moderniseSpelling(words: Word[]): Word[] {
  const kept = words.slice(0, 1);
  for (let index = 1; index < words.length; index++) {
    const word = words[index]!;
    if (isSplit(words, index)) {
      const second = words[++index]!;
      kept.push({ ...word, text: word.text + second.text, key: word.key + second.key, after: second.after });
    } else if (/^to-(?:day|night|morrow)(?:'s)?$/.test(word.key)) {
      kept.push({ ...word, text: word.text.replace('-', ''), key: word.key.replace('-', '') });
    } else kept.push(word);
  }
  kept.forEach((word, index) => {
    if (index > 0 && needsCapital(kept, index)) capitalise(word);
  });
  return kept;
}
