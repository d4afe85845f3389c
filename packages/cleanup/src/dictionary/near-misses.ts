// Finds the terms that a recogniser spelled its own way: "Okafer", "Zen desk", "Zoe Muller". What gives way is a word
// that English does not have. An ordinary word or a known name goes only as part of a longer miss, never alone.
import { withCapital } from '../words.js';
import { isOrdinaryWord, tagsOf } from '../lexicon.js';
import type { Piece } from './pieces.js';
import { isRareWord } from './rare-words.js';
import type { Reading } from './reading.js';
import { MOST_LETTERS, plainLetters, pronounce } from './sound.js';
import { hasOwnCasing } from './terms.js';
import { isDoubted, ordinaryCost, toleranceFor, type Kind, type MissedWord } from './tolerance.js';

/** Between two terms that are closer than this, there is no telling. */
const LEAST_LEAD = 0.25;
/** Of two readings that fit, the longer term is less likely to do so by chance: a full name beats its surname. */
const LEAD_PER_WEIGHT = 0.4;
/** A word of a full name that is this probable is not changed by the rest. */
const SURE_OF_PART = 0.7;
const MOST_WORDS = 4;
/** Shorter words resemble too many others. */
const SOUNDED = new RegExp(`^[a-z]{4,${MOST_LETTERS}}$`);
const ENDING = /^(?:s|d|t|m|ll|re|ve)$/;
/** A term with one of these after it is a word made from the term. */
const SUFFIX = /^(?:e?s|i?a?ns?|e?d|ing|ers?)$/;

/** A word without its ending, or a part of one with hyphens. */
interface Unit extends MissedWord {
  index: number;
  letters: string;
}

export interface NearMiss {
  /** The first piece's index, and how many there are. */
  index: number;
  length: number;
  term: string;
}

function kindOf(reading: Reading, piece: Piece): Kind {
  const { key } = piece;
  const { isEnglish, words } = reading;
  const text = reading.textOf([piece]);
  if (isOrdinaryWord(key) || isOrdinaryWord(words[piece.word!]!.key)) return 'ordinary';
  if (!isEnglish && !reading.isWrittenAsName(piece)) return 'ordinary';
  if (isRareWord(key) || tagsOf(key).length > 0) return 'rare';
  const isKnown = tagsOf(withCapital(key)).length > 0;
  return isKnown || /\d|^\p{Lu}{2,5}s?$/u.test(text) ? 'name' : 'strange';
}

