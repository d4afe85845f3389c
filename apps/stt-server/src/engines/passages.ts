// Where a long line is divided. A cut follows from the audio up to a moment soon after it, so a line that grows keeps
// its cuts, and a line that arrives all at once gets the same ones.
import { secondsToSamples } from '@saywire/protocol';
import { FRAME_SAMPLES } from '../voice/frames.js';
import { frameEnergies } from '../voice/sounds.js';
import type { Span } from './pause-cuts.js';

/** A passage ends at the first pause that is long enough: [length of the passage, pause], in samples. */
const CUTTING_PAUSES = (
  [
    [8, 0.096],
    [13, 0.064],
  ] as const
).map((point) => point.map(secondsToSamples) as [number, number]);
/** With no such pause, it ends at its quietest point between these lengths. */
const HARD_CUT = { from: secondsToSamples(15), to: secondsToSamples(20) };
/** How much of its pause the next passage begins with, at most. */
const LEAD_SAMPLES = secondsToSamples(0.3);
const QUIET_FRAMES = 4;

export interface Cut {
  /** Where the next passage begins. */
  at: number;
  /** The audio up to here settles the cut. */
  knownAt: number;
}

function quietestPoint(pcm: Int16Array): number {
  const energies = frameEnergies(pcm);
  const sums = energies
    .slice(QUIET_FRAMES - 1)
    .map((_, first) => energies.slice(first, first + QUIET_FRAMES).reduce((sum, energy) => sum + energy));
  return (sums.lastIndexOf(Math.min(...sums)) + QUIET_FRAMES / 2) * FRAME_SAMPLES;
}

/** The end of the passage that starts at `start`, if the audio shows one yet. */
export function nextCut(pcm: Int16Array, speech: readonly Span[], start: number): Cut | undefined {
  for (const [index, [resumes]] of speech.slice(1).entries()) {
    const pauses = speech[index]![1];
    if (resumes - start > HARD_CUT.to) break;
    if (CUTTING_PAUSES.some(([length, pause]) => pauses - start >= length && resumes - pauses >= pause))
      return { at: Math.max(pauses + FRAME_SAMPLES, resumes - LEAD_SAMPLES), knownAt: resumes };
  }
  if (pcm.length <= start + HARD_CUT.to) return undefined;
  const from = start + HARD_CUT.from;
  return { at: from + quietestPoint(pcm.subarray(from, start + HARD_CUT.to)), knownAt: start + HARD_CUT.to };
}
