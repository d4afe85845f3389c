import { readSpokenNumber } from '@saywire/protocol';
import { MONTHS } from '../../english/function-words.js';
import { writeForms, type Form, type RuleContext } from '../../rule.js';
import { endsSentence, isCapitalised, runsOn, type Word } from '../../words.js';
import { readAmount } from './amounts.js';
import { readLabel, readLetters, readTelephoneNumber, readVersion } from './codes.js';
import { readDate, readYear } from './dates.js';
import { ordinal, readQuantity, type Spoken } from './quantities.js';
import { readTime } from './times.js';

const LONGEST_FORM_WORDS = 24;
const EARLIER_WORDS = 8;
const MAY_BEGIN = /^(?:[a-z]|\d{3,4}|oh|minus|negative|plus|point|double|triple)$/;

function wordsFrom(words: readonly Word[], start: number, joins: (word: Word) => boolean): Word[] {
  let end = start + 1;
  while (end < start + LONGEST_FORM_WORDS && words[end] && !words[end]!.writtenBy && joins(words[end - 1]!))
    end++;
  return words.slice(start, end);
}

const keysOf = (words: readonly Word[]): string[] => words.map(({ key }) => key);

function spokenAt(words: readonly Word[], start: number): Spoken {
  let first = start;
  while (first > start - EARLIER_WORDS && runsOn(words[first - 1]!)) first--;
  const clause = wordsFrom(words, start, runsOn);
  return {
    words: clause,
    keys: keysOf(clause),
    earlier: keysOf(words.slice(first, start)),
    previous: words[start - 1]!,
  };
}

/**
 * A number with nothing to say what it is. Writers spell out small and round ones, and hyphenate "twenty-five", so
 * only what a recogniser would leave goes into digits.
 */
function readBare(spoken: Spoken): Form | undefined {
  const { keys, earlier } = spoken;
  const quantity = readQuantity(spoken);
  if (quantity?.text.includes('.')) return keys.includes('point') ? quantity : undefined;
  const number = readSpokenNumber(keys);
  if (!number || number.end < 2 || readSpokenNumber(keys, number.end)) return undefined;
  if (number.isOrdinal) {
    const isDuration = keys[number.end - 1] === 'second' && earlier.at(-1) !== 'the';
    return number.value < 100 && !isDuration ? { text: ordinal(number.value), end: number.end } : undefined;
  }
  const isRound =
    /^(?:hundred|thousand|[mb]illion|trillion)$/.test(keys[number.end - 1]!) &&
    /^(?:\d|1\d)0*$/.test(String(number.value)) &&
    !keys.slice(0, number.end).includes('and');
  const isWrittenOut = keys[0] === 'a' || keys[0]!.includes('-');
  if (isRound || isWrittenOut) return undefined;
  // "Nineteen hundred and five" may be a year.
  return number.value > 1000 && number.value < 2000 && keys[1] === 'hundred'
    ? { text: String(number.value), end: number.end }
    : quantity;
}

function readForm(words: readonly Word[], index: number): Form | undefined {
  const spoken = spokenAt(words, index);
  const afterClause = index + spoken.words.length;
  const following =
    words[afterClause] && words[afterClause - 1]!.after === ', ' ? spokenAt(words, afterClause) : undefined;
  const acrossCommas = keysOf(wordsFrom(words, index, ({ after }) => /^[,-]? $/.test(after)));
  return (
    readDate(spoken, following) ??
    readVersion(spoken) ??
    readAmount(spoken) ??
    readTelephoneNumber(spoken, acrossCommas) ??
    readLabel(spoken) ??
    readTime(spoken) ??
    readYear(spoken) ??
    readLetters(spoken) ??
    readBare(spoken)
  );
}

/** A number with capitals is a title, and not ours to change: "Nineteen Eighty-Four". */
function isTitle(words: readonly Word[], index: number): boolean {
  const [word, next] = [words[index]!, words[index + 1]];
  if (/^(?:Percent|Dollars?)$/.test(next?.text ?? '')) return true;
  const hasOwnCapital =
    isCapitalised(word) && (!endsSentence(words[index - 1]!) || /.\p{Lu}/u.test(word.text));
  return hasOwnCapital && !/^(?:[ap]\.?m|percent)$/.test(next?.key ?? '');
}

/** How many words the numbers at the start take, one after another. */
function numberWords({ keys }: Spoken): number {
  let end = 0;
  for (let number; keys[end] !== 'a' && (number = readSpokenNumber(keys, end));) {
    end = number.end;
    if (number.isOrdinal) break;
  }
  return end;
}

/** Writes spoken English numbers and spelled letters as people write them. */
export function writeNumbers(words: Word[], { language }: RuleContext): Word[] {
  if (language !== 'en') return words;
  let unreadUntil = 0;
  return writeForms(words, (index) => {
    const { key, writtenBy } = words[index]!;
    const isNumber = !!readSpokenNumber([key]);
    if (writtenBy || index < unreadUntil || !(isNumber || MONTHS.has(key) || MAY_BEGIN.test(key)))
      return undefined;
    const form = isNumber && isTitle(words, index) ? undefined : readForm(words, index);
    // Half of a number in digits would be worse than none.
    if (!form && isNumber) unreadUntil = index + numberWords(spokenAt(words, index));
    return form && { ...form, end: index + form.end };
  });
}
