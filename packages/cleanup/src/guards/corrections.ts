// Finds what may be a self-correction, by the cues of the rule that mends them. That rule deletes words on its own
// evidence. Here a model has deleted them already, and the question is only whether it had a reason.
import { CUE_PHRASES, cueAt } from '../rules/corrections/cues.js';
import { endsSentence, isCapitalised, isPhraseAt, toPhrase, type Word } from '../words.js';
import { isNumberWord } from './numbers.js';

/** Too common in prose for the rule to act on. */
const MILD_WITHDRAWALS = ['forget that', 'never mind'].map(toPhrase);
const HINTS = new Set(
  [...CUE_PHRASES.values()].flat().flatMap(({ phrase }) => (phrase.length === 1 ? phrase : [])),
);

const REACH_WORDS = 6;
const CLAUSE_WORDS = 30;

export interface Correction {
  /** The words from `from` up to `cue` may have been taken back. Those from `end` on put them right. */
  from: number;
  cue: number;
  end: number;
  withdrawsAll: boolean;
  /** False if the cue is one that prose has too, such as "no" or "sorry". */
  isSure: boolean;
}

/** Whether a word can be a cue, or lead one in. */
export const isHint = ({ key }: Word): boolean => HINTS.has(key);

type IsDropped = (word: Word) => boolean;

const hasMark = ({ after }: Word): boolean => !/^ ?$/.test(after);

/** The cues of every language count, since a take may mix them. */
function anyCueAt(
  words: readonly Word[],
  index: number,
  isDropped: IsDropped,
): Omit<Correction, 'from' | 'cue'> | undefined {
  const mild = MILD_WITHDRAWALS.find((phrase) => isPhraseAt(words, index, phrase));
  if (mild) return { end: index + mild.length, withdrawsAll: true, isSure: true };
  const [cue] = [...CUE_PHRASES.keys()]
    .flatMap((language) => cueAt(words, index, language) ?? [])
    .sort((one, other) => other.end - one.end || other.strength - one.strength);
  if (!cue) return undefined;
  const { end, strength, withdraws, phrases } = cue;
  const isSure = strength > 2 || (strength === 2 && phrases[0]!.includes(' '));
  const [previous, next] = [words[index - 1]!, words[end]];
  const isSetOff = hasMark(previous) && hasMark(words[end - 1]!) && !!next && next.key !== 'but';
  // 不 between two numerals is seldom a cue, and would excuse the loss of a negation.
  const isBetweenFacts =
    previous.after !== '' &&
    [isNumberWord, isCapitalised].some((is) => next && is(previous) && is(next) && next.key !== 'i');
  return isSure || isSetOff || isBetweenFacts || (next && isDropped(previous))
    ? { end, withdrawsAll: withdraws, isSure }
    : undefined;
}

/**
 * Where the speaker corrects themselves: "at three, no wait, four". With `isDropped`, a bare cue counts too where the
 * model dropped the word before it, as in "it came after no before the war".
 */
export function findCorrections(words: readonly Word[], isDropped: IsDropped = () => false): Correction[] {
  const corrections: Correction[] = [];
  for (let index = 2; index < words.length; index++) {
    const cue = anyCueAt(words, index, isDropped);
    if (!cue) continue;
    const limit = Math.max(1, index - (cue.withdrawsAll ? CLAUSE_WORDS : REACH_WORDS));
    let from = index - 1;
    while (from > limit && !endsSentence(words[from - 1]!)) from--;
    corrections.push({ from, cue: index, ...cue });
    index = cue.end - 1;
  }
  return corrections;
}

/**
 * Which of these facts, given by position, the speaker took back. A correction takes back no more of them than it
 * then puts in their place, so "2 tickets for Monday, no, Tuesday" still needs its 2.
 */
export function takenBack(positions: readonly number[], corrections: readonly Correction[]): Set<number> {
  const isFact = new Set(positions);
  const between = (from: number, to: number): number[] =>
    Array.from({ length: to - from }, (_, offset) => from + offset).filter((index) => isFact.has(index));
  return new Set(
    corrections.flatMap(({ from, cue, end, withdrawsAll }) => {
      const earlier = between(from, cue);
      return withdrawsAll ? earlier : earlier.reverse().slice(0, between(end, end + REACH_WORDS).length);
    }),
  );
}

/** The positions of the cues, and of all the words that they may take back. */
export const withdrawnWords = (corrections: readonly Correction[]): Set<number> =>
  new Set(
    corrections.flatMap(({ from, end }) => Array.from({ length: end - from }, (_, offset) => from + offset)),
  );
