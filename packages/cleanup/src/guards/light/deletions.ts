// The words that a model may take out: those that the speaker took back.
import { ARTICLES } from '../../english/function-words.js';
import { tagsOf } from '../../lexicon.js';
import { endsSentence, type Word } from '../../words.js';
import { isHint, type Correction } from '../corrections.js';
import { isNumberWord } from '../numbers.js';
import { isSmallWord } from '../reading.js';
import type { Edit } from './draft.js';

/** The first letter of a word's commonest tag, such as V for any verb. What the lexicon lacks is taken for a noun. */
const kindOf = (word: Word): string => (isNumberWord(word) ? 'C' : (tagsOf(word.key)[0]?.[0] ?? 'N'));

/** Parts an edit that rewrites some words and drops the slip right after them, where the repair shows the seam. */
export function splitAtSlip(edit: Edit, words: readonly Word[], corrections: readonly Correction[]): Edit[] {
  const { start, said, written } = edit;
  const end = start + said.length;
  const seam = said.findLastIndex(({ key }) => key === words[end]?.key);
  if (seam < 1 || written.length === 0 || !corrections.some((each) => each.end === end)) return [edit];
  return [
    { start, said: said.slice(0, seam), written },
    { start: start + seam, said: said.slice(seam), written: [] },
  ];
}

/** How many of an edit's first words are a slip and the cue after it: "three, no wait" before "four". */
export function slipLength(
  { start, said, written }: Edit,
  words: readonly Word[],
  corrections: readonly Correction[],
): number {
  const correction = corrections.findLast(({ cue, end }) => cue > start && end <= start + said.length);
  if (!correction) return 0;
  const { cue, end, withdrawsAll, isSure } = correction;
  const first = corrections.find((each) => each.cue > start)!;
  const repair = words[end];
  const isRepairKept = written.length > 0 || start + said.length === end;
  const isSlip =
    start >= first.from &&
    !words.slice(start, cue).every(isHint) &&
    // The model must have left the slip out, and not put it in other words.
    written.length <= start + said.length - end &&
    (withdrawsAll || (!!repair && isRepairKept && (isSure || kindOf(said[0]!) === kindOf(repair))));
  return isSlip ? end - start : 0;
}

/** "Order five chairs, no, six": the first edit writes "six" for "five", and the second drops "no, six". */
export function movesRepair(
  first: Edit,
  second: Edit,
  words: readonly Word[],
  corrections: readonly Correction[],
): boolean {
  const correction = corrections.find(({ cue }) => cue === second.start);
  if (!correction || first.start < correction.from || second.written.length > 0) return false;
  const repair = second.said.slice(correction.end - correction.cue);
  const kept = [...first.written, ...words.slice(first.start + first.said.length, second.start)];
  const holds = (some: readonly Word[], { key }: Word): boolean => some.some((word) => word.key === key);
  return (
    first.said.length > 0 &&
    first.written.length > 0 &&
    first.written.every((word) => holds(repair, word)) &&
    repair.every((word) => isSmallWord(word) || holds(kept, word))
  );
}

const LONGEST_FALSE_START = 8;

/** "We should go to the, we should leave": words that break off, and whose first two are said again. */
export function isFalseStart({ start, said, written }: Edit, words: readonly Word[]): boolean {
  const isRepeated = (word: Word, offset: number): boolean =>
    word.key === words[start + said.length + offset]?.key;
  return (
    written.length === 0 &&
    said.length >= 2 &&
    said.length <= LONGEST_FALSE_START &&
    !said.some(endsSentence) &&
    said.slice(0, 2).every(isRepeated) &&
    (said.every(isRepeated) ? said.some(isSmallWord) : ARTICLES.has(said.at(-1)!.key))
  );
}
