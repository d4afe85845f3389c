// Whisper can end early or skip a clause, fluently and with high confidence. Attention shows it: the voice detector
// heard speech where no token looked.
import { POSITIONS_PER_SECOND } from '../checkpoint/model-spec.js';
import type { DecodedToken } from './decoded-token.js';

export type SpeechSpans = readonly (readonly [number, number])[];

export interface Gap {
  start: number;
  end: number;
  speechSeconds: number;
}

const speechBetween = (speech: SpeechSpans, start: number, end: number): number =>
  speech.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(to, end) - Math.max(from, start)), 0);

/** The stretch between two tokens, or before the first or after the last, that holds the most speech. */
export function widestGap(
  tokens: readonly Pick<DecodedToken, 'focus'>[],
  speech: SpeechSpans,
  seconds: number,
): Gap {
  const times = [
    0,
    ...tokens.map(({ focus }) => focus / POSITIONS_PER_SECOND).sort((a, b) => a - b),
    seconds,
  ];
  return times
    .slice(1)
    .map((end, i) => ({ start: times[i]!, end, speechSeconds: speechBetween(speech, times[i]!, end) }))
    .reduce((widest, gap) => (gap.speechSeconds > widest.speechSeconds ? gap : widest));
}
