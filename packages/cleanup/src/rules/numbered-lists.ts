import { NUMBER_WORDS } from '@saywire/protocol';
import { isFunctionWord } from '../english/function-words.js';
import { canBe, isFiniteVerb, isPlural, tagsFor } from '../english/parts-of-speech.js';
import type { RuleContext } from '../rule.js';
import { capitalise, endsSentence, isCapitalised, runsOn, wordSet, type Word } from '../words.js';

/** The word "number" in each language that has the rule. */
const NUMBER = new Map(
  Object.entries({ en: 'number', de: 'nummer', fr: 'numéro', es: 'número', pt: 'número' }),
);

/** A first item may follow one of these with no mark between. After any other word, "number one" is its label. */
const LEADS_TO_A_LIST =
  wordSet(`need needs want buy bring get do following follows list agenda today so okay brauchen brauche
  folgendes faut suivants suivantes necesitamos necesito siguiente siguientes precisamos preciso seguinte seguintes`);

/** Next to "number one", these make it a rank or a label: "we are number one in Spain". */
const RANK_AFTER =
  wordSet(`the a my our your their his her its is are was were be am we're i'm they're it's at to
  from of on in as ranked room gate bus track platform line page issue`);
const RANK_BEFORE = wordSet('and or is was are were has had in on at of to for ist und est et es y e é');
const BEFORE_A_LABEL = wordSet('und aber die et mais le y pero el la e mas o');
const MAY_OPEN_AN_ITEM = wordSet("do don't can could");
const LONGEST_ITEM_WORDS = 60;

interface Marker {
  index: number;
  length: number;
  value: number;
}

function markerAt(words: Word[], index: number, language: string, inList: boolean): Marker | undefined {
  const valueOf = (word: Word): number =>
    /^\d\d?$/.test(word.key) ? Number(word.key) : (NUMBER_WORDS.get(language)!.get(word.key) ?? 0);
  const previous = words[index - 1]!;
  const word = words[index]!;
  const length = word.key === NUMBER.get(language) && runsOn(word) ? 2 : 1;
  const number = words[index + length - 1];
  const first = words[index + length];
  if (!number || !first || valueOf(number) < 1) return undefined;
  // Counting aloud has no items.
  if (valueOf(first) === valueOf(number) + 1) return undefined;
  const marker = { index, length, value: valueOf(number) };
  if (length === 1) {
    // No recogniser writes "(1)" or "1:", so those are a writer's own list.
    const isDigit = /^\d/.test(number.key);
    const isSetOff = (isDigit ? /^[,.] $/ : /^[,.:] $/).test(number.after);
    return isSetOff && (endsSentence(previous) || /[:;]/.test(previous.after) || (inList && isDigit))
      ? marker
      : undefined;
  }
  if (runsOn(previous) && (RANK_AFTER.has(previous.key) || endsSentence(number))) return undefined;
  return runsOn(number) && RANK_BEFORE.has(first.key) ? undefined : marker;
}

/** Whether an English word is the verb of a subject before it, and cannot begin an order or a noun phrase. */
function isPredicate(word: Word, next: Word | undefined): boolean {
  if (/[^s]s$/.test(word.key) && canBe(word, 'verb') && isFunctionWord(next?.key ?? '')) return true;
  return (
    isFiniteVerb(word) &&
    !canBe(word, 'noun') &&
    tagsFor(word)[0] !== 'VBP' &&
    !MAY_OPEN_AN_ITEM.has(word.key)
  );
}

/** "Pump number 1 failed and pump number 2 took over": each number names something, of which something is then said. */
function areLabels(words: Word[], list: readonly Marker[], language: string): boolean {
  const isEnglish = language === 'en';
  const [lead, secondLead] = list.map(({ index }) => words[index - 1]!) as [Word, Word];
  const isAnnounced =
    LEADS_TO_A_LIST.has(lead.key) || lead.after.includes(':') || (isEnglish && isPlural(lead));
  return list.some(({ index, length }, at) => {
    const [previous, number, first] = [words[index - 1]!, words[index + length - 1]!, words[index + length]!];
    if (at === 0 && runsOn(lead) && !isAnnounced)
      return runsOn(number) || lead.key === secondLead.key || !isEnglish;
    if (!runsOn(number)) return isEnglish && at > 0 && runsOn(previous) && isPredicate(previous, undefined);
    if (isEnglish) return isPredicate(first, words[index + length + 1]);
    // A German item begins with a noun or its article.
    const isGermanVerb = language === 'de' && !isCapitalised(first) && !/^(?:d[eia]|ein)/.test(first.key);
    return (runsOn(previous) && BEFORE_A_LABEL.has(previous.key)) || (isGermanVerb && !isAnnounced);
  });
}

/** Ends the line of the word before an item. */
export function startItem(previous: Word, isFirst: boolean): void {
  if (previous.text && !previous.after.includes('\n'))
    previous.after = `${previous.after.trimEnd().replace(/[,;]$/, isFirst ? ':' : '')}\n`;
}

/** Runs of markers that count up from one, with an item after each. */
function findLists(words: Word[], language: string): Marker[][] {
  const lists: Marker[][] = [[]];
  for (let index = 1; index < words.length; index++) {
    const list = lists.at(-1)!;
    const last = list.at(-1);
    const itemWords = last ? index - last.index - last.length : 0;
    const inList = itemWords > 0 && itemWords <= LONGEST_ITEM_WORDS;
    const marker = markerAt(words, index, language, inList);
    if (marker?.value === 1) lists.push([marker]);
    else if (inList && marker?.value === list.length + 1) list.push(marker);
    if (marker) index += marker.length - 1;
  }
  return lists.filter((list) => list.length > 1 && !areLabels(words, list, language));
}

export function formatNumberedLists(words: Word[], { language = '' }: RuleContext): Word[] {
  if (!NUMBER.has(language)) return words;
  const dropped = new Set<number>();
  for (const list of findLists(words, language)) {
    for (const { index, length, value } of list) {
      startItem(words[index - 1]!, value === 1);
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
