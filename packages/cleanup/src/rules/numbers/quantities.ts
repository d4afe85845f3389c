import { readSpokenNumber, scaleOf, type SpokenNumber } from '@saywire/protocol';
import type { Form } from '../../rule.js';
import type { Word } from '../../words.js';

/** The words from where a number may begin up to the next mark, and the clause before them. */
export interface Spoken {
  words: Word[];
  keys: string[];
  earlier: string[];
  /** The word before the first, even if a mark parts them. */
  previous: Word;
}

const isZero = (key: string | undefined): boolean => key === 'oh' || key === 'o' || key === 'zero';

/** "Five five five", "two oh four", "double seven", and "one ninety two": digits as they are read out. */
export function readDigits(keys: readonly string[], start: number): (Form & { parts: number }) | undefined {
  let [text, end, parts] = ['', start, 0];
  for (; ; parts++) {
    const times = ['double', 'triple'].indexOf(keys[end] ?? '') + 2;
    const at = end + Number(times > 1);
    const number = isZero(keys[at])
      ? { value: 0, end: at + 1, isOrdinal: false }
      : readSpokenNumber(keys, at);
    if (!number || number.isOrdinal || keys[at] === 'a' || (times > 1 && number.value > 9)) break;
    text += String(number.value).repeat(times);
    end = number.end;
  }
  return parts > 0 ? { text, end, parts } : undefined;
}

/** The second half of a time or a year: "oh five", "thirty". */
export function readTwoDigits(keys: readonly string[], at: number): SpokenNumber | undefined {
  const [start, least, most] = isZero(keys[at]) ? [at + 1, 1, 9] : [at, 10, 99];
  const number = readSpokenNumber(keys, start);
  return number && !number.isOrdinal && number.value >= least && number.value <= most ? number : undefined;
}

const ORDINAL_RULES = new Intl.PluralRules('en', { type: 'ordinal' });
const ENDINGS: Record<string, string> = { one: 'st', two: 'nd', few: 'rd', other: 'th' };
export const ordinal = (value: number): string => value + ENDINGS[ORDINAL_RULES.select(value)]!;

const grouped = (value: number): string => value.toLocaleString('en-US');

/** A whole number or a decimal, in digits. Round millions keep their word, as in "2.5 million". */
export function readQuantity({ keys, earlier }: Spoken, start = 0): Form | undefined {
  const startsAtPoint =
    keys[start] === 'point' && /^(?:by|of|to|is|was|about|only|just)$/.test(earlier.at(-1) ?? '');
  const whole = startsAtPoint ? { value: 0, end: start, isOrdinal: false } : readSpokenNumber(keys, start);
  if (!whole || whole.isOrdinal) return undefined;
  // "At one point two people left."
  const isIdiom =
    start === 0 &&
    keys[0] === 'one' &&
    earlier.at(-1) === 'at' &&
    !/^(?:percent|million|billion|point)$/.test(keys[3] ?? '');
  const scaleAt = keys.findIndex((key, at) => at > whole.end && !!scaleOf(key));
  const digits = scaleAt < 0 ? keys : keys.slice(0, scaleAt);
  const fraction = keys[whole.end] === 'point' && !isIdiom ? readDigits(digits, whole.end + 1) : undefined;
  const isHalf = keys.slice(whole.end, whole.end + 3).join(' ') === 'and a half';
  const scale = (at: number): string | undefined =>
    (scaleOf(keys[at] ?? '') ?? 0) >= 1e6 ? keys[at] : undefined;
  if (fraction || (isHalf && (scale(whole.end + 3) || keys[whole.end + 3] === 'percent'))) {
    const end = fraction?.end ?? whole.end + 3;
    const text = `${grouped(whole.value)}.${fraction?.text ?? 5}`;
    return {
      text: scale(end) ? `${text} ${scale(end)}` : text,
      end: end + Number(!!scale(end)),
    };
  }
  if (startsAtPoint) return undefined;
  const last = scale(whole.end - 1);
  return {
    end: whole.end,
    text: last ? `${grouped(whole.value / scaleOf(last)!)} ${last}` : grouped(whole.value),
  };
}
