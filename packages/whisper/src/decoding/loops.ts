// A loop and a real "no, no, no" have the same tokens, and loops are often confident. What differs is attention:
// it moves on through real repeats, and stays put or jumps back in a loop.
import type { DecodedToken } from './decoded-token.js';

const LONGEST_PERIOD = 64;
/** Nobody repeats a word in under 0.1 s. */
const LEAST_ADVANCE_POSITIONS = 5;

export interface Repetition {
  /** How many tokens to keep: everything up to the first copy that was not spoken. */
  keep: number;
  unspokenCopies: number;
}

type Step = Pick<DecodedToken, 'id' | 'focus'>;

const earliestFocus = (tokens: readonly Step[], start: number, period: number): number =>
  Math.min(...tokens.slice(start, start + period).map((token) => token.focus));

function copiesAtEnd(tokens: readonly Step[], period: number): number {
  let matching = 0;
  while (
    period + matching < tokens.length &&
    tokens.at(-1 - matching)!.id === tokens.at(-1 - matching - period)!.id
  )
    matching++;
  return 1 + Math.floor(matching / period);
}

/** The repetition at the end of the text that wastes the most tokens, if there is one that was not spoken. */
export function findRepetition(tokens: readonly Step[]): Repetition | undefined {
  let worst: Repetition | undefined;
  for (let period = 1; period <= Math.min(LONGEST_PERIOD, tokens.length / 2); period++) {
    const copies = copiesAtEnd(tokens, period);
    if (copies < 2) continue;
    let spoken = 1;
    let keep = tokens.length - (copies - 1) * period;
    let reached = earliestFocus(tokens, keep - period, period);
    for (let start = keep; start < tokens.length; start += period) {
      const focus = earliestFocus(tokens, start, period);
      if (focus < reached + LEAST_ADVANCE_POSITIONS) continue;
      reached = focus;
      spoken++;
      keep += period;
    }
    if (spoken < copies && keep < (worst?.keep ?? Infinity))
      worst = { keep, unspokenCopies: copies - spoken };
  }
  return worst;
}

/** Long numbers and laughter repeat a token or two quickly, so a short repetition needs more copies to count. */
export function findLoop(tokens: readonly Step[]): Repetition | undefined {
  const repetition = findRepetition(tokens);
  return repetition && repetition.unspokenCopies >= 2 && tokens.length - repetition.keep >= 8
    ? repetition
    : undefined;
}
