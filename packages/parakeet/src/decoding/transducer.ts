import type { Hotwords, HotwordState } from '@saywire/engine/toolkit';
import type { Activations } from '@saywire/graphs';
import type { ModelSpec } from '../checkpoint/model-spec.js';
import type { StepOutput } from '../running/networks.js';

export interface Token {
  id: number;
  frame: number;
  /** How many frames the decoder moved on by after it. */
  frames: number;
  probability: number;
}

/** Greedy decoding so far. A step makes a new one, so an earlier one can be gone back to. */
export interface Hypothesis {
  tokens: readonly Token[];
  /** The next frame to look at. */
  frame: number;
  /** How many tokens that frame has given already. */
  stalls: number;
  /** The prediction network's, from before the last token. */
  memory: Activations;
  hotwordState: HotwordState;
}

/** Parakeet is surer of its tokens than Whisper, so hotwords get this much more. At 3 they replace ordinary words. */
const BOOST_FACTOR = 1.5;

function indexOfLargest(values: Float32Array): number {
  return values.reduce((best, value, i) => (value > values[best]! ? i : best), 0);
}

/** Takes the step's likeliest token, and moves on by its likeliest duration. */
export function extend(
  hypothesis: Hypothesis,
  { candidates, probabilities, durations, memory }: StepOutput,
  spec: Pick<ModelSpec, 'blank' | 'durations' | 'mostTokensPerFrame'>,
  hotwords?: Hotwords,
): Hypothesis {
  const { frame, hotwordState } = hypothesis;
  const boosted = (probability: number, i: number): number =>
    Math.log(probability) + BOOST_FACTOR * hotwords!.boost(hotwordState, candidates[i]!);
  // A hotword may replace another word, but never silence.
  const choice = hotwords && candidates[0] !== spec.blank ? indexOfLargest(probabilities.map(boosted)) : 0;
  const id = candidates[choice]!;
  const frames = spec.durations[indexOfLargest(durations)]!;
  if (id === spec.blank) return { ...hypothesis, frame: frame + Math.max(1, frames), stalls: 0 };

  const stays = frames === 0 && hypothesis.stalls + 1 < spec.mostTokensPerFrame;
  return {
    tokens: [...hypothesis.tokens, { id, frame, frames, probability: probabilities[choice]! }],
    frame: stays ? frame : frame + Math.max(1, frames),
    stalls: stays ? hypothesis.stalls + 1 : 0,
    memory,
    hotwordState: hotwords?.advance(hotwordState, id) ?? [],
  };
}
