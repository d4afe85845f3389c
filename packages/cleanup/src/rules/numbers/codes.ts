// Numbers that name something and count nothing: versions, telephone numbers, rooms, and letters that are spelled.
import { DETERMINERS } from '../../english/function-words.js';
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
  // "The version two people saw."
  const isCount = parts.length === 1 && DETERMINERS.has(earlier.at(-2) ?? '') && end < keys.length;
  const isNamed = prefix !== '' || (earlier.at(-1) === 'version' && !isCount);
  return parts.length > (isNamed ? 0 : 2) ? { text: prefix + parts.join('.'), end } : undefined;
}

const TELEPHONE = wordSet('call phone telephone mobile cell fax number text reach dial ring');
const NOT_A_TELEPHONE = wordSet('order account invoice ticket tracking serial code id reference card');
const NORTH_AMERICAN = /^(?:(1)?([2-9]\d\d))?([1-9]\d\d)(\d{4})$/;

const isCounting = (digits: string): boolean =>
  '012345678910'.includes(digits) || '109876543210'.includes(digits);

/** `keys` go on across commas, which a recogniser puts between the groups. Other countries' numbers are not grouped. */
export function readTelephoneNumber(
  { keys: firstGroup, earlier }: Spoken,
  keys: readonly string[],
): Form | undefined {
  const plus = keys[0] === 'plus' ? '+' : '';
  const digits = readDigits(keys, plus.length);
  if (!digits) return undefined;
  const { text, end, parts } = digits;
  const isCalled = earlier.some((key) => TELEPHONE.has(key));
  if (isCalled && text === '911') return digits;
  const isReadOut = text.length >= 7 && parts >= text.length - 4 && firstGroup.length > 2;
  if (!isReadOut || (!isCalled && isCounting(text))) return undefined;
  const [, ...groups] = NORTH_AMERICAN.exec(text) ?? [];
  const isGrouped =
    groups.length > 0 && (!plus || groups[0]) && !earlier.slice(-4).some((key) => NOT_A_TELEPHONE.has(key));
  return { text: plus + (isGrouped ? groups.filter(Boolean).join('-') : text), end };
}

const LABELS =
  wordSet(`room page chapter section flight gate extension ticket issue order invoice bug port suite apartment
  unit route highway line slide code pin number error status id floor build`);
/** "Please order twelve" and "we build twenty" count things. */
const LABELS_THAT_ARE_VERBS = wordSet('order line build issue invoice');
const BEFORE_A_VERB = wordSet('to please we i will can should');

/** "Room two oh four", and four or more digits that are read out one by one. Up to ten, a label's number stays a word. */
export function readLabel({ keys, words, earlier }: Spoken): Form | undefined {
  const digits = readDigits(keys, 0);
  if (!digits || /^oh?$/.test(keys[0]!)) return undefined;
  const { text, end, parts } = digits;
  if (isPlural(words[end]) || /^(?:point|of)$/.test(keys[end] ?? '')) return undefined;
  if (parts >= 4 && parts === text.length && !isCounting(text)) return digits;
  const [before = 'to', label = ''] = [earlier.at(-2), earlier.at(-1)];
  if (parts > 1 && /^(?:is|was)$/.test(label)) return LABELS.has(before) ? digits : undefined;
  const isVerb = parts === 1 && LABELS_THAT_ARE_VERBS.has(label) && BEFORE_A_VERB.has(before);
  return LABELS.has(label) && !isVerb && Number(text) > (label === 'number' ? 99 : 10) ? digits : undefined;
}

/** Pairs with "A" or "I" in them that are seldom a letter and a word. */
const PAIRS = wordSet('ai ui ci qa pa hi id it ip io ap ar');
const AFTER_I = /^(?:am|was|have|had|will|can|think|\w+ed|wrote|sent|made)$/;
/** After one of these, a letter is complete: "take plan B two days later". */
const BEFORE_A_LETTER = wordSet('plan option point and or to');

function lettersEnd({ words, earlier }: Spoken, start: number): number {
  const isLetter = (word: Word | undefined): boolean =>
    !!word && /^[a-z]$/.test(word.key) && isCapitalised(word) === isCapitalised(words[0]!);
  let end = start;
  while (isLetter(words[end])) end++;
  // In "the F A Q I wrote", the last letter is a word.
  const isPronoun = end > start && words[end - 1]!.key === 'i' && AFTER_I.test(words[end]?.key ?? '');
  return isPronoun && (end > 2 || earlier.at(-1) === 'an') ? end - 1 : end;
}

/** "Q three", "X K four seven B". */
function readLettersAndDigits(spoken: Spoken, letters: Form): Form | undefined {
  const { keys, words, earlier } = spoken;
  const isQuarter = letters.text === 'Q';
  if (
    /^[AIO]$/.test(letters.text) ||
    (letters.end === 1 && !isQuarter && BEFORE_A_LETTER.has(earlier.at(-1) ?? ''))
  )
    return undefined;
  let { text, end } = letters;
  for (
    let digits;
    (digits = readDigits(keys, end)) &&
    (isQuarter || !(isPlural(words[digits.end]) || keys[digits.end] === 'of'));
  ) {
    end = lettersEnd(spoken, digits.end);
    text += digits.text + keys.slice(digits.end, end).join('').toUpperCase();
  }
  return end > letters.end ? { text, end } : undefined;
}

/** "A P I", and "K E A N E". */
export function readLetters(spoken: Spoken): Form | undefined {
  const { keys, words, earlier } = spoken;
  const end = lettersEnd(spoken, 0);
  if (end === 0) return undefined;
  const text = keys.slice(0, end).join('');
  const letters = { text: text.toUpperCase(), end };
  const isUpper = isCapitalised(words[0]!);
  const withDigits = isUpper && readLettersAndDigits(spoken, letters);
  if (withDigits) return withDigits;
  const areInitials = end < 4 && !!words[end] && isCapitalised(words[end]);
  const isSpelling = earlier.slice(-2).some((key) => key.startsWith('spel'));
  const isPair = end === 2 && isUpper && (!/[ai]/.test(text) || (PAIRS.has(text) && earlier.length > 0));
  const isRun = end > 2 && new Set(text).size > 1 && (isUpper || isSpelling || end > 3);
  return (isPair || isRun) && !areInitials ? letters : undefined;
}
