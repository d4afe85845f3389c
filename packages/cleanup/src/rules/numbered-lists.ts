import type { RuleContext } from '../rule.js';
import { capitalise, endsSentence, runsOn, wordSet, type Word } from '../words.js';

const COUNTING = new Map(
  Object.entries({
    en: 'number one two three four five six seven eight nine ten eleven twelve',
    de: 'nummer eins zwei drei vier fünf sechs sieben acht neun zehn',
    fr: 'numéro un deux trois quatre cinq six sept huit neuf dix',
    es: 'número uno dos tres cuatro cinco seis siete ocho nueve diez',
    pt: 'número um dois três quatro cinco seis sete oito nove dez',
  }).map(([language, list]) => [language, list.split(' ')]),
);

/** Next to "number one", these make it a rank or a label: "we are number one in Spain". */
const RANK_AFTER =
  wordSet(`the a my our your their his her its is are was were be am we're i'm they're it's at to
  from of on in as ranked room gate bus track platform line page issue`);
const RANK_BEFORE = wordSet('and or is was are were has had in on at of to for ist und est et es y e é');
const LONGEST_ITEM_WORDS = 60;

interface Marker {
  index: number;
  length: number;
  value: number;
}

function markerAt(words: Word[], index: number, counting: string[], inList: boolean): Marker | undefined {
  const valueOf = (word: Word): number =>
    /^\d\d?$/.test(word.key) ? Number(word.key) : counting.indexOf(word.key);
  const previous = words[index - 1]!;
  const word = words[index]!;
  const length = word.key === counting[0] && runsOn(word) ? 2 : 1;
  const number = words[index + length - 1];
  const first = words[index + length];
  if (!number || !first || valueOf(number) < 1) return undefined;
  // Counting aloud has no items.
  if (valueOf(first) === valueOf(number) + 1) return undefined;
  const isMarker =
    length === 2
      ? !runsOn(number)
        ? !(runsOn(previous) && (RANK_AFTER.has(previous.key) || endsSentence(number)))
        : !(runsOn(previous) && RANK_AFTER.has(previous.key)) && !RANK_BEFORE.has(first.key)
      : /^[,.:)] $/.test(number.after) &&
        (endsSentence(previous) || /[:;]/.test(previous.after) || (inList && /^\d/.test(word.key)));
  return isMarker ? { index, length, value: valueOf(number) } : undefined;
}

/** Runs of markers that count up from one, with an item after each. */
function findLists(words: Word[], counting: string[]): Marker[][] {
  const lists: Marker[][] = [[]];
  for (let index = 1; index < words.length; index++) {
    const list = lists.at(-1)!;
    const last = list.at(-1);
    const itemWords = last ? index - last.index - last.length : 0;
    const inList = itemWords > 0 && itemWords <= LONGEST_ITEM_WORDS;
    const marker = markerAt(words, index, counting, inList);
    if (marker?.value === 1) lists.push([marker]);
    else if (inList && marker?.value === list.length + 1) list.push(marker);
    if (marker) index += marker.length - 1;
  }
  return lists.filter((list) => list.length > 1);
}

export function formatNumberedLists(words: Word[], { language }: RuleContext): Word[] {
  const dropped = new Set<number>();
  for (const list of findLists(words, COUNTING.get(language ?? '') ?? [])) {
    for (const { index, length, value } of list) {
      const previous = words[index - 1]!;
      if (previous.text && !previous.after.includes('\n')) {
        previous.after = `${previous.after.trimEnd().replace(/[,;]$/, value === 1 ? ':' : '')}\n`;
      }
      words[index] = { text: String(value), key: String(value), after: '. ' };
      if (length === 2) dropped.add(index + 1);
      capitalise(words[index + length]);
    }
    const { index, length } = list.at(-1)!;
    const end = words
      .slice(index + length, Math.min(words.length - 1, index + LONGEST_ITEM_WORDS))
      .find(endsSentence);
    if (end && /^[.!?] $/.test(end.after)) end.after = `${end.after.trimEnd()}\n`;
  }
  return words.filter((_, index) => !dropped.has(index));
}
