import { languageSigns } from '../language-signs.js';
import { runsOn, wordSet, type Word } from '../words.js';
import type { Comparison } from './comparison.js';
import { findCorrections, takenBack, withdrawnWords } from './corrections.js';
import { findNames } from './names.js';
import { findNumbers, isNumberWord, numbersMissing, type NumberMention } from './numbers.js';
import { isSmallWord, spelling, stem } from './reading.js';

interface Fact {
  value: string;
  index: number;
}

/**
 * "From 3 to 5" is not "from 5 to 3", nor "Tom owes Lisa" "Lisa owes Tom". A rewording may change the order, but not
 * that of a slip and its correction while it keeps both.
 */
function isReordered(
  said: readonly Fact[],
  written: readonly Fact[],
  { output, corrections, keepsWording }: Comparison,
): boolean {
  const keepsCue = corrections.length > 0 && findCorrections(output.words).length >= corrections.length;
  if (!keepsWording && !keepsCue) return false;
  const corrected = takenBack(
    said.map(({ index }) => index),
    written.length < said.length ? corrections : [],
  );
  const before = new Set(said.flatMap(({ value, index }) => (corrected.has(index) ? [] : value)));
  const after = new Set(written.map(({ value }) => value));
  return (
    [...before].filter((fact) => after.has(fact)).join() !==
    [...after].filter((fact) => before.has(fact)).join()
  );
}

function hasDoubtfulOwn(mentions: readonly NumberMention[], otherValues: readonly string[]): boolean {
  const others = new Set(otherValues);
  return mentions.some(({ value, isDoubtful }) => isDoubtful && !others.has(value));
}

export function changesNumber(comparison: Comparison): boolean {
  const { input, output, corrections, keepsWording } = comparison;
  const [said, written] = [findNumbers(input.words), findNumbers(output.words)];
  const corrected = takenBack(
    said.map(({ index }) => index),
    corrections,
  );
  const listItems = output.text.match(/^[ \t]{0,8}(?:\d+[.)]|[-*•]) /gm)?.length ?? 0;
  const countsItem = (index: number, value: string): boolean =>
    Number(value) <= listItems &&
    (input.words[index - 1]!.key === 'number' ||
      !runsOn(input.words[index]!) ||
      /th$/.test(input.words[index]!.key));
  const dropped = numbersMissing(said, written).filter(
    ({ index, value }) => !corrected.has(index) && !countsItem(index, value),
  );
  if (dropped.length > 0 || numbersMissing(written, said).length > 0) return true;
  const [before, after] = [said, written].map((mentions) => mentions.map(({ value }) => value)) as [
    string[],
    string[],
  ];
  // "The second" may go, but not give way to "the first".
  const isSwapped = keepsWording && hasDoubtfulOwn(said, after) && hasDoubtfulOwn(written, before);
  return isSwapped || isReordered(said, written, comparison);
}

export function changesName(comparison: Comparison): boolean {
  const { input, output, corrections, terms, respellings, language } = comparison;
  const options = {
    terms,
    capitalsMarkNames: language !== 'de' && (languageSigns(input.words).get('de') ?? 0) < 2,
  };
  const said = findNames(input.words, { ...options, withSubjects: true });
  const corrected = takenBack(said, corrections);
  const isDropped = (index: number): boolean =>
    !corrected.has(index) && !respellings.replaced.has(index) && !output.spells(input.words[index]!.key);
  const isInvented = ({ key }: Word): boolean => !input.spells(key) && !respellings.terms.has(spelling(key));
  const written = findNames(output.words, { ...options, withSubjects: false });
  if (said.some(isDropped) || written.some((index) => isInvented(output.words[index]!))) return true;
  const names = new Set([
    ...said.map((index) => input.words[index]!.key),
    ...written.map((index) => output.words[index]!.key),
  ]);
  const inOrder = (words: readonly Word[]): Fact[] =>
    words.flatMap(({ key }, index) => (names.has(key) ? { value: key, index } : []));
  return isReordered(inOrder(input.words), inOrder(output.words), comparison);
}

