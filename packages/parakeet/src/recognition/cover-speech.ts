// Parakeet now and then writes nothing for clear speech, and a slight change to where the audio starts or ends
// usually cures it. Padding every line invents endings, so only speech that has no words is heard again.
import {
  addsWords,
  endsSentence,
  LEAST_PHRASE_SECONDS,
  missedSpeech,
  padWithSilence,
  shiftWords,
  speechBetween,
  speechWithin,
  spliceWords,
  type Gap,
  type SpeechSpans,
} from '@saywire/engine/toolkit';
import { lettersOf, samplesToSeconds, secondsToSamples, textOf, type Word } from '@saywire/protocol';

/** The detector hears soft first sounds late. */
const LEAD_SECONDS = 0.2;
/**
 * For each try, the silence put before and behind the speech, and how far past its gap it hears. Half a frame in front
 * changes every frame. The model invents an ending for speech that breaks off, and that should fall outside the gap.
 */
const PADDINGS = [
  { before: 0.04, behind: 0, beyond: 0.8 },
  { before: 0, behind: 0.5, beyond: 0 },
];
/** Bounds what one request of a line full of laughter or crosstalk can cost. */
const MOST_GAPS = 3;
/** A later pass may time the words on either side of a gap a frame or two differently. */
const SAME_GAP_SECONDS = 0.2;
/** A retry may hear a word from beside its gap, and time it this differently. */
const SAME_WORD_SECONDS = 0.5;
/** The model left a short phrase out once, so each of its words must be fairly sure. */
const LEAST_PHRASE_CONFIDENCE = 0.4;

export type DecodeClip = (pcm: Int16Array) => Promise<Word[]>;

/** Where to start hearing the speech between two seconds. */
export const firstSound = (speech: SpeechSpans, start: number, end: number): number =>
  start + Math.max(0, speechWithin(speech, start, end)[0]![0] - LEAD_SECONDS);

async function hearGap(
  hear: DecodeClip,
  pcm: Int16Array,
  speech: SpeechSpans,
  gap: Gap,
  attempt: number,
): Promise<Word[]> {
  const { before, behind, beyond } = PADDINGS[attempt]!;
  const start = firstSound(speech, gap.start, gap.end);
  const clip = pcm.subarray(secondsToSamples(start), secondsToSamples(gap.end + beyond));
  const inClip = shiftWords(await hear(padWithSilence(clip, before, behind)), -before);
  const words = shiftWords(inClip, start);
  return beyond > 0 ? words.filter((word) => word.start < gap.end) : words;
}

/** Speech that begins after a pause at the edge of a sentence and has no word, but is too short for `missedSpeech`. */
function skippedPhrases(words: readonly Word[], speech: SpeechSpans, seconds: number): Gap[] {
  const missed = missedSpeech(words, speech, seconds);
  return [...words, undefined].flatMap((next, i) => {
    const previous = words[i - 1];
    if (previous && next && !endsSentence(previous.text)) return [];
    const end = next?.start ?? seconds;
    const own = speech.filter(([from, to]) => from >= (previous?.end ?? 0) && to <= end);
    const speechSeconds = speechBetween(own, 0, end);
    if (speechSeconds < LEAST_PHRASE_SECONDS || missed.some((gap) => gap.end === end)) return [];
    return { start: Math.max(previous?.end ?? 0, own[0]![0] - LEAD_SECONDS), end, speechSeconds };
  });
}

export interface Retry {
  gap: Gap;
  attempt: number;
  words: Word[];
}

const isSameGap = (a: Gap, b: Gap): boolean =>
  Math.max(Math.abs(a.start - b.start), Math.abs(a.end - b.end)) <= SAME_GAP_SECONDS;

const isSameWord = (a: Word, b: Word): boolean =>
  lettersOf(a.text) === lettersOf(b.text) && Math.abs(a.start - b.start) <= SAME_WORD_SECONDS;

export interface CoverOptions {
  pcm: Int16Array;
  speech: SpeechSpans;
  hear: DecodeClip;
  onRetry(): void;
  /** Gaps that end after this second are left. */
  until?: number;
  /** What earlier requests of the line found in its gaps. This adds to it. */
  retried?: Retry[];
}

/** Adds the words of the speech that `words` leave out, as far as a few more tries find them. */
export async function coverSpeech(
  words: Word[],
  { pcm, speech, hear, onRetry, until = Infinity, retried = [] }: CoverOptions,
): Promise<Word[]> {
  const seconds = samplesToSeconds(pcm.length);
  let covered = words;
  const fill = async (
    gaps: Gap[],
    attempt: number,
    accepts?: (found: Word[], gap: Gap) => boolean,
  ): Promise<void> => {
    let tries = 0;
    for (const gap of gaps
      .filter(({ end }) => end <= until)
      .sort((a, b) => b.speechSeconds - a.speechSeconds)) {
      let retry = retried.find((earlier) => earlier.attempt === attempt && isSameGap(earlier.gap, gap));
      if (!retry && tries++ < MOST_GAPS) {
        onRetry();
        retried.push((retry = { gap, attempt, words: await hearGap(hear, pcm, speech, gap, attempt) }));
      }
      const inGap = (time: number): number => Math.min(gap.end, Math.max(gap.start, time));
      const found = retry?.words
        .filter((word) => !covered.some((other) => isSameWord(word, other)))
        .map((word) => ({ ...word, start: inGap(word.start), end: inGap(word.end) }));
      if (found && (accepts?.(found, gap) ?? true)) covered = spliceWords(covered, found, gap);
    }
  };
  await fill(skippedPhrases(words, speech, seconds), 0, (found, { start }) => {
    const before = words.filter(({ end }) => end <= start);
    const isSure = found.every(({ confidence }) => confidence >= LEAST_PHRASE_CONFIDENCE);
    return isSure && addsWords(textOf(found), textOf(before), textOf(words.slice(before.length)));
  });
  for (const attempt of PADDINGS.keys()) await fill(missedSpeech(covered, speech, seconds), attempt);
  return covered;
}
