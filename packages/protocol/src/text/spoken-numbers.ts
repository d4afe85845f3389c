const counted = (list: string, first: number, step = 1): [string, number][] =>
  list.split(/\s+/).map((word, index) => [word, first + index * step]);

const numberWords = (fromZero: string, tens: string): ReadonlyMap<string, number> =>
  new Map([...counted(fromZero, 0), ...counted(tens, 20, 10)]);

const ENGLISH = numberWords(
  `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen
   eighteen nineteen`,
  'twenty thirty forty fifty sixty seventy eighty ninety',
);
const HAN_DIGITS = new Map([...counted('零 一 二 三 四 五 六 七 八 九', 0), ['两', 2], ['兩', 2]]);

/** For each language, the numbers below 100 that are one word. */
export const NUMBER_WORDS: ReadonlyMap<string, ReadonlyMap<string, number>> = new Map([
  ['en', ENGLISH],
  [
    'de',
    numberWords(
      `null eins zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn
       siebzehn achtzehn neunzehn`,
      'zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig',
    ),
  ],
  [
    'fr',
    numberWords(
      `zéro un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize dix-sept
       dix-huit dix-neuf`,
      'vingt trente quarante cinquante soixante soixante-dix quatre-vingts quatre-vingt-dix',
    ),
  ],
  [
    'es',
    numberWords(
      `cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince dieciséis
       diecisiete dieciocho diecinueve`,
      'veinte treinta cuarenta cincuenta sesenta setenta ochenta noventa',
    ),
  ],
  [
    'pt',
    numberWords(
      `zero um dois três quatro cinco seis sete oito nove dez onze doze treze catorze quinze dezesseis dezessete
       dezoito dezenove`,
      'vinte trinta quarenta cinquenta sessenta setenta oitenta noventa',
    ),
  ],
  ['zh', HAN_DIGITS],
]);

const ORDINALS = new Map([
  ...counted(
    `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth
     fifteenth sixteenth seventeenth eighteenth nineteenth`,
    1,
  ),
  ...counted('twentieth thirtieth fortieth fiftieth sixtieth seventieth eightieth ninetieth', 20, 10),
]);
const SCALES = new Map(Object.entries({ thousand: 1e3, million: 1e6, billion: 1e9, trillion: 1e12 }));
const HAN_SCALES = new Map(Object.entries({ 十: 10, 百: 100, 千: 1e3, 万: 1e4, 萬: 1e4, 亿: 1e8, 億: 1e8 }));

export interface SpokenNumber {
  value: number;
  /** The position of the first word after it. */
  end: number;
  isOrdinal: boolean;
}

function readBelowHundred(words: readonly string[], start: number): SpokenNumber | undefined {
  const [first = '', hyphenated, ...others] = words[start]?.split('-') ?? [];
  const value = ENGLISH.get(first) ?? ORDINALS.get(first);
  if (value === undefined || others.length > 0) return undefined;
  const isOrdinal = ORDINALS.has(first);
  const next = hyphenated ?? words[start + 1] ?? '';
  const units = value >= 20 && !isOrdinal ? (ENGLISH.get(next) ?? ORDINALS.get(next)) : undefined;
  if (units && units < 10)
    return { value: value + units, end: start + (hyphenated ? 1 : 2), isOrdinal: ORDINALS.has(next) };
  return hyphenated === undefined ? { value, end: start + 1, isOrdinal } : undefined;
}

function readGroup(words: readonly string[], start: number): SpokenNumber | undefined {
  const isA = words[start] === 'a' && (words[start + 1] === 'hundred' || SCALES.has(words[start + 1] ?? ''));
  const first = isA ? { value: 1, end: start + 1, isOrdinal: false } : readBelowHundred(words, start);
  if (!first?.value || first.isOrdinal || words[first.end] !== 'hundred') return first;
  const hundreds = { value: first.value * 100, end: first.end + 1, isOrdinal: false };
  const rest = readBelowHundred(words, hundreds.end + (words[hundreds.end] === 'and' ? 1 : 0));
  // In "two hundred and three hundred", the second is a number of its own.
  return rest?.value && words[rest.end] !== 'hundred'
    ? { ...rest, value: hundreds.value + rest.value }
    : hundreds;
}

function readEnglish(words: readonly string[], start: number): SpokenNumber | undefined {
  let number: SpokenNumber | undefined;
  for (let at = start, lastScale = Infinity; words[at] !== 'a' || !number;) {
    const group = readGroup(words, at);
    if (!group || (number && !group.value)) break;
    const scale = group.isOrdinal ? undefined : SCALES.get(words[group.end] ?? '');
    if (scale && scale >= lastScale) break;
    const value = (number?.value ?? 0) + group.value * (scale ?? 1);
    number = { ...group, value, end: group.end + (scale ? 1 : 0) };
    if (!scale) break;
    lastScale = scale;
    at = number.end + (words[number.end] === 'and' ? 1 : 0);
  }
  return number;
}

const LONGEST_CHINESE = 32;

function readChinese(characters: readonly string[], start: number): SpokenNumber | undefined {
  let [total, group, digit, end] = [0, 0, undefined as number | undefined, start];
  for (; end < start + LONGEST_CHINESE; end++) {
    const [small, scale] = [HAN_DIGITS.get(characters[end] ?? ''), HAN_SCALES.get(characters[end] ?? '')];
    if (small === 0 && digit === undefined && end > start) continue;
    if (small !== undefined && digit === undefined) digit = small;
    else if (!scale) break;
    else {
      if (scale < 1e4) group += (digit ?? 1) * scale;
      else {
        // In 三万亿, the 亿 multiplies the 三万 too.
        const smaller = total % scale;
        [total, group] = [total - smaller + (smaller + group + (digit ?? 0) || 1) * scale, 0];
      }
      digit = undefined;
    }
  }
  if (end === start) return undefined;
  // 两百五 is short for 250, and 205 is 两百零五.
  const lastPlace = (end - start > 1 ? (HAN_SCALES.get(characters[end - 2]!) ?? 10) : 10) / 10;
  return { value: total + group + (digit ?? 0) * lastPlace, end, isOrdinal: false };
}

/**
 * Reads one whole number in English words or Chinese characters, such as "two hundred and five" or 三十五.
 * "Twenty twenty" is two numbers. The words are in lower case, and have no punctuation between them.
 */
export const readSpokenNumber = (words: readonly string[], start = 0): SpokenNumber | undefined =>
  readEnglish(words, start) ?? readChinese(words, start);

/** The value of "hundred", "million" or 万. */
export const scaleOf = (word: string): number | undefined =>
  word === 'hundred' ? 100 : (SCALES.get(word) ?? HAN_SCALES.get(word));