/** The runs of words that nothing but a space or a hyphen parts. */
function runsOf(reading: Reading, isTaken: (index: number) => boolean): Unit[][] {
  const { pieces, words, text } = reading;
  const runs: Unit[][] = [];
  pieces.forEach((piece, index) => {
    if (piece.word === undefined || isTaken(index) || !/^[\p{sc=Latin}\p{M}\d]+$/u.test(piece.key)) return;
    if (piece.opens === 'none' && ENDING.test(piece.key)) return;
    const previous = runs.at(-1)?.at(-1);
    const goesOn = previous && /^[ '’-]$/.test(text.slice(previous.piece.end, piece.start));
    const unit = {
      piece,
      index,
      letters: plainLetters(piece.key),
      kind: kindOf(reading, piece),
      isWrittenAsName: reading.isWrittenAsName(piece),
      confidence: words[piece.word]!.confidence,
    };
    if (goesOn) runs.at(-1)!.push(unit);
    else runs.push([unit]);
  });
  return runs;
}

/** Whether words with a term's very letters are that term. */
function spellsTerm(reading: Reading, units: readonly Unit[], term: string): boolean {
  const has = (wanted: Kind): boolean => units.some(({ kind }) => kind === wanted);
  if (units.length === 1) return has('strange') || has('name') || (has('rare') && units[0]!.isWrittenAsName);
  const small = units.filter(({ piece }) => !/^[\p{Lu}\d]/u.test(reading.textOf([piece])));
  if (has('strange')) return true;
  if (small.length === 0) return reading.isEnglish || hasOwnCasing(term);
  if (!reading.isEnglish) return false;
  // "Data dog", "open ai" and "tensor flow" are names. "Our sales force" is not, nor the middle of "give Ann a call".
  const isUncommon = hasOwnCasing(term) && units.some(({ letters }) => tagsOf(letters).length === 0);
  const isNoun = ({ kind, letters }: Unit): boolean =>
    kind !== 'ordinary' || /^NNS?$/.test(tagsOf(letters)[0] ?? 'NN');
  return has('rare') || ((has('name') || units[0]!.isWrittenAsName || isUncommon) && small.every(isNoun));
}

/** "Joan Okafer" is not "John Okafor", and "the Okafors" are not one of them. */
function isAnotherWord(units: readonly Unit[], letters: string, term: string): boolean {
  const stem = plainLetters(term);
  if (letters.startsWith(stem) && SUFFIX.test(letters.slice(stem.length))) return true;
  const parts = term.split(/[ '’-]/).map(plainLetters);
  return (
    parts.length === units.length &&
    units.some(
      (unit, index) =>
        unit.kind !== 'strange' && (unit.confidence ?? 1) > SURE_OF_PART && unit.letters !== parts[index],
    )
  );
}

function closestTerm(reading: Reading, units: readonly Unit[]): { term: string; cost: number } | undefined {
  const { tables } = reading.context;
  const parts = units.map((unit) => unit.letters);
  const letters = parts.join('');
  // A recogniser that writes an accent knows the word.
  if (!isDoubted(units) && units.some((unit) => unit.piece.key !== unit.letters)) return undefined;
  const spelled = tables.map(({ terms }) => terms.spelled(letters)).find(Boolean);
  if (spelled && spellsTerm(reading, units, spelled))
    return { term: spelled, cost: ordinaryCost(units) - LEAD_PER_WEIGHT * pronounce(spelled).weight };

  const costOf = SOUNDED.test(letters) && toleranceFor(reading, units);
  if (!costOf) return undefined;
  const sounds = pronounce(parts.join(' '));
  const [best, second] = tables
    .flatMap(({ terms }) => [...terms.soundingLike({ text: letters, sounds })])
    .flatMap((term) => {
      const cost = costOf(sounds, term.sounds);
      return cost === undefined ? [] : { term: term.text, cost: cost - LEAD_PER_WEIGHT * term.sounds.weight };
    })
    .sort((a, b) => a.cost - b.cost);
  if (!best || isAnotherWord(units, letters, best.term)) return undefined;
  const isCloseCall = second && second.term !== best.term && second.cost - best.cost < LEAST_LEAD;
  return isCloseCall ? undefined : best;
}

export function findNearMisses(reading: Reading, isTaken: (index: number) => boolean): NearMiss[] {
  const found: (NearMiss & { cost: number })[] = [];
  for (const run of runsOf(reading, isTaken)) {
    run.forEach((first, start) => {
      for (let end = start; end < Math.min(run.length, start + MOST_WORDS); end++) {
        const [last, units] = [run[end]!, run.slice(start, end + 1)];
        if (first.piece.opens === 'none' || last.piece.closes === 'none') continue;
        const closest = closestTerm(reading, units);
        if (!closest || reading.isInAddress([first.piece, last.piece])) continue;
        found.push({ index: first.index, length: last.index - first.index + 1, ...closest });
      }
    });
  }
  // Of the readings that overlap, the closest wins.
  const used = new Set<number>();
  return found
    .sort((a, b) => a.cost - b.cost || b.length - a.length)
    .filter(({ index, length }) => {
      const indexes = Array.from({ length }, (_, offset) => index + offset);
      if (indexes.some((each) => used.has(each))) return false;
      for (const each of indexes) used.add(each);
      return true;
    });
}
