// Finds the terms that a recogniser spelled its own way: "Okafer", "Zen desk", "Zoe Muller". What gives way is a word
// that English does not have. An ordinary word or a known name goes only as part of such a miss.
import { isOrdinaryWord, tagsOf } from '../lexicon.js';
import type { Piece } from './pieces.js';
import { isRareWord } from './rare-words.js';
import type { Reading } from './reading.js';
import { MOST_LETTERS, plainLetters, pronounce, soundDistance } from './sound.js';
import { hasOwnCasing } from './terms.js';

/**
 * How far from a term a word may sound, for each of the term's sounds after the first, by how sure the recogniser was.
 * They were chosen on the tuning list of `npm run names`. With more, other people's names become terms.
 */
const TOLERANCE = {
  english: { doubted: 0.25, unknown: 0.15, sure: 0.11 },
  other: { doubted: 0.15, unknown: 0.065, sure: 0.065 },
};
type Sureness = keyof typeof TOLERANCE.english;
const CONFIDENCE = { doubted: 0.85, sure: 0.95 };
const MOST_DISTANCE = 2.2;
/** Between two terms that are closer than this, there is no telling. */
const LEAST_LEAD = 0.25;
/** What a miss must gain by taking in an ordinary word, before it or later. The "a" of "give Priyank a call" stays. */
const ORDINARY_COST = { first: 0.25, later: 0.45 };
const MOST_WORDS = 4;
/** Shorter words resemble too many others. */
const SOUNDED = new RegExp(`^[a-z]{5,${MOST_LETTERS}}$`);
const ENDING = /^(?:s|d|t|m|ll|re|ve)$/;
/** A term with one of these after it is a word made from the term. */
const SUFFIX = /^(?:e?s|i?a?ns?|e?d|ing|ers?)$/;

/** `strange` is a word that may be a miss. */
type Kind = 'ordinary' | 'rare' | 'name' | 'strange';

/** A word without its ending, or a part of one with hyphens. */
interface Unit {
  piece: Piece;
  index: number;
  letters: string;
  kind: Kind;
  isWrittenAsName: boolean;
  confidence: number | undefined;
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
  const isKnown = tagsOf(key.replace(/^./, (first) => first.toUpperCase())).length > 0;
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
    units.some((unit, index) => unit.kind !== 'strange' && unit.letters !== parts[index])
  );
}

function surenessOf(units: readonly Unit[]): Sureness {
  const confidences = units.flatMap(({ confidence }) => confidence ?? []);
  if (confidences.some((confidence) => confidence < CONFIDENCE.doubted)) return 'doubted';
  return confidences.length > 0 && Math.min(...confidences) >= CONFIDENCE.sure ? 'sure' : 'unknown';
}

function closestTerm(reading: Reading, units: readonly Unit[]): { term: string; cost: number } | undefined {
  const { tables } = reading.context;
  const letters = units.map((unit) => unit.letters).join('');
  const sureness = surenessOf(units);
  // A recogniser that writes an accent knows the word.
  if (sureness !== 'doubted' && units.some((unit) => unit.piece.key !== unit.letters)) return undefined;
  const ordinaryCost = units.reduce(
    (sum, { kind }, index) =>
      sum + (kind === 'ordinary' ? ORDINARY_COST[index === 0 ? 'first' : 'later'] : 0),
    0,
  );
  const spelled = tables.map(({ terms }) => terms.spelled(letters)).find(Boolean);
  if (spelled) return spellsTerm(reading, units, spelled) ? { term: spelled, cost: ordinaryCost } : undefined;

  if (!units.some(({ kind }) => kind === 'strange') || !SOUNDED.test(letters)) return undefined;
  const tolerance = TOLERANCE[reading.isEnglish ? 'english' : 'other'][sureness];
  const sounds = pronounce(letters);
  const [best, second] = tables
    .flatMap(({ terms }) => [...terms.soundingLike(letters)])
    .flatMap((term) => {
      const cost = ordinaryCost + soundDistance(sounds, term.sounds, sureness === 'doubted');
      return cost <= Math.min(MOST_DISTANCE, tolerance * (term.sounds.length - 1))
        ? { term: term.text, cost }
        : [];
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
