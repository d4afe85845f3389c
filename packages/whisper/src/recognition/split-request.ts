import type { RecognitionRequest } from '@saywire/engine';
import { samplesToSeconds, secondsToSamples } from '@saywire/protocol';
import type { Gap } from '../decoding/coverage.js';

const SLICE_SAMPLES = secondsToSamples(0.06);
const SEARCH_SECONDS = 1;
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

/**
 * Cuts a line in two at a quiet point beside speech that the model skipped, so that the skipped part begins or ends
 * a line of its own. Both parts are recognised afresh, which cannot double a word as splicing could.
 */
export function splitAtGap(request: RecognitionRequest, gap: Gap): [RecognitionRequest, RecognitionRequest] {
  const { pcm, speech } = request;
  const seconds = samplesToSeconds(pcm.length);
  const from =
    gap.start > SHORTEST_PART_SECONDS
      ? gap.start
      : gap.end < seconds
        ? gap.end - SEARCH_SECONDS
        : seconds / 2;
  const inside = (time: number): number =>
    Math.max(SHORTEST_PART_SECONDS, Math.min(time, seconds - SHORTEST_PART_SECONDS));
  const cut = quietestSample(pcm, inside(from), inside(from + SEARCH_SECONDS));
  const part = (start: number, end: number): RecognitionRequest => ({
    ...request,
    lineKey: undefined,
    draft: undefined,
    pcm: pcm.subarray(start, end),
    speech: speech
      ?.map(
        (span) =>
          span.map((time) =>
            Math.max(0, Math.min(time, samplesToSeconds(end)) - samplesToSeconds(start)),
          ) as [number, number],
      )
      .filter(([spanStart, spanEnd]) => spanEnd > spanStart),
  });
  return [part(0, cut), part(cut, pcm.length)];
}
