import { endsSentence, isCapitalised, isPhraseAt, runsOn, toPhrase, type Word } from '../words.js';
import { isNumberWord } from './numbers.js';

const phrases = (list: string): string[][] => list.split('|').map(toPhrase);

/** These withdraw the whole clause before them. */
const WITHDRAWALS = phrases('scratch that|strike that|forget that|never mind|let me start again|streich das');
const CORRECTIONS = phrases(
  'no wait|wait no|no sorry|sorry no|no actually|actually no|no make that|no i mean|i mean|i meant|make that|' +
    'make it|or rather|correction|ich meine|nein warte|je veux dire|quiero decir|mejor dicho|quer dizer|不对|不對|我是说',
);
/** These correct only when set off by commas, or between two numbers or names. */
const HINTS = phrases('no|sorry|actually|wait|rather|oops|nein|non|pardon|perdón|não|нет');

const REACH_WORDS = 6;
const CLAUSE_WORDS = 30;

export interface Correction {
  /** The words from `from` up to `cue` may have been taken back. Those from `end` on put them right. */
  from: number;
  cue: number;
  end: number;
  withdrawsAll: boolean;
  /** False if the cue is one word that prose has too, such as "no" or "sorry". */
  isSure: boolean;
}

export const isHint = ({ key }: Word): boolean => HINTS.some(([hint]) => hint === key);

function cueAt(words: readonly Word[], index: number): { length: number; withdrawsAll: boolean } | undefined {
  const here = (phrase: string[]): boolean =>
    phrase[0] === words[index]!.key && isPhraseAt(words, index, phrase);
  const strong = WITHDRAWALS.find(here) ?? CORRECTIONS.find(here);
  if (strong) return { length: strong.length, withdrawsAll: WITHDRAWALS.includes(strong) };
  const [previous, next] = [words[index - 1]!, words[index + 1]];
  if (!next || !HINTS.some(here)) return undefined;
  const isSetOff = !runsOn(previous) && !runsOn(words[index]!);
  const isBetweenFacts = [isNumberWord, isCapitalised].some(
    (is) => is(previous) && is(next) && next.key !== 'i',
  );
  return isSetOff || isBetweenFacts ? { length: 1, withdrawsAll: false } : undefined;
}

/** Where the speaker corrects themselves: "at three, no wait, four". */
export function findCorrections(words: readonly Word[]): Correction[] {
  const corrections: Correction[] = [];
  for (let index = 2; index < words.length; index++) {
    const cue = cueAt(words, index);
    if (!cue) continue;
    const last = corrections.at(-1);
    if (last?.end === index) {
      last.end += cue.length;
      last.isSure = true;
    } else {
      const limit = Math.max(1, index - (cue.withdrawsAll ? CLAUSE_WORDS : REACH_WORDS));
      let from = index - 1;
      while (from > limit && !endsSentence(words[from - 1]!)) from--;
      corrections.push({
        from,
        cue: index,
        end: index + cue.length,
        withdrawsAll: cue.withdrawsAll,
        isSure: cue.length > 1,
      });
    }
    index += cue.length - 1;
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
