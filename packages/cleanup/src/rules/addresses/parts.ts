// The pieces of a spoken address: labels, and the signs between them.
import { NUMBER_WORDS } from '@saywire/protocol';
import type { Form } from '../../rule.js';
import { isPhraseAt, isUnmarked, isUnspaced, runsOn, type Word } from '../../words.js';
import { readDigits } from '../numbers/quantities.js';
import { DOMAIN_ENDINGS, type AddressWords } from './address-words.js';

const MOST_LABELS = 12;
const LONGEST_LABEL_WORDS = 20;

export interface Text {
  words: readonly Word[];
  language: string;
  lists: AddressWords;
}

/** A sign that is said at `at`. The recogniser may have put a comma before it. */
export function signAt({ words, lists }: Text, at: number): Form | undefined {
  const key = words[at]?.key;
  const found = key && lists.signs.find(({ phrase }) => phrase[0] === key && isPhraseAt(words, at, phrase));
  if (!found) return undefined;
  const end = at + found.phrase.length;
  return /^,? ?$/.test(words[at - 1]!.after) && isUnmarked(words[end - 1]!)
    ? { text: found.sign, end }
    : undefined;
}

function digitsAt({ words, language }: Text, start: number): Form | undefined {
  if (/^\d+$/.test(words[start]?.key ?? '')) return { text: words[start]!.key, end: start + 1 };
  const following = words.slice(start, start + LONGEST_LABEL_WORDS);
  const unbroken = following.slice(0, following.findIndex((word) => !runsOn(word)) + 1 || undefined);
  const digits =
    language === 'en' &&
    readDigits(
      unbroken.map(({ key }) => key),
      0,
    );
  return digits ? { text: digits.text, end: start + digits.end } : undefined;
}

/** A number, or a word or spelled letters with any number that belongs to them. */
export function labelAt(text: Text, start: number): Form | undefined {
  const { words, language } = text;
  const first = words[start];
  if (!first || isUnspaced(first) || /[\s']/.test(first.text) || signAt(text, start)) return undefined;
  if (language === 'en' && NUMBER_WORDS.get('en')!.has(first.key) && first.key !== 'one')
    return digitsAt(text, start);
  const isLetter = (at: number): boolean => words[at]?.key.length === 1 && !isUnspaced(words[at]);
  let [letters, end] = [first.text, start + 1];
  while (end < start + LONGEST_LABEL_WORDS && isLetter(end - 1) && isLetter(end) && runsOn(words[end - 1]!))
    letters = letters.toLowerCase() + words[end++]!.key;
  const digits = runsOn(words[end - 1]!) && digitsAt(text, end);
  const belongs = digits && (signAt(text, digits.end) || /^mp$/i.test(letters));
  return belongs ? { text: letters + digits.text, end: digits.end } : { text: letters, end };
}

/** The labels from `start` on with `signs` between them: first one label, then two, and so on. */
export function chainFrom(text: Text, start: number, signs: string): Form[] {
  const chain: Form[] = [];
  for (let at = start, written = '', label; chain.length < MOST_LABELS && (label = labelAt(text, at));) {
    chain.push({ text: written + label.text, end: label.end });
    const sign = signAt(text, label.end);
    if (!sign || !signs.includes(sign.text)) break;
    [written, at] = [written + label.text + sign.text, sign.end];
  }
  return chain;
}

export const endingOf = ({ text }: Form): string => /\.([^./@_-]+)$/.exec(text)?.[1]?.toLowerCase() ?? '';

const ABOUT_DOT_COMS =
  /^(?:bubble|boom|bust|crash|era|compan|start-?up|day|stock|millionaire|domain|business|firm)/;

/** The longest domain name at `start`. It `isExpected` after "https" or an at sign. */
export function hostAt(text: Text, start: number, isExpected: boolean): Form | undefined {
  const { words, lists } = text;
  return chainFrom(text, start, '.-').findLast((host, dots) => {
    const ending = endingOf(host);
    if (!DOMAIN_ENDINGS.has(ending)) return false;
    const next = isUnmarked(words[host.end - 1]!) && !signAt(text, host.end) ? words[host.end] : undefined;
    if (!next || isExpected || dots === 0 || /^www\./i.test(host.text)) return true;
    return !lists.wordlikeEndings.has(ending) && !ABOUT_DOT_COMS.test(next.key);
  });
}
