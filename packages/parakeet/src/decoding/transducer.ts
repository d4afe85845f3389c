import type { Activations } from '@saywire/graphs';
import type { ModelSpec } from '../checkpoint/model-spec.js';
import type { StepOutput } from '../running/networks.js';

export interface Token {
  id: number;
  frame: number;
  /** How many frames the decoder moved on by after it. */
  frames: number;
  /** That of the step's likeliest token. A hotword's own would make its line look like a guess, to be heard again. */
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
}

export type DecodingSpec = Pick<ModelSpec, 'blank' | 'durations' | 'mostTokensPerFrame'>;

function indexOfLargest(values: Float32Array): number {
  return values.reduce((best, value, i) => (value > values[best]! ? i : best), 0);
}

/** Takes one of the step's tokens, by default the likeliest, and moves on by its likeliest duration. */
export function extend(
  hypothesis: Hypothesis,
  { candidates, probabilities, durations, memory }: StepOutput,
  spec: DecodingSpec,
  choice = 0,
): Hypothesis {
  const { frame } = hypothesis;
  const id = candidates[choice]!;
  const frames = spec.durations[indexOfLargest(durations)]!;
  if (id === spec.blank) return { ...hypothesis, frame: frame + Math.max(1, frames), stalls: 0 };

  const stays = frames === 0 && hypothesis.stalls + 1 < spec.mostTokensPerFrame;
  return {
    tokens: [...hypothesis.tokens, { id, frame, frames, probability: probabilities[0]! }],
    frame: stays ? frame : frame + Math.max(1, frames),
    stalls: stays ? hypothesis.stalls + 1 : 0,
    memory,
  };
}

/**
 * Takes each step once. A search that looks ahead comes by the same steps again and again, and so does the decoder
 * after it. Equal hypotheses hold the very same memory, since a remembered step gave it to them.
 */
export class RememberedSteps {
  /** The last frame that a step has looked at. */
  farthest = 0;
  private readonly byMemory = new Map<Activations, Map<string, Promise<StepOutput>>>();

  constructor(private readonly take: (hypothesis: Hypothesis) => Promise<StepOutput>) {}

  readonly step = (hypothesis: Hypothesis): Promise<StepOutput> => {
    const { memory, tokens, frame } = hypothesis;
    this.farthest = Math.max(this.farthest, frame);
    if (!this.byMemory.has(memory)) this.byMemory.set(memory, new Map());
    const [known, key] = [this.byMemory.get(memory)!, `${tokens.at(-1)?.id} ${frame}`];
    if (!known.has(key)) known.set(key, this.take(hypothesis));
    return known.get(key)!;
  };

  /** Frees the steps once the decoder has passed them all. */
  reach({ frame }: Hypothesis): void {
    if (frame > this.farthest) this.byMemory.clear();
  }
}
