// A correction most often puts one thing in place of another of its kind: a day for a day, a name for a name.
import { NUMBER_WORDS, readSpokenNumber, scaleOf } from '@saywire/protocol';
import { isFunctionWord } from '../../english/function-words.js';
import { isName } from '../../english/parts-of-speech.js';
import { endsSentence, isCapitalised, isShortTitle, isUnmarked, wordSet, type Word } from '../../words.js';

const COMMON: Record<string, Record<string, string>> = {
  en: {
    day: 'today tomorrow yesterday tonight',
    number: 'noon midnight',
    time: 'morning afternoon evening night',
    meridiem: 'pm a.m p.m',
    period: 'minute minutes hour hours day days week weeks month months year years',
    season: 'spring summer autumn winter',
    meal: 'breakfast brunch lunch dinner supper',
    colour: 'red orange yellow green blue purple pink brown black white grey gray',
    side: 'left right top bottom front back upstairs downstairs',
    trend: 'up down higher lower earlier later',
    direction: 'north south east west northern southern eastern western',
    size: 'small medium large',
    relative: 'mother father mum mom dad sister brother son daughter wife husband aunt uncle cousin',
    currency: 'dollars euros pounds cents',
  },
  de: { day: 'heute morgen gestern übermorgen', side: 'links rechts oben unten' },
  fr: { day: "aujourd'hui demain hier après-demain", side: 'gauche droite' },
  es: { day: 'hoy mañana ayer', side: 'izquierda derecha' },
  pt: {
    day: 'hoje amanhã ontem segunda terça quarta quinta sexta',
    number: 'uma duas',
    side: 'esquerda direita',
  },
  zh: { day: '今 明 昨 后 後', side: '左 右' },
};

const calendarNames = (language: string, options: Intl.DateTimeFormatOptions, dates: number[]): string[] =>
  dates.map((date) =>
    new Date(date).toLocaleDateString(language, { ...options, timeZone: 'UTC' }).toLowerCase(),
  );

const TWELVE = Array.from({ length: 12 }, (_, index) => index);
const tables = new Map<string, Map<string, string>>();

function tableOf(language: string): Map<string, string> {
  if (!tables.has(language)) {
    const [days, months] = [
      TWELVE.map((at) => Date.UTC(2000, 0, at)),
      TWELVE.map((at) => Date.UTC(2000, at)),
    ];
    const lists: [string, Iterable<string>][] = [
      ['day', calendarNames(language, { weekday: 'long' }, days)],
      ['month', calendarNames(language, { month: 'long' }, months)],
      ['number', NUMBER_WORDS.get(language)?.keys() ?? []],
      ...Object.entries(COMMON[language] ?? {}).map(([kind, list]): [string, Iterable<string>] => [
        kind,
        wordSet(list),
      ]),
    ];
    tables.set(
      language,
      new Map(lists.flatMap(([kind, keys]) => [...keys].map((key) => [key, kind] as const))),
    );
  }
  return tables.get(language)!;
}

export const listedKind = (key: string, language: string): string | undefined => tableOf(language).get(key);

/** The kind of thing that the word at `index` names, if it is one that can be told. */
export function kindAt(words: readonly Word[], index: number, language: string): string | undefined {
  const [word, previous] = [words[index], words[index - 1]];
  if (!word || !previous) return undefined;
  const { key } = word;
  const listed = listedKind(key, language);
  if (listed && (key !== 'may' || (isCapitalised(word) && !endsSentence(previous)))) return listed;
  if (/^\d/.test(key) || scaleOf(key) || (language === 'en' && readSpokenNumber([key]))) return 'number';
  if (language === 'en') return isName(word, previous) ? 'name' : undefined;
  return isCapitalised(word) && !endsSentence(previous) ? 'name' : undefined;
}

const INSIDE_NUMBER = wordSet('point oh and');

/** Whether the words at `index` and after it belong to one name or number. */
export function continuesAt(words: readonly Word[], index: number, language: string): boolean {
  const [word, next] = [words[index], words[index + 1]];
  if (!word || !next || !(isUnmarked(word) || isShortTitle(word)) || word.key.endsWith("'s")) return false;
  const kindOf = (at: number): string | undefined => {
    const key = words[at]?.key ?? '';
    const isInside = INSIDE_NUMBER.has(key) && (key !== 'and' || !!scaleOf(words[at - 1]!.key));
    const isBetween =
      isInside && [at - 1, at + 1].every((side) => kindAt(words, side, language) === 'number');
    return isBetween ? 'number' : kindAt(words, at, language);
  };
  const [kind, nextKind] = [kindOf(index), kindOf(index + 1)];
  const isInName = (part: Word, itsKind: string | undefined): boolean =>
    !!itsKind && isCapitalised(part) && !/^(?:day|month)$/.test(itsKind) && !isFunctionWord(part.key);
  if (isInName(word, kind) && isInName(next, nextKind)) return true;
  return kind === 'number' && nextKind === 'number' && !(/^\d/.test(word.key) && /^\d/.test(next.key));
}
