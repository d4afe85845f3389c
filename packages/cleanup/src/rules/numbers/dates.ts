import { readSpokenNumber } from '@saywire/protocol';
import { isFunctionWord, MONTHS, WEEKDAYS } from '../../english/function-words.js';
import { isPlural } from '../../english/parts-of-speech.js';
import type { Form } from '../../rule.js';
import { isCapitalised, withCapital, wordSet } from '../../words.js';
import { isUnitAt } from './amounts.js';
import { ordinal, readTwoDigits, type Spoken } from './quantities.js';
import { AFTER_A_TIME } from './times.js';

const DECADES = 'twenties thirties forties fifties sixties seventies eighties nineties'.split(' ');

/** "Twenty twenty seven", "nineteen oh five", "two thousand and nine", "nineteen sixties". */
function readYearAt(spoken: Spoken, at: number): Form | undefined {
  const { keys, words } = spoken;
  const whole = readSpokenNumber(keys, at);
  if (!whole || whole.isOrdinal) return undefined;
  if (keys[at] === 'two') {
    const isYear = whole.value >= 2000 && whole.value < 2100 && !isPlural(words[whole.end]);
    return isYear ? { text: String(whole.value), end: whole.end } : undefined;
  }
  const century = readSpokenNumber([keys[at]!])?.value ?? 0;
  if (century < 10 || century > 20) return undefined;
  const decade = DECADES.indexOf(keys[at + 1] ?? '');
  if (decade >= 0) return { text: `${century}${decade + 2}0s`, end: at + 2 };
  const rest = readTwoDigits(keys, at + 1);
  return rest && !isUnitAt(spoken, rest.end)
    ? { text: String(century * 100 + rest.value), end: rest.end }
    : undefined;
}

const BEFORE_ANY_YEAR = wordSet('in since year');
const BEFORE_A_YEAR = wordSet(
  'by until till from to of for before after during early late mid fiscal and spring summer autumn fall winter',
);

/** The more a year sounds like a price, a time or a count, the more the word before it must say. */
export function readYear(spoken: Spoken): Form | undefined {
  const { keys, earlier, previous } = spoken;
  const year = readYearAt(spoken, 0);
  if (!year) return undefined;
  const before = earlier.at(-1) ?? '';
  const isAfterDay = /^\d\d?(?:st|nd|rd|th)?$/.test(previous.key) && previous.after === ', ';
  if (isAfterDay || MONTHS.has(previous.key) || /^q[1-4]$/.test(previous.key)) return year;
  const next = keys[year.end];
  if (year.text < '1800' || year.text === '2000')
    return BEFORE_ANY_YEAR.has(before) && (!next || isFunctionWord(next)) ? year : undefined;
  const isDoubtful = keys[0] === 'two' || year.text === '2020';
  return !isDoubtful || BEFORE_ANY_YEAR.has(before) || BEFORE_A_YEAR.has(before) ? year : undefined;
}

/** "The third of March". With a capital, as "the Fourth of July", it names a holiday. */
function readDayFirst(spoken: Spoken): Form | undefined {
  const { keys, words, earlier } = spoken;
  const day = readSpokenNumber(keys);
  if (!day?.isOrdinal || day.value > 31 || earlier.at(-1) !== 'the' || isCapitalised(words[0]!))
    return undefined;
  const [of, month = ''] = keys.slice(day.end);
  if (of !== 'of' || !MONTHS.has(month)) return undefined;
  const year = readYearAt(spoken, day.end + 2);
  const text = `${ordinal(day.value)} of ${withCapital(month)}`;
  return year ? { ...year, text: `${text} ${year.text}` } : { text, end: day.end + 2 };
}

/** These are verbs or an adjective too. */
const DOUBTFUL_MONTHS = wordSet('may march august');
const BEFORE_A_DATE = wordSet('on by until till from since before after due of');

/** `following` is what comes after the next comma, where the year may be. */
export function readDate(spoken: Spoken, following: Spoken | undefined): Form | undefined {
  const { keys, words, earlier, previous } = spoken;
  const [month] = keys as [string];
  if (!MONTHS.has(month)) return readDayFirst(spoken);
  const isIntroduced = BEFORE_A_DATE.has(earlier.at(-1) ?? '') || WEEKDAYS.has(previous.key);
  const isMonth = !DOUBTFUL_MONTHS.has(month) || isCapitalised(words[0]!) || isIntroduced;
  const hasArticle = keys[1] === 'the';
  const day = readSpokenNumber(keys, hasArticle ? 2 : 1);
  // "In May two people left."
  if (!isMonth || earlier.at(-1) === 'in' || !day?.value || day.value > 31 || (hasArticle && !day.isOrdinal))
    return undefined;

  const next = keys[day.end];
  const year = next ? readYearAt(spoken, day.end) : following && readYearAt(following, 0);
  if (year)
    return { text: `${withCapital(month)} ${day.value}, ${year.text}`, end: year.end + (next ? 0 : day.end) };
  const standsAlone = !next || isFunctionWord(next) || AFTER_A_TIME.has(next);
  // "April first came to us" and "May second that" are not dates, but no verb follows "April tenth".
  const isPlainDay = day.value > 3 ? standsAlone || !hasArticle : !next || (standsAlone && month !== 'may');
  const isDate = day.isOrdinal ? isIntroduced || isPlainDay : isIntroduced && standsAlone && next !== 'of';
  const text = `${withCapital(month)} ${day.isOrdinal ? ordinal(day.value) : day.value}`;
  return isDate ? { text, end: day.end } : undefined;
}
