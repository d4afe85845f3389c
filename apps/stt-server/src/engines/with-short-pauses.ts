// Models take a long pause for the end of a sentence, whatever the words say. So they hear a line with its long pauses
// shortened, and the times of its words are then put back on the recording's clock. A draft's times are not.
import type { RecognitionRequest, SpeechEngine } from '@saywire/engine';
import { samplesToSeconds, secondsToSamples, type Word } from '@saywire/protocol';
import { END_PAD_SAMPLES } from '../lines/line-policy.js';
import { pauseCuts, toSampleSpans, type PauseLengths, type Span } from './pause-cuts.js';

const PAUSE_LENGTHS: PauseLengths = { longSeconds: 0.9, keptSeconds: 0.1 };

/** A stretch of the recording that is kept, and where it starts in the shortened audio. */
interface KeptSpan {
  from: number;
  to: number;
  at: number;
}

function keptBetween(cuts: readonly Span[], samples: number): KeptSpan[] {
  let at = 0;
  return [...cuts, [samples, samples] as const].map(([to], index) => {
    const span = { from: cuts[index - 1]?.[1] ?? 0, to, at };
    at += to - span.from;
    return span;
  });
}

function shorten(request: RecognitionRequest, speech: readonly Span[], kept: KeptSpan[]): RecognitionRequest {
  const shortened = (position: number): number => {
    const { from, at } = kept.findLast((span) => span.from <= position)!;
    return at + position - from;
  };
  const pcm = new Int16Array(shortened(request.pcm.length));
  for (const { from, to, at } of kept) pcm.set(request.pcm.subarray(from, to), at);
  const seconds = (position: number): number => samplesToSeconds(shortened(position));
  return { ...request, pcm, speech: speech.map(([from, to]) => [seconds(from), seconds(to)]) };
}

const overlap = ([from, to]: Span, [low, high]: Span): number =>
  Math.max(0, Math.min(to, high) - Math.max(from, low));

/** A word whose times reach across a cut stays on the side where it covers more speech. */
function restoreTimes(word: Word, speech: readonly Span[], kept: readonly KeptSpan[]): Word {
  const [start, end] = [secondsToSamples(word.start), secondsToSamples(word.end)];
  const first = kept.findLastIndex(({ at }, index) => index === 0 || at <= start);
  const parts = kept
    .filter(({ at }, index) => index === first || (index > first && at < end))
    .map(({ from, to, at }): Span => [from + Math.max(0, start - at), Math.min(to, from + end - at)]);
  const spoken = (part: Span): number => speech.reduce((sum, span) => sum + overlap(part, span), 0);
  const [from, to] = parts.reduce((best, part) => (spoken(part) > spoken(best) ? part : best));
  return { ...word, start: samplesToSeconds(Math.min(from, to)), end: samplesToSeconds(to) };
}

export function withShortPauses(engine: SpeechEngine, lengths = PAUSE_LENGTHS): SpeechEngine {
  return {
    info: engine.info,
    async recognize(request, control) {
      const samples = request.pcm.length;
      const speech = toSampleSpans(request);
      // A change of speaker can end a line deep in a pause, parts of which its earlier requests left out.
      const endsInPause = samples - (speech.at(-1)?.[1] ?? samples) > END_PAD_SAMPLES;
      if (endsInPause) request = { ...request, lineKey: undefined };
      const cuts = pauseCuts(request.pcm, speech, lengths);
      if (cuts.length === 0) return engine.recognize(request, control);
      const kept = keptBetween(cuts, samples);
      const recognition = await engine.recognize(shorten(request, speech, kept), control);
      return { ...recognition, words: recognition.words?.map((word) => restoreTimes(word, speech, kept)) };
    },
    close: () => engine.close(),
  };
}
