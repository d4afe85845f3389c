// A model can end early or skip a clause, fluently and with high confidence. It shows as a stretch where the voice
// detector heard speech and no token fell.

export type SpeechSpans = readonly (readonly [number, number])[];

export interface Gap {
  start: number;
  end: number;
  speechSeconds: number;
}

export const speechBetween = (speech: SpeechSpans, start: number, end: number): number =>
  speech.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(to, end) - Math.max(from, start)), 0);

/** The stretch between two of the times, or before the first or after the last, that holds the most speech. */
export function widestGapBetween(tokenTimes: readonly number[], speech: SpeechSpans, seconds: number): Gap {
  const times = [0, ...tokenTimes.toSorted((a, b) => a - b), seconds];
  return times
    .slice(1)
    .map((end, i) => ({ start: times[i]!, end, speechSeconds: speechBetween(speech, times[i]!, end) }))
    .reduce((widest, gap) => (gap.speechSeconds > widest.speechSeconds ? gap : widest));
}
