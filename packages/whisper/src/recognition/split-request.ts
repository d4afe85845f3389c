import type { RecognitionRequest } from '@saywire/engine';
import { partOf, type Gap } from '@saywire/engine/toolkit';
import { samplesToSeconds, secondsToSamples } from '@saywire/protocol';
import { pausesIn } from '../decoding/coverage.js';

const SLICE_SAMPLES = secondsToSamples(0.06);
const SEARCH_SECONDS = 1;
/** A full stop often attends to the start of what follows it, so the pause may lie this far before the gap. */
const PAUSE_REACH_SECONDS = 0.25;
const SHORTEST_PART_SECONDS = 0.5;

function quietestSample(pcm: Int16Array, fromSeconds: number, toSeconds: number): number {
  let quietest = { sample: secondsToSamples(fromSeconds), energy: Infinity };
  for (let sample = quietest.sample; sample <= secondsToSamples(toSeconds); sample += SLICE_SAMPLES / 2) {
    const slice = pcm.subarray(sample - SLICE_SAMPLES / 2, sample + SLICE_SAMPLES / 2);
    const energy = slice.reduce((sum, value) => sum + value * value, 0);
    if (energy < quietest.energy) quietest = { sample, energy };
  }
  return quietest.sample;
}

/** The best moment to cut at: in the longest pause that reaches between the two, or else where it is quietest. */
export function cutBetween({ pcm, speech = [] }: RecognitionRequest, from: number, to: number): number {
  const [pause] = pausesIn(speech)
    .filter(([start, end]) => end >= from && start <= to)
    .sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  return pause ? (pause[0] + pause[1]) / 2 : samplesToSeconds(quietestSample(pcm, from, to));
}

/**
 * Cuts a line in two at a quiet point beside speech that the model skipped, so that the skipped part begins or ends
 * a line of its own. Both parts are recognised afresh, which cannot double a word as splicing could.
 */
export function splitAtGap(request: RecognitionRequest, gap: Gap): [RecognitionRequest, RecognitionRequest] {
  const seconds = samplesToSeconds(request.pcm.length);
  const from =
    gap.start > SHORTEST_PART_SECONDS
      ? gap.start
      : gap.end < seconds
        ? gap.end - SEARCH_SECONDS
        : seconds / 2;
  const inside = (time: number): number =>
    Math.max(SHORTEST_PART_SECONDS, Math.min(time, seconds - SHORTEST_PART_SECONDS));
  const cut = cutBetween(request, inside(from - PAUSE_REACH_SECONDS), inside(from + SEARCH_SECONDS));
  return [partOf(request, 0, cut), partOf(request, cut, seconds)];
}
