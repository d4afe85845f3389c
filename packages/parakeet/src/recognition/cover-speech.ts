// Parakeet now and then writes nothing for clear speech, and a slight change to where the audio starts or ends
// usually cures it. Padding every line invents endings, so only speech that has no words is heard again.
import { missedSpeech, speechWithin, spliceWords, type Gap, type SpeechSpans } from '@saywire/engine/toolkit';
import { samplesToSeconds, secondsToSamples, type Word } from '@saywire/protocol';

/** The detector hears soft first sounds late. */
const LEAD_SECONDS = 0.2;
/** Silence put before and behind the speech, for each try. Half a frame in front changes every frame. */
const PADDINGS = [
  { before: 0.04, behind: 0 },
  { before: 0, behind: 0.5 },
];
/** Bounds what one request of a line full of laughter or crosstalk can cost. */
const MOST_GAPS = 3;
/** A later pass may time the words on either side of a gap a frame or two differently. */
const SAME_GAP_SECONDS = 0.2;

export type Hear = (pcm: Int16Array) => Promise<Word[]>;

/** Where to start hearing the speech between two seconds. */
export const firstSound = (speech: SpeechSpans, start: number, end: number): number =>
  start + Math.max(0, speechWithin(speech, start, end)[0]![0] - LEAD_SECONDS);

async function hearGap(
  hear: Hear,
  pcm: Int16Array,
  speech: SpeechSpans,
  gap: Gap,
  attempt: number,
): Promise<Word[]> {
  const { before, behind } = PADDINGS[attempt]!;
  const start = firstSound(speech, gap.start, gap.end);
  const piece = pcm.subarray(secondsToSamples(start), secondsToSamples(gap.end));
  const padded = new Int16Array(piece.length + secondsToSamples(before + behind));
  padded.set(piece, secondsToSamples(before));
  const inLine = (time: number): number => start + Math.max(0, time - before);
  return (await hear(padded)).map((word) => ({ ...word, start: inLine(word.start), end: inLine(word.end) }));
}

export interface Retry {
  gap: Gap;
  attempt: number;
  words: Word[];
}

const isSameGap = (a: Gap, b: Gap): boolean =>
  Math.max(Math.abs(a.start - b.start), Math.abs(a.end - b.end)) <= SAME_GAP_SECONDS;

export interface Covering {
  pcm: Int16Array;
  speech: SpeechSpans;
  hear: Hear;
  onRetry(): void;
  /** Gaps that end after this second are left. */
  until?: number;
  /** What earlier requests of the line found in its gaps. This adds to it. */
  retried?: Retry[];
}

/** Adds the words of the speech that `words` leave out, as far as a few more tries find them. */
export async function coverSpeech(
  words: Word[],
  { pcm, speech, hear, onRetry, until = Infinity, retried = [] }: Covering,
): Promise<Word[]> {
  let covered = words;
  for (const attempt of PADDINGS.keys()) {
    const gaps = missedSpeech(covered, speech, samplesToSeconds(pcm.length)).filter(({ end }) => end <= until);
    let tries = 0;
    for (const gap of gaps.sort((a, b) => b.speechSeconds - a.speechSeconds)) {
      let retry = retried.find((earlier) => earlier.attempt === attempt && isSameGap(earlier.gap, gap));
      if (!retry && tries++ < MOST_GAPS) {
        onRetry();
        retried.push((retry = { gap, attempt, words: await hearGap(hear, pcm, speech, gap, attempt) }));
      }
      const inGap = (time: number): number => Math.min(gap.end, Math.max(gap.start, time));
      const found = retry?.words.map((word) => ({ ...word, start: inGap(word.start), end: inGap(word.end) }));
      covered = spliceWords(covered, found ?? [], gap);
    }
  }
  return covered;
}
