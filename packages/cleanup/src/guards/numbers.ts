import { runsOn, wordSet, type Word } from '../words.js';

export interface NumberMention {
  /** Its digits, with "." for a decimal sign. */
  value: string;
  index: number;
  /** "one" and "second" are often no number at all, so they may come and go. */
  isDoubtful: boolean;
}

const counted = (list: string, first: number, step = 1): [string, number][] =>
  list.split(' ').map((word, index) => [word, first + index * step]);

const ENGLISH = new Map([
  ...counted(
    'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen',
    0,
  ),
  ...counted(
    'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth',
    1,
  ),
  ...counted('twenty thirty forty fifty sixty seventy eighty ninety', 20, 10),
  ['thirtieth', 30],
]);
const SCALES = new Map(Object.entries({ hundred: 100, thousand: 1e3, million: 1e6, billion: 1e9 }));
const OTHERS = new Map([
  ...counted('eins zwei drei vier fünf sechs sieben acht neun zehn elf zwölf', 1),
  ...counted('zwanzig dreißig vierzig fünfzig', 20, 10),
  ...counted('deux trois quatre cinq six sept huit neuf dix onze douze', 2),
  ...counted('dos tres cuatro cinco seis siete ocho nueve diez once doce', 2),
  ...counted('dois três quatro cinco seis sete oito nove dez onze doze', 2),
]);
const DOUBTFUL = wordSet('one first second third once dos sept neuf elf acht');
const HAN_DIGITS = new Map([...counted('零 一 二 三 四 五 六 七 八 九', 0), ['两', 2], ['兩', 2]]);
const HAN_SCALES = new Map(Object.entries({ 十: 10, 百: 100, 千: 1e3, 万: 1e4, 萬: 1e4, 亿: 1e8 }));

export const isNumberWord = ({ key }: Word): boolean =>
  /\d/.test(key) ||
  key.split('-').every((part) => ENGLISH.has(part) || SCALES.has(part) || OTHERS.has(part)) ||
  HAN_DIGITS.has(key) ||
  HAN_SCALES.has(key);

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

/** Reads one spoken number, such as "two hundred and five" or 三十五. "twenty twenty" is two of them. */
function readSpoken(parts: readonly Word[], start: number): { value: number; end: number } | undefined {
  let [total, group, room, end] = [0, 0, Infinity, start];
  for (; end < parts.length && end - start < 20; end++) {
    const { key } = parts[end]!;
    if (end > start && !/^ ?$/.test(parts[end - 1]!.after)) break;
    const written = end === start && /^[\d.]+$/.test(key) && SCALES.has(parts[end + 1]?.key ?? '');
    const small = written ? Number(key) : (ENGLISH.get(key) ?? HAN_DIGITS.get(key));
    const scale = SCALES.get(key) ?? HAN_SCALES.get(key);
    if (key === '零' && room >= 100 && end > start) continue;
    if (small !== undefined && small < room && (small > 0 || end === start)) {
      group += small;
      room = small >= 20 && !written ? 10 : 0;
    } else if (scale) {
      const isLarge = scale >= 1e4 || key === 'thousand';
      const unit = isLarge || key === 'hundred' ? group : group % 10;
      group += (unit || 1) * scale - unit;
      if (isLarge) [total, group] = [total + group, 0];
      room = scale;
    } else if (!(key === 'and' && end > start && room >= 100 && ENGLISH.has(parts[end + 1]?.key ?? '')))
      break;
  }
  return end > start ? { value: Math.round((total + group) * 1000) / 1000, end } : undefined;
}

export function findNumbers(words: readonly Word[]): NumberMention[] {
  const parts = words.flatMap((word, index) => {
    const keys = /^[a-z-]+$/.test(word.key) ? word.key.split('-') : [word.key];
    return keys.map((key, at) => ({ ...word, key, index, after: at < keys.length - 1 ? ' ' : word.after }));
  });
  const mentions: NumberMention[] = [];
  for (let at = 0; at < parts.length; at++) {
    const { key, index } = parts[at]!;
    const spoken = readSpoken(parts, at);
    if (spoken) {
      let value = String(spoken.value);
      let { end } = spoken;
      const isDigit = (position: number): boolean => (ENGLISH.get(parts[position]?.key ?? '') ?? 10) < 10;
      if (parts[end]?.key === 'point' && isDigit(end + 1)) {
        for (value += '.', end++; isDigit(end) && runsOn(parts[end - 1]!); end++)
          value += ENGLISH.get(parts[end]!.key);
      }
      mentions.push({
        value,
        index,
        isDoubtful: end === at + 1 && (DOUBTFUL.has(key) || /[一十千万]/.test(key)),
      });
      at = end - 1;
    } else if (OTHERS.has(key))
      mentions.push({ value: String(OTHERS.get(key)), index, isDoubtful: DOUBTFUL.has(key) });
    else {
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
