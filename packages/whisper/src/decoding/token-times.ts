import type { DecodedToken } from './decoded-token.js';

/** Scores each position among the tokens, so that one which every token attends to counts for none. */
function standardScores(tokens: readonly DecodedToken[], positions: number): Float32Array[] {
  const scores = tokens.map(() => new Float32Array(positions));
  for (let position = 0; position < positions; position++) {
    let sum = 0;
    let squares = 0;
    for (const { attention } of tokens) {
      sum += attention[position]!;
      squares += attention[position]! ** 2;
    }
    const mean = sum / tokens.length;
    const deviation = Math.sqrt(Math.max(1e-18, squares / tokens.length - mean ** 2));
    tokens.forEach(({ attention }, i) => (scores[i]![position] = (attention[position]! - mean) / deviation));
  }
  return scores;
}

/** The audio position at which each token starts, by dynamic time warping. The starts never go backwards. */
export function tokenStarts(tokens: readonly DecodedToken[], positions: number): number[] {
  if (tokens.length === 0) return [];
  const scores = standardScores(tokens, positions);
  // totals[p]: the best score of giving the first p positions to the tokens so far, in order.
  let totals = new Float64Array(positions + 1).fill(-Infinity, 1);
  const startsHere = scores.map((row) => {
    const next = new Float64Array(positions + 1);
    const starts = new Uint8Array(positions + 1).fill(1, 0, 1);
    for (let p = 1; p <= positions; p++) {
      const goingOn = next[p - 1]! + row[p - 1]!;
      starts[p] = totals[p]! > goingOn ? 1 : 0;
      next[p] = Math.max(totals[p]!, goingOn);
    }
    totals = next;
    return starts;
  });
  let position = positions;
  return startsHere
    .reverse()
    .map((starts) => (position = starts.lastIndexOf(1, position)))
    .reverse();
}
