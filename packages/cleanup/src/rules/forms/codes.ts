// Numbers that name something and count nothing: versions, telephone numbers, rooms, and letters that are spelled.
import { readSpokenNumber } from '@saywire/protocol';
import { isPlural } from '../../english/parts-of-speech.js';
import type { Form } from '../../rule.js';
import { isCapitalised, wordSet, type Word } from '../../words.js';
import { readDigits, type Spoken } from './quantities.js';

/** "Two point four point one", "version three", and an IP address. */
export function readVersion({ keys, earlier }: Spoken): Form | undefined {
  const prefix = keys[0] === 'v' ? 'v' : '';
  const parts: string[] = [];
  let end = prefix.length;
  for (let at = end, digits; (digits = readDigits(keys, at)); at = end + 1) {
    parts.push(digits.text);
    end = digits.end;
    if (!/^(?:point|dot)$/.test(keys[end] ?? '')) break;
  }
  const isNamed = prefix || earlier.at(-1) === 'version';
  const isCount =
    parts.length === 1 &&
    /^(?:a|the|this|that|each|every|any|in)$/.test(earlier.at(-2) ?? '') &&
    !prefix &&
    !!keys[end];
  return parts.length > 2 || (parts.length > 0 && isNamed && !isCount)
    ? { text: prefix + parts.join('.'), end }
    : undefined;
}

const LABELS =
  wordSet(`room page chapter section flight gate extension ticket issue order invoice bug port suite apartment unit
  route highway line slide code pin number error status id floor build`);
const TELEPHONE = wordSet('call phone telephone mobile cell fax number text reach dial ring');

function telephoneNumber(digits: string): string {
  const [, country, area, exchange, line] = /^(?:(1)?([2-9]\d\d))?([1-9]\d\d)(\d{4})$/.exec(digits) ?? [];
  return line ? [country, area, exchange, line].filter(Boolean).join('-') : digits;
}

const isCounting = (digits: string): boolean =>
  '012345678910'.includes(digits) || '109876543210'.includes(digits);

/** `keys` go on across commas, which a recogniser puts between a telephone number's groups. */
export function readCode(
  { keys: clause, words, earlier }: Spoken,
  keys: readonly string[],
): Form | undefined {
  const hasPlus = keys[0] === 'plus';
  const long = readDigits(keys, Number(hasPlus));
  if (!long) return undefined;
  const isTelephone = earlier.some((key) => TELEPHONE.has(key));
  const isReadOut = long.parts >= long.text.length - 4 && clause.length > 2;
  if (
    long.text.length >= 7 &&
    long.text.length <= 20 &&
    isReadOut &&
    (isTelephone || !isCounting(long.text))
  ) {
    const isOtherCode = earlier
      .slice(-4)
      .some((key) => /^(?:order|account|invoice|ticket|tracking|serial|code|id|reference|card)$/.test(key));
    const text = isOtherCode ? long.text : telephoneNumber(long.text);
    return {
      text: hasPlus ? `+${long.text.length === 11 && long.text[0] === '1' ? text : long.text}` : text,
      end: long.end,
    };
  }
  const digits = readDigits(clause, 0);
  if (
    !digits ||
    isPlural(words[digits.end]) ||
    /^(?:point|of)$/.test(clause[digits.end] ?? '') ||
    /^oh?$/.test(clause[0]!)
  )
    return undefined;
  const label =
    /^(?:is|was)$/.test(earlier.at(-1) ?? '') && digits.parts > 1 ? earlier.at(-2) : earlier.at(-1);
  const isVerb =
    /^(?:order|line|build|issue|page|ticket)$/.test(label ?? '') &&
    digits.parts === 1 &&
    /^(?:to|please|we|i|will|can|should|)$/.test(earlier.at(-2) ?? '');
  const isLabelled =
    LABELS.has(label ?? '') &&
    Number(digits.text) > 10 &&
    !isVerb &&
    !(label === 'number' && digits.parts < 3 && digits.text.length < 3);
  const isString = digits.parts >= 4 && digits.parts === digits.text.length && !isCounting(digits.text);
  return isLabelled || isString || (digits.text === '911' && isTelephone) ? digits : undefined;
}

const isLetter = (word: Word | undefined): boolean => /^[A-Za-z]$/.test(word?.text ?? '');
/** Pairs with "A" or "I" in them that are seldom a letter and a word. */
const PAIRS = wordSet('ai ui ci qa pa hi id it ip io ap ar');

/** "A P I", "Q three", "A B one two three". */
export function readLetters({ keys, words, earlier }: Spoken): Form | undefined {
  let count = 0;
  while (isLetter(words[count]) && isCapitalised(words[count]!) === isCapitalised(words[0]!)) count++;
  if (count === 0) return undefined;
  const isSpelling = /^spel/.test(earlier.at(-1) ?? '') || /^spel/.test(earlier.at(-2) ?? '');
  // In "the F A Q I wrote", the last letter is a word.
  const verb = words[count];
  if (
    count > 1 &&
    /^[ia]$/.test(keys[count - 1]!) &&
    verb &&
    !isSpelling &&
    (count > 2 || earlier.at(-1) === 'an') &&
    /^(?:am|was|have|had|will|can|think|\w+ed|wrote|sent|made)$/.test(verb.key)
  )
    count--;
  const letters = keys.slice(0, count).join('');
  const text = letters.toUpperCase();
  const isUpper = isCapitalised(words[0]!);
  const digits =
    isUpper &&
    !/^[AIO]$/.test(text) &&
    !isPlural(words[readSpokenNumber(keys, count)?.end ?? 0]) &&
    readDigits(keys, count);
  if (
    digits &&
    (keys[digits.end] !== 'of' || text === 'Q') &&
    !(count === 1 && /^(?:plan|option|point|and|or|to)$/.test(earlier.at(-1) ?? '') && text !== 'Q')
  )
    return { text: text + digits.text, end: digits.end };
  const isInitials = !!words[count] && isCapitalised(words[count]!) && count < 4;
  const isPair =
    count === 2 && isUpper && (!/[ai]/.test(letters) || (PAIRS.has(letters) && earlier.length > 0));
  const isRun = count > 2 && new Set(letters).size > 1 && (isUpper || isSpelling || count > 3);
  return (isPair || isRun) && !isInitials ? { text, end: count } : undefined;
}
