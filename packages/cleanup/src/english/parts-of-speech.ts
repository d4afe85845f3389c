import { isOrdinaryWord, tagsOf } from '../lexicon.js';
import { endsSentence, isCapitalised, isShortTitle, wordSet, type Word } from '../words.js';
import { AUXILIARIES, isFunctionWord } from './function-words.js';

export type PartOfSpeech = 'noun' | 'verb' | 'adjective' | 'adverb';

const BY_TAG: Record<string, PartOfSpeech> = { NN: 'noun', VB: 'verb', JJ: 'adjective', RB: 'adverb' };
const BY_ENDING: [RegExp, string[]][] = [
  [/ly$/, ['RB']],
  [/ed$/, ['VBD', 'VBN', 'JJ']],
  [/ing$/, ['VBG', 'NN', 'JJ']],
  [/-|(?:al|ic|ous|ive|ble|ful|less|ish|ary)$/, ['JJ', 'NN']],
  [/[^su']s$/, ['NNS']],
];

/** The lexicon is of 1993, so newer words are told by their endings. */
export function tagsFor({ key }: Word): string[] {
  const known = tagsOf(key);
  return known.length > 0 ? known : (BY_ENDING.find(([ending]) => ending.test(key))?.[1] ?? ['NN']);
}

/** What a word can be, the commonest first. A function word has none. */
export const partsOfSpeech = (word: Word | undefined): PartOfSpeech[] =>
  !word?.key || isFunctionWord(word.key) ? [] : tagsFor(word).flatMap((tag) => BY_TAG[tag.slice(0, 2)] ?? []);

export const isUsually = (word: Word | undefined, part: PartOfSpeech): boolean =>
  partsOfSpeech(word)[0] === part;
export const canBe = (word: Word | undefined, part: PartOfSpeech): boolean =>
  partsOfSpeech(word).includes(part);

/** A verb that makes a clause of what comes before it: "is", "failed", "works". */
export const isFiniteVerb = (word: Word | undefined): boolean =>
  !!word &&
  (AUXILIARIES.has(word.key) ||
    (!isCapitalised(word) && /^VB[DZP]$/.test(tagsFor(word)[0]!) && !isFunctionWord(word.key)));

export const isPlural = (word: Word | undefined): boolean =>
  !!word && !isFunctionWord(word.key) && tagsFor(word)[0] === 'NNS';

/** Ordinary words that, with a capital and nothing else to go by, are more often someone's or something's name. */
const ALSO_NAMES =
  wordSet(`mark bill rose grace frank jack peter john jane pat rob bob sue ray joy faith dawn amber holly ivy lily daisy
  ruby jade pearl iris heather hazel olive violet carol robin jay drew grant miles cliff dean guy harry henry jimmy
  josh ken maria martin matt max mike nick norm penny rick sally sandy ted tom victor wade warren lee lance gene jean
  hunter carter cooper mason parker smith baker turner walker hank chuck dick don earl eve ginger hector homer mat
  anna ben billy bobby charlie danny terry tony troy china turkey japan jersey chile march august apple amazon slack
  google twitter zoom windows android python java excel outlook oracle uber tesla`);

/** Whether the word would have its capital anywhere in a sentence. `previous` is the word before it. */
export function isName(word: Word, previous: Word): boolean {
  if (word.writtenBy) return word.writtenBy === 'dictionary';
  if (!isCapitalised(word) || /^i(?:'|$)/.test(word.key)) return false;
  if (/.\p{Lu}/u.test(word.text)) return true;
  if (isFunctionWord(word.key)) return false;
  if (!endsSentence(previous) || isShortTitle(word)) return true;
  const base = word.key.replace(/'s$/, '');
  return ALSO_NAMES.has(base) || !base.split('-').every(isOrdinaryWord);
}
