// A model can end early or skip a clause, fluently and with high confidence. It shows as a stretch where the voice
// detector heard speech and no token fell.
import type { Word } from '@saywire/protocol';

export type SpeechSpans = readonly (readonly [number, number])[];

export interface Gap {
  start: number;
  end: number;
  speechSeconds: number;
}

export const speechBetween = (speech: SpeechSpans, start: number, end: number): number =>
  speech.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(to, end) - Math.max(from, start)), 0);

/** The stretch between two of the times, or before the first or after the last, that holds the most speech. */
export function widestGapBetween(tokenTimes: readonly number[], speech: SpeechSpans, seconds: number): Gap {
  const times = [0, ...tokenTimes.toSorted((a, b) => a - b), seconds];
  return times
    .slice(1)
    .map((end, i) => ({ start: times[i]!, end, speechSeconds: speechBetween(speech, times[i]!, end) }))
    .reduce((widest, gap) => (gap.speechSeconds > widest.speechSeconds ? gap : widest));
}

/** Longer than a breath or a drawn-out "uh", which models rightly leave out. */
const MISSED_SPEECH_SECONDS = 1.2;

/** For models that time their words well: the stretches of speech that have no word. With no words, all of it. */
export function missedSpeech(
  words: readonly { start: number; end: number }[],
  speech: SpeechSpans,
  seconds: number,
): Gap[] {
  return [...words, undefined].flatMap((next, i) => {
    const [start, end] = [words[i - 1]?.end ?? 0, next?.start ?? seconds];
    const speechSeconds = speechBetween(speech, start, end);
    return speechSeconds > (words.length > 0 ? MISSED_SPEECH_SECONDS : 0)
      ? { start, end, speechSeconds }
      : [];
  });
}

/** The spans within that stretch, timed from its start. */
export const speechWithin = (speech: SpeechSpans, start: number, end: number): [number, number][] =>
  speech
    .map(([from, to]): [number, number] => [Math.max(from, start) - start, Math.min(to, end) - start])
    .filter(([from, to]) => to > from);

/** Puts words that were heard by themselves into their gap. Their last full stop stays only if a sentence ends there. */
export function spliceWords(words: readonly Word[], found: readonly Word[], gap: Gap): Word[] {
  const at = words.findLastIndex(({ end }) => end <= gap.start) + 1;
  const goesOn = /^\p{Ll}/u.test(words[at]?.text ?? '');
  const fitted = found.map((word, i) =>
    goesOn && i === found.length - 1 ? { ...word, text: word.text.replace(/(?<=[^.])\.$/, '') } : word,
  );
  return words.toSpliced(at, 0, ...fitted);
}
