import { widestGapBetween, type Gap, type SpeechSpans } from '@saywire/engine/toolkit';
import { POSITIONS_PER_SECOND } from '../checkpoint/model-spec.js';
import type { DecodedToken } from './decoded-token.js';

/** The most speech in a row that no token attended to. */
export function widestGap(
  tokens: readonly Pick<DecodedToken, 'focus'>[],
  speech: SpeechSpans,
  seconds: number,
): Gap {
  const times = tokens.map(({ focus }) => focus / POSITIONS_PER_SECOND);
  return widestGapBetween(times, speech, seconds);
}

export const pausesIn = (speech: SpeechSpans): SpeechSpans =>
  speech.slice(1).map(([start], i) => [speech[i]![1], start]);
