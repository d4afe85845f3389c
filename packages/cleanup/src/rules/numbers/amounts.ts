// Money, percentages and measures.
import { readSpokenNumber } from '@saywire/protocol';
import { isFunctionWord } from '../../english/function-words.js';
import type { Form } from '../../rule.js';
import { wordSet } from '../../words.js';
import { readQuantity, type Spoken } from './quantities.js';

const CURRENCIES = new Map(Object.entries({ dollar: '$', euro: '€', pound: '£', yen: '¥', rupee: '₹' }));
const SMALL_CHANGE = wordSet('cent cents pence p paise');
/** Pounds are a weight unless one of these is near. */
export const MONEY_WORDS = wordSet(
  `cost costs pay pays paid price priced fee fees charge charged owe owes owed spend spent budget total invoice rent
   salary worth refund deposit bill earn earns earned sold sell buy bought comes cheaper expensive`,
);

/** Units that are written by their symbol. */
const SYMBOLS = new Map(
  Object.entries({
    kilometer: 'km',
    centimeter: 'cm',
    millimeter: 'mm',
    kilogram: 'kg',
    kilo: 'kg',
    gram: 'g',
    milligram: 'mg',
    milliliter: 'ml',
    kilobyte: 'KB',
    megabyte: 'MB',
    gigabyte: 'GB',
    terabyte: 'TB',
    millisecond: 'ms',
    hertz: 'Hz',
    kilohertz: 'kHz',
    megahertz: 'MHz',
    gigahertz: 'GHz',
    kilowatt: 'kW',
    'kilowatt hour': 'kWh',
    'miles per hour': 'mph',
    'kilometers per hour': 'km/h',
    'megabits per second': 'Mbps',
    'degrees celsius': '°C',
    'degrees centigrade': '°C',
    'degrees fahrenheit': '°F',
  }),
);
const ABBREVIATED = wordSet('km cm mm kg mg ml kb mb gb tb ms hz khz mhz ghz mph');
/** These keep their name, and a number of ten or less before them stays a word. */
const NAMED = wordSet(
  'mile meter liter pound ounce gallon inch inche feet foot yard degree volt watt acre ton pixel cent pence',
);

const singular = (key: string): string => key.replace(/(met|lit)re/, '$1er').replace(/s$/, '');

function symbolAt({ keys }: Spoken, at: number): Form | undefined {
  for (const length of [3, 2, 1]) {
    const name = keys
      .slice(at, at + length)
      .join(' ')
      .replace('metre', 'meter');
    const text = at + length <= keys.length && (SYMBOLS.get(name) ?? SYMBOLS.get(singular(name)));
    if (text) return { text, end: at + length };
  }
  return undefined;
}

function withChange({ keys }: Spoken, amount: Form, at: number): Form {
  const hasAnd = keys[at] === 'and';
  const start = at + Number(hasAnd);
  const change = /^\d\d?$/.test(keys[start] ?? '')
    ? { value: Number(keys[start]), end: start + 1, isOrdinal: false }
    : readSpokenNumber(keys, start);
  const whole = { text: amount.text, end: at };
  if (!change || change.isOrdinal || change.value > 99 || !/^[\d,]+$/.test(amount.text)) return whole;
  const next = keys[change.end];
  const isNamed = SMALL_CHANGE.has(next ?? '');
  const standsAlone = !hasAnd && change.value >= 10 && (!next || isFunctionWord(next));
  const text = `${amount.text}.${String(change.value).padStart(2, '0')}`;
  return isNamed || standsAlone ? { text, end: change.end + Number(isNamed) } : whole;
}

interface Amount extends Form {
  /** What stands before the number. */
  sign?: string;
}

function withUnit(spoken: Spoken, amount: Form): Amount | undefined {
  const { keys, words, earlier } = spoken;
  const at = amount.end;
  const unit = keys[at] ?? '';
  if (unit === 'percent') return { text: `${amount.text}%`, end: at + 1 };
  if (unit === 'per' && keys[at + 1] === 'cent') return { text: `${amount.text}%`, end: at + 2 };
  const sign = CURRENCIES.get(singular(unit));
  if (sign) {
    const { text, end } = withChange(spoken, amount, at + 1);
    const isMoney = sign !== '£' || end > at + 1 || [...earlier, ...keys].some((key) => MONEY_WORDS.has(key));
    if (isMoney) return { text: sign + text, end, sign };
  }
  const symbol = symbolAt(spoken, at);
  if (symbol)
    return { ...symbol, text: amount.text + (symbol.text.startsWith('°') ? '' : ' ') + symbol.text };
  const takesDigits =
    ABBREVIATED.has(unit) || (NAMED.has(singular(unit)) && !/^(?:\d|10)$/.test(amount.text));
  return takesDigits ? { text: `${amount.text} ${words[at]!.text}`, end: at + 1 } : undefined;
}

const DURATIONS = wordSet('second minute hour day week month year');

/** Whether the number that ends at `end` measures something. */
export const isUnitAt = (spoken: Spoken, end: number): boolean =>
  DURATIONS.has(singular(spoken.keys[end] ?? '')) || !!withUnit(spoken, { text: '', end });

/** "Twelve point five percent", "five to ten dollars", "minus three degrees Celsius". */
export function readAmount(spoken: Spoken): Form | undefined {
  const { keys, earlier } = spoken;
  const isNegative =
    /^(?:minus|negative)$/.test(keys[0]!) &&
    earlier.at(-1) !== 'or' &&
    isFunctionWord(earlier.at(-1) ?? 'to');
  const first = readQuantity(spoken, Number(isNegative));
  // "A hundred percent" and "a million dollars" are figures of speech as often as not.
  const isSum =
    /^a (?:hundred|thousand) (?:dollar|euro|pound)/.test(keys.join(' ')) && earlier.at(-1) !== 'half';
  if (!first || (keys[0] === 'a' && first.end === 2 && !isSum)) return undefined;
  const alone = withUnit(spoken, isNegative ? { ...first, text: `-${first.text}` } : first);
  if (alone) return { ...alone, text: alone.text.replace(/^(.)-/, '-$1') };
  const link = keys[first.end] ?? '';
  const isRange = link === 'to' || link === 'or' || (link === 'and' && earlier.at(-1) === 'between');
  const second = isRange && !isNegative && readQuantity(spoken, first.end + 1);
  const amount = second && withUnit(spoken, second);
  return amount
    ? { text: `${amount.sign ?? ''}${first.text} ${link} ${amount.text}`, end: amount.end }
    : undefined;
}
