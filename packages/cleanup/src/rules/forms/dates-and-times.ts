import { readSpokenNumber } from '@saywire/protocol';
import { isFunctionWord, MONTHS, WEEKDAYS } from '../../english/function-words.js';
import { isPlural } from '../../english/parts-of-speech.js';
import type { Form } from '../../rule.js';
import { isCapitalised, wordSet } from '../../words.js';
import { MONEY_WORDS } from './amounts.js';
import { isZero, type Spoken } from './quantities.js';

const ORDINAL_RULES = new Intl.PluralRules('en', { type: 'ordinal' });
const ENDINGS: Record<string, string> = { one: 'st', two: 'nd', few: 'rd', other: 'th' };
export const ordinal = (value: number): string => value + ENDINGS[ORDINAL_RULES.select(value)]!;

/** The second half of a time or a year: "oh five", "thirty". */
function readTwoDigits(keys: readonly string[], at: number): { value: number; end: number } | undefined {
  const hasZero = isZero(keys[at]);
  const number = readSpokenNumber(keys, at + Number(hasZero));
  return number &&
    !number.isOrdinal &&
    number.value < (hasZero ? 10 : 100) &&
    number.value >= (hasZero ? 1 : 10)
    ? number
    : undefined;
}

const BEFORE_A_TIME = wordSet('at by until till from to around before after about between');
const AFTER_A_TIME = wordSet(
  'today tomorrow tonight yesterday sharp next please works instead okay eastern pacific central',
);

function readMeridiem({ keys, words }: Spoken, at: number): Form | undefined {
  const key = keys[at] ?? '';
  if (/^[ap]$/.test(key) && keys[at + 1] === 'm') return { text: `${key.toUpperCase()}M`, end: at + 2 };
  const isVerb = words[at]?.text === 'am' && keys[at + 1] === 'i' && at === 1;
  return /^[ap]\.?m$/.test(key) && !isVerb ? { text: words[at]!.text, end: at + 1 } : undefined;
}

