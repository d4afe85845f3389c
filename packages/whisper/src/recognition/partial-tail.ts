// A partial encodes its whole line again, and that is most of what a busy server does. So under load it hears only
// the last seconds, and takes the earlier words from the partial before. The final still hears everything.
import type { Draft, RecognitionRequest } from '@saywire/engine';
import { secondsToSamples } from '@saywire/protocol';
import { POSITIONS_PER_SECOND } from '../checkpoint/model-spec.js';
import type { DecodedToken } from '../decoding/decoded-token.js';
import type { Decoded } from './judge.js';

/** How much of the last partial is heard again, so that the two can be joined where they agree. */
const OVERLAP_SECONDS = 1.5;
/** Leaving out less than this saves too little to be worth a seam. */
const LEAST_SKIPPED_SECONDS = 1;
/** Two readings of one token attend to about the same moment. */
const SAME_MOMENT_POSITIONS = 12;
const NO_ATTENTION = new Float32Array(0);

export interface Tail {
  request: RecognitionRequest;
  /** The whole line, from the tail's result. Undefined if the two have no token in common. */
  join(tail: Decoded): Decoded | undefined;
}

export const toDraft = (language: string, tokens: readonly DecodedToken[]): Draft => ({
  language,
  tokens: tokens.map(({ id }) => id),
  times: tokens.map(({ focus }) => focus / POSITIONS_PER_SECOND),
});

export function tailOf(request: RecognitionRequest): Tail | undefined {
  const { draft, pcm } = request;
  if (!draft?.times || request.task === 'translate') return undefined;
  const earlier = draft.tokens.map((id, i) => {
    return {
      id,
      probability: 1,
      attention: NO_ATTENTION,
      focus: Math.round(draft.times![i]! * POSITIONS_PER_SECOND),
    };
  });
  // A closing full stop may attend anywhere.
  const reached = Math.max(0, ...earlier.slice(-2).map(({ focus }) => focus));
  const skipped = reached - OVERLAP_SECONDS * POSITIONS_PER_SECOND;
  if (skipped < LEAST_SKIPPED_SECONDS * POSITIONS_PER_SECOND) return undefined;
  const { language } = draft;
  const overlapping = earlier.filter(({ focus }) => focus >= skipped).map(({ id }) => id);

  return {
    request: {
      ...request,
      language,
      lineKey: undefined,
      pcm: pcm.subarray(secondsToSamples(skipped / POSITIONS_PER_SECOND)),
      draft: { language, tokens: overlapping },
    },
    join(tail) {
      const later = tail.tokens.map((token) => ({ ...token, focus: token.focus + skipped }));
      // The tail may begin in mid-word, so its own first token is never used.
      for (let i = 1; i < later.length; i++) {
        const { id, focus } = later[i]!;
        const seam = earlier.findIndex(
          (token) => token.id === id && Math.abs(token.focus - focus) <= SAME_MOMENT_POSITIONS,
        );
        if (seam >= 0)
          return {
            tokens: [...earlier.slice(0, seam), ...later.slice(i)],
            ending: tail.ending,
            language,
            noSpeechProbability: 0,
          };
      }
      return undefined;
    },
  };
}
