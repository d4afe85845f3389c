import { eld } from 'eld/extrasmall';

/** On pieces of three words, this share rules out the right language 1 time in 100, and a wrong one 98 times. */
const PLAUSIBLE_SHARE = 0.9;

const SCORED = new Set(Object.values(eld.info().Languages));

/** Which of the `known` languages a text could be in, the likeliest first. Undefined if the text does not show. */
export function writtenIn(text: string, known: readonly string[]): string[] | undefined {
  const scores = Object.entries(eld.detect(text).getScores())
    .filter(([language]) => known.includes(language))
    .sort((a, b) => b[1] - a[1]);
  if (!scores[0]) return undefined;
  const least = PLAUSIBLE_SHARE * scores[0][1];
  const plausible = scores.filter(([, score]) => score >= least).map(([language]) => language);
  // The detector has no Maltese, so it cannot rule that out.
  return [...plausible, ...known.filter((language) => !SCORED.has(language))];
}
