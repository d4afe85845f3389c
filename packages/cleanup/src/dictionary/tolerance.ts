// How far from a term some words may sound and still be taken for it. The figures are in the units of
// `soundDistance`, and were chosen on the tuning list of `npm run names`. With more, other people's names become terms.
import { DETERMINERS } from '../english/function-words.js';
import type { Piece } from './pieces.js';
import type { Reading } from './reading.js';
import { guessDistance, soundDistance, type Pronunciation } from './sound.js';

/** `strange` is a word that may be a miss. */
export type Kind = 'ordinary' | 'rare' | 'name' | 'strange';

export interface MissedWord {
  piece: Piece;
  kind: Kind;
  isWrittenAsName: boolean;
  confidence: number | undefined;
}

/** What it costs to read the words as a term, if they are near enough. */
type CostOf = (heard: Pronunciation, term: Pronunciation) => number | undefined;

const DOUBTED_BELOW = 0.9;
/** For each of the term's sounds after the first. */
const TOLERANCE = { english: 0.085, foreign: 0.065, foreignDoubted: 0.15 };
/** In another language any strange word may be an ordinary one, so only a vowel may differ unless it was doubted. */
const MOST_DISTANCE = { any: 2.2, foreign: 0.35, guess: 3 };
/** A shorter name has too many namesakes, as Erika has Erica, to be mended without a sign that it was misheard. */
const LEAST_SOUNDS = 6;
/** What a miss must gain by taking in an ordinary word, before it or later. The "a" of "give Priyank a call" stays. */
const ORDINARY_COST = { first: 0.25, later: 0.45 };

/** What adds to the tolerance for English words that the recogniser doubted, and what takes from it. */
const GUESS = {
  base: -0.6,
  perWeight: 0.2,
  perDoubt: 1.15,
  writtenAsName: 0.3,
  allKnown: -0.4,
  /** "The base cap" is a thing, and seldom a name. */
  afterDeterminer: -0.5,
  /** For each factor of e in the number of terms above `USUAL_TERMS`, since one of them may fit by chance. */
  manyTerms: -0.15,
};
const USUAL_TERMS = 250;
/** What such a guess must gain by taking in a known word. */
const KNOWN_COST = { base: 0.2, perConfidence: 0.3 };

const confidenceIn = (words: readonly MissedWord[]): number =>
  Math.min(...words.map(({ confidence }) => confidence ?? 1));

export const isDoubted = (words: readonly MissedWord[]): boolean => confidenceIn(words) < DOUBTED_BELOW;

export const ordinaryCost = (words: readonly MissedWord[]): number =>
  words.reduce(
    (sum, { kind }, index) =>
      sum + (kind === 'ordinary' ? ORDINARY_COST[index === 0 ? 'first' : 'later'] : 0),
    0,
  );

function forGuess(reading: Reading, words: readonly MissedWord[]): CostOf | undefined {
  const known = words.filter(({ kind }) => kind !== 'strange');
  if (known.length === 1 && words.length === 1) return undefined;
  const knownCost = known.reduce(
    (sum, { confidence = 1 }) => sum + KNOWN_COST.base + KNOWN_COST.perConfidence * confidence,
    0,
  );
  const terms = reading.context.tables.reduce((sum, table) => sum + table.terms.size, 0);
  const before = reading.words[words[0]!.piece.word! - 1]!;
  const room =
    GUESS.base +
    GUESS.perDoubt * (1 - confidenceIn(words)) +
    GUESS.writtenAsName * Number(words.some((word) => word.isWrittenAsName)) +
    GUESS.allKnown * Number(known.length === words.length) +
    GUESS.afterDeterminer * Number(DETERMINERS.has(before.key)) +
    GUESS.manyTerms * Math.log(Math.max(1, terms / USUAL_TERMS));
  return (heard, term) => {
    const cost = knownCost + guessDistance(heard, term);
    return cost <= Math.min(MOST_DISTANCE.guess, room + GUESS.perWeight * term.weight) ? cost : undefined;
  };
}

function forSpelling({ isEnglish }: Reading, words: readonly MissedWord[]): CostOf | undefined {
  if (!words.some(({ kind }) => kind === 'strange')) return undefined;
  const doubted = isDoubted(words);
  const perSound = TOLERANCE[isEnglish ? 'english' : doubted ? 'foreignDoubted' : 'foreign'];
  const most = MOST_DISTANCE[isEnglish || doubted ? 'any' : 'foreign'];
  return (heard, term) => {
    const sounds = term.exact.text.length;
    if (sounds < LEAST_SOUNDS && !doubted) return undefined;
    const cost = ordinaryCost(words) + (doubted ? guessDistance : soundDistance)(heard, term);
    return cost <= Math.min(most, perSound * (sounds - 1)) ? cost : undefined;
  };
}

/** Undefined for words that no term may replace. */
export const toleranceFor = (reading: Reading, words: readonly MissedWord[]): CostOf | undefined =>
  (reading.isEnglish && isDoubted(words) ? forGuess : forSpelling)(reading, words);
