import { HAS_HAN, NUMBER_WORDS, readSpokenNumber, scaleOf } from '@saywire/protocol';
import { wordSet, type Word } from '../words.js';

export interface NumberMention {
  /** Its digits, with "." for a decimal sign. */
  value: string;
  index: number;
  /** "one" and "second" are often no number at all, so they may come and go. */
  isDoubtful: boolean;
}

const ENGLISH = NUMBER_WORDS.get('en')!;
/** Of the other languages, only numbers that are one word are known. */
const OTHERS = new Map([...NUMBER_WORDS.values()].flatMap((words) => [...words]));
/** These are more often articles, hesitations or English words, so they are never taken for numbers. */
for (const word of ['un', 'uno', 'um', 'null', 'seize']) OTHERS.delete(word);
const DOUBTFUL = wordSet('one first second third once dos sept neuf elf acht');

const isNumber = (key: string): boolean => OTHERS.has(key) || !!scaleOf(key) || !!readSpokenNumber([key]);

export const isNumberWord = ({ key }: Word): boolean =>
  /\d/.test(key) || isNumber(key) || key.split('-').every(isNumber);

/** "1,000.50" is 1000.5, "3:30" is 3 and 30, and "3:00" is 3. */
function writtenValues(key: string): string[] {
  const plain = key
    .replace(/:00\b/g, '')
    .replace(/(?<=[1-9]\d{0,2}|\d{3})[,.](?=\d{3}(?!\d))/g, (sign, at: number) =>
      sign === ',' || key.startsWith('000', at + 1) ? '' : sign,
    );
  return (plain.match(/\d+(?:[.,]\d+)?/g) ?? []).map((digits) =>
    digits.length < 16 && /[.,]/.test(digits) ? String(Number(digits.replace(',', '.'))) : digits,
  );
}

const LONGEST_NUMBER = 30;

/** Reads a number that is wholly or partly in words: "two hundred and five", "two point five", "2.5 million". */
function readSpoken(parts: readonly Word[], start: number): { value: string; end: number } | undefined {
  const { key } = parts[start]!;
  const isWritten = /^\d+(?:\.\d+)?$/.test(key);
  if (!isWritten && !isNumber(key)) return undefined;
  const near = parts.slice(start, start + LONGEST_NUMBER);
  const keys = near
    .slice(0, near.findIndex(({ after }) => !/^ ?$/.test(after)) + 1 || undefined)
    .map((part) => part.key);
  // A scale may stand alone, as in "the hundred days".
  const isBare = !!scaleOf(key) && !HAS_HAN.test(key);
  const whole = isBare ? readSpokenNumber(['a', ...keys]) : readSpokenNumber(keys);
  if (!whole && !isWritten) return { value: String(OTHERS.get(key)), end: start + 1 };
  let value = String(whole?.value ?? key);
  let end = whole ? whole.end - Number(isBare) : 1;
  const isDigit = (at: number): boolean => (ENGLISH.get(keys[at] ?? '') ?? 10) < 10;
  if (whole && keys[end] === 'point' && isDigit(end + 1))
    for (value += '.', end++; isDigit(end); end++) value += ENGLISH.get(keys[end]!);
  const scale = isWritten || value.includes('.') ? scaleOf(keys[end] ?? '') : undefined;
  if (scale) return { value: String(Math.round(Number(value) * scale * 1000) / 1000), end: start + end + 1 };
  return whole && { value, end: start + end };
}

export function findNumbers(words: readonly Word[]): NumberMention[] {
  const parts = words.flatMap((word, index) => {
    const keys = /^[a-z-]+$/.test(word.key) && !OTHERS.has(word.key) ? word.key.split('-') : [word.key];
    return keys.map((key, at) => ({ ...word, key, index, after: at < keys.length - 1 ? ' ' : word.after }));
  });
  const mentions: NumberMention[] = [];
  for (let at = 0; at < parts.length; at++) {
    const { key, index } = parts[at]!;
    const spoken = readSpoken(parts, at);
    if (spoken) {
      const { value, end } = spoken;
      mentions.push({
        value,
        index,
        isDoubtful: end === at + 1 && (DOUBTFUL.has(key) || /[一十千万]/.test(key)),
      });
      at = end - 1;
    } else {
      const sign = /(?:^|\s)[-−]$/.test(parts[at - 1]?.after ?? '') ? '-' : '';
      for (const value of writtenValues(key))
        mentions.push({ value: sign + value, index, isDoubtful: false });
    }
    if (parts[at - 1]?.key === 'minus' && mentions.at(-1)?.index === index)
      mentions.push({ value: `-${mentions.at(-1)!.value}`, index, isDoubtful: true });
  }
  return mentions;
}

const LONGEST_RUN = 16;

/** Each run of neighbouring numbers, read as one: "twenty twenty-four" is 2024, "five five five" is 555. */
function* runs(mentions: readonly NumberMention[]): Generator<{ digits: string; members: NumberMention[] }> {
  for (let start = 0; start < mentions.length; start++) {
    let digits = '';
    for (let end = start; end < Math.min(mentions.length, start + LONGEST_RUN); end++) {
      if (end > start && mentions[end]!.index - mentions[end - 1]!.index > 2) break;
      yield { digits: (digits += mentions[end]!.value), members: mentions.slice(start, end + 1) };
    }
  }
}

/** The numbers among `mentions` that `others` do not have in any spelling. */
export function numbersMissing(
  mentions: readonly NumberMention[],
  others: readonly NumberMention[],
): NumberMention[] {
  const values = new Set(others.map((other) => other.value));
  if (mentions.every((mention) => mention.isDoubtful || values.has(mention.value))) return [];
  const known = new Set([...runs(others)].map((run) => run.digits));
  const found = new Set([...runs(mentions)].flatMap((run) => (known.has(run.digits) ? run.members : [])));
  return mentions.filter((mention) => !mention.isDoubtful && !found.has(mention));
}