export function readTime(spoken: Spoken): Form | undefined {
  const { keys, words, earlier } = spoken;
  // Whisper writes "330 p.m.".
  const [, hours, minutes] = /^([1-9]|1[0-2])([0-5]\d)$/.exec(keys[0]!) ?? [];
  if (minutes && readMeridiem(spoken, 1)) return { text: `${hours}:${minutes}`, end: 1 };
  const hour = readSpokenNumber(keys.slice(0, 1));
  if (!hour || hour.isOrdinal || hour.value < 1 || hour.value > 19) return undefined;
  const minute = readTwoDigits(keys, 1);
  if (minute && minute.value > 59) return undefined;
  const end = minute?.end ?? 1;
  const text = hour.value + (minute ? `:${String(minute.value).padStart(2, '0')}` : '');
  const meridiem = hour.value <= 12 && readMeridiem(spoken, end);
  if (meridiem) return { text: `${text} ${meridiem.text}`, end: meridiem.end };
  if (!minute || earlier.some((key) => MONEY_WORDS.has(key))) return undefined;
  const [before, next] = [earlier.at(-1) ?? '', keys[end]];
  const isTimely =
    AFTER_A_TIME.has(next ?? '') ||
    WEEKDAYS.has(next ?? '') ||
    /^in the (?:morn|even|aftern)/.test(keys.slice(end).join(' '));
  const isUsual = hour.value <= 12 && (minute.value === 45 || minute.value <= 30) && minute.value % 5 === 0;
  const isIntroduced =
    before === 'at' || (hour.value <= 12 && BEFORE_A_TIME.has(before) && minute.value % 5 === 0);
  const standsAlone = !next || isFunctionWord(next) || isTimely;
  const isLikely = isUsual && (isTimely || /^(?:is|it's|for|and|or|say|the)$/.test(before));
  return (isIntroduced && standsAlone) ||
    (isLikely && !isPlural(words[end]) && !/^(?:dollar|pound|euro)/.test(next ?? ''))
    ? { text, end }
    : undefined;
}

const BEFORE_A_YEAR = wordSet(
  'in since by until till from to of for year before after during early late mid fiscal and spring summer autumn fall winter',
);
const DECADES = 'twenties thirties forties fifties sixties seventies eighties nineties'.split(' ');

/** "Twenty twenty seven", "nineteen oh five", "two thousand and nine". Only after a date is any century taken. */
function readYearAt({ keys, words }: Spoken, at: number, isSure: boolean): Form | undefined {
  const century = readSpokenNumber(keys.slice(0, at + 1), at);
  if (!century || century.isOrdinal) return undefined;
  if (century.value === 2) {
    const { value, end } = readSpokenNumber(keys, at)!;
    return isSure && value >= 2000 && value < 2100 && !isPlural(words[end])
      ? { text: String(value), end }
      : undefined;
  }
  if (century.value < (isSure ? 10 : 18) || century.value > 20) return undefined;
  const decade = DECADES.indexOf(keys[at + 1] ?? '');
  if (decade >= 0) return { text: `${century.value}${decade + 2}0s`, end: at + 2 };
  const rest = readTwoDigits(keys, at + 1);
  if (
    !rest ||
    (!isSure && rest.value === century.value) ||
    /^(?:dollar|pound|euro|percent)/.test(keys[rest.end] ?? '')
  )
    return undefined;
  return { text: String(century.value * 100 + rest.value), end: rest.end };
}

export function readYear(spoken: Spoken): Form | undefined {
  const { earlier, previous } = spoken;
  const isAfterDate =
    MONTHS.has(previous.key) || (/^\d\d?(?:st|nd|rd|th)?$/.test(previous.key) && previous.after === ', ');
  return readYearAt(
    spoken,
    0,
    isAfterDate || BEFORE_A_YEAR.has(earlier.at(-1) ?? '') || /^q[1-4]$/.test(previous.key),
  );
}

/** Also verbs or an adjective. */
const DOUBTFUL_MONTHS = wordSet('may march august');
const BEFORE_A_DATE = wordSet('on by until till from since before after due of');

const monthName = (key: string): string => key[0]!.toUpperCase() + key.slice(1);

/** "March third" and "the third of March". `following` is what comes after the next comma, where the year may be. */
export function readDate(spoken: Spoken, following: Spoken | undefined): Form | undefined {
  const { keys, words, earlier } = spoken;
  const before = earlier.at(-1) ?? '';
  const month = keys[0]!;
  if (!MONTHS.has(month)) {
    const day = readSpokenNumber(keys);
    const isDate =
      day?.isOrdinal && day.value <= 31 && keys[day.end] === 'of' && MONTHS.has(keys[day.end + 1] ?? '');
    // With a capital it names a holiday.
    if (!isDate || before !== 'the' || isCapitalised(words[0]!)) return undefined;
    const year = readYearAt(spoken, day.end + 2, true);
    const text = `${ordinal(day.value)} of ${monthName(keys[day.end + 1]!)}`;
    return year ? { ...year, text: `${text} ${year.text}` } : { text, end: day.end + 2 };
  }
  const isIntroduced = BEFORE_A_DATE.has(before) || WEEKDAYS.has(spoken.previous.key);
  if ((DOUBTFUL_MONTHS.has(month) && !isCapitalised(words[0]!) && !isIntroduced) || before === 'in')
    return undefined;
  const at = keys[1] === 'the' ? 2 : 1;
  const day = readSpokenNumber(keys, at);
  if (!day || day.value < 1 || day.value > 31 || (at === 2 && !day.isOrdinal)) return undefined;
  const yearAfterComma = day.end === keys.length && following && readYearAt(following, 0, true);
  const year = yearAfterComma
    ? { ...yearAfterComma, end: day.end + yearAfterComma.end }
    : readYearAt(spoken, day.end, true);
  if (year) return { text: `${monthName(month)} ${day.value}, ${year.text}`, end: year.end };
  const next = keys[day.end];
  const standsAlone = !next || isFunctionWord(next) || AFTER_A_TIME.has(next);
  const isDate = day.isOrdinal
    ? standsAlone || isIntroduced || (day.value > 3 && at === 1)
    : standsAlone && isIntroduced && next !== 'of';
  const text = `${monthName(month)} ${day.isOrdinal ? ordinal(day.value) : day.value}`;
  return isDate && !(month === 'may' && !isIntroduced && day.value < 3 && next)
    ? { text, end: day.end }
    : undefined;
}
