import { scoredWords } from '../scoring/normalise.js';
import { errorRate, wordErrors } from '../scoring/word-errors.js';
import { spread, type Spread } from '../statistics.js';
import type { TakeResult } from './dictate.js';
import type { StreamsRun } from './run-streams.js';

export interface LiveFigures {
  streams: number;
  takes: number;
  refused: number;
  /** Including those that timed out. */
  failed: number;
  releaseToTextMs: Spread | null;
  /** From the start of the audio. A take without partials shows its first text with the final. */
  firstTextMs: Spread | null;
  /** The percentage of first texts whose words were really spoken. */
  firstTextSpokenPercent: number | null;
  partialGapMs: Spread | null;
  werPercent: number | null;
  cpuSecondsPerAudioSecond: number | null;
  peakRssMb: number | null;
  peakPssMb: number | null;
}

/** How far past its own length a first text's words may lie in the take, for a missed word or two. */
const SLACK_WORDS = 2;

/** Whether at least half of the words in `text` are among the opening words of what was said. */
export function wasSpoken(text: string, said: string, language?: string): boolean {
  const words = scoredWords(text, language);
  const opening = new Set(scoredWords(said, language).slice(0, words.length + SLACK_WORDS));
  return words.length > 0 && 2 * words.filter((word) => opening.has(word)).length >= words.length;
}

/** The stretch from the last partial to release counts too, or a server that gave up on partials would look fine. */
function partialGaps({ partials, releasedMs }: TakeResult): number[] {
  if (partials.length === 0) return [releasedMs];
  return partials.map(({ atMs }, index) => (partials[index + 1]?.atMs ?? releasedMs) - atMs);
}

export function summarise({ streams, takes, audioSeconds, resources }: StreamsRun): LiveFigures {
  const admitted = takes.filter(({ outcome }) => outcome !== 'refused');
  const done = takes.filter(({ outcome }) => outcome === 'done');
  const firsts = done.flatMap((take) => {
    const { atMs, text } = take.partials[0] ?? { atMs: take.releasedMs + take.waitMs!, text: take.text };
    // A name that the model spells its own way is misheard, not invented, so the final text vouches too.
    const spoken = [take.reference ?? '', take.text].some((said) => wasSpoken(text, said, take.language));
    return text ? [{ atMs, spoken }] : [];
  });
  const errors = admitted.flatMap(({ reference, text, language }) =>
    reference === undefined ? [] : [wordErrors(reference, text, language)],
  );
  return {
    streams,
    takes: takes.length,
    refused: takes.length - admitted.length,
    failed: admitted.length - done.length,
    releaseToTextMs: spread(takes.flatMap(({ waitMs }) => waitMs ?? [])),
    firstTextMs: spread(firsts.map(({ atMs }) => atMs)),
    firstTextSpokenPercent:
      firsts.length > 0 ? (100 * firsts.filter(({ spoken }) => spoken).length) / firsts.length : null,
    partialGapMs: spread(done.flatMap(partialGaps)),
    werPercent: errorRate(errors),
    cpuSecondsPerAudioSecond: resources && audioSeconds > 0 ? resources.cpuSeconds / audioSeconds : null,
    peakRssMb: resources?.peakRssMb ?? null,
    peakPssMb: resources?.peakPssMb ?? null,
  };
}