const NEGATIONS =
  wordSet(`not no never none nobody nothing nowhere neither cannot without unable unavailable unsure
  uncertain unclear dont cant wont didnt doesnt isnt nicht kein keine keinen keinem keiner nie niemals nichts ohne pas
  jamais rien aucun aucune sans nunca nada nadie ningún ninguna não nenhum sem non niet geen nooit не нет никогда
  不 没 沒 别 未 无 안 못`);

const OPENS_CLAUSE = wordSet("i i'm we you they he she it it's that that's the let's thanks");

function findNegations(words: readonly Word[]): number[] {
  return words.flatMap((word, index) => {
    const { key } = word;
    const isJapanese = /^(?:ない|ませ)$/.test(key + (words[index + 1]?.key ?? ''));
    // "No, ..." answers rather than negates, and a stuttered "not not" negates once.
    const isAside =
      (key === 'no' && (!runsOn(word) || OPENS_CLAUSE.has(words[index + 1]?.key ?? ''))) ||
      words[index - 1]?.key === key;
    return (NEGATIONS.has(key) || key.endsWith("n't") || isJapanese) && !isAside ? [index] : [];
  });
}

export function changesNegation({ input, output, corrections, keepsWording }: Comparison): boolean {
  const [said, written] = [findNegations(input.words), findNegations(output.words)];
  const corrected = takenBack(said, corrections);
  for (const { cue, end } of corrections) for (let index = cue; index < end; index++) corrected.add(index);
  // "I don't, I don't think so" says it once.
  const restarts = said.filter((index, at) => {
    const next = said[at + 1] ?? Infinity;
    return (
      next - index <= 3 &&
      input.words[next]!.key === input.words[index]!.key &&
      input.words[next - 1]!.key === input.words[index - 1]!.key
    );
  });
  for (const index of restarts) corrected.add(index);
  const needed = said.filter((index) => !corrected.has(index));
  if (written.length < needed.length || written.length > said.length) return true;
  if (!keepsWording) return false;
  // The same number of them, but on another verb.
  const negated = (words: readonly Word[], index: number): string =>
    stem(
      words.slice(index + 1, index + 6).find((word) => !isSmallWord(word) && !isNumberWord(word))?.key ?? '',
    );
  const targets = new Set(said.map((index) => negated(input.words, index)));
  // In "don't call, I mean, write", the verb that it ends up on is another by right.
  const withdrawn = withdrawnWords(corrections);
  const isRedirected = said.some((index) => withdrawn.has(index));
  return !isRedirected && written.some((index) => !targets.has(negated(output.words, index)));
}

const SCRIPTS = [
  'Latin',
  'Han',
  'Hiragana',
  'Hangul',
  'Cyrillic',
  'Arabic',
  'Hebrew',
  'Greek',
  'Devanagari',
  'Thai',
].map((script) => new RegExp(`\\p{sc=${script}}`, 'u'));

/** A language that shows plainly on one side must show on the other, so mixed speech stays mixed. */
export function changesLanguage({ input, output, respellings }: Comparison): boolean {
  const share = (words: readonly Word[], script: RegExp): number =>
    words.filter((word) => script.test(word.text)).length / words.length;
  const saidWords = input.words.filter((word) => !isSmallWord(word) && !isNumberWord(word));
  const writtenWords = output.words.filter(
    (word) => !isSmallWord(word) && !isNumberWord(word) && !respellings.terms.has(spelling(word.key)),
  );
  // Each list begins with the empty word. With nothing after it, there is no script to compare.
  for (const script of Math.min(saidWords.length, writtenWords.length) > 1 ? SCRIPTS : []) {
    const [before, after] = [share(saidWords, script), share(writtenWords, script)];
    if (before > 0 !== after > 0 || Math.abs(before - after) > 0.4) return true;
  }
  const [said, written] = [languageSigns(input.words), languageSigns(output.words)];
  const isLost = [...said].some(
    ([language, signs]) => signs >= 2 && !written.has(language) && written.size > 0,
  );
  return (
    isLost || [...written].some(([language, signs]) => signs >= 2 && !said.has(language) && said.size > 0)
  );
}
