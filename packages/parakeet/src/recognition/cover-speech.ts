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
/** Bounds what a line full of laughter or crosstalk can cost. */
const MOST_GAPS = 3;

export type Hear = (pcm: Int16Array) => Promise<Word[]>;

async function hearGap(
  hear: Hear,
  pcm: Int16Array,
  speech: SpeechSpans,
  gap: Gap,
  attempt: number,
): Promise<Word[]> {
  const { before, behind } = PADDINGS[attempt]!;
  const start = gap.start + Math.max(0, speechWithin(speech, gap.start, gap.end)[0]![0] - LEAD_SECONDS);
  const piece = pcm.subarray(secondsToSamples(start), secondsToSamples(gap.end));
  const padded = new Int16Array(piece.length + secondsToSamples(before + behind));
  padded.set(piece, secondsToSamples(before));
  const inLine = (time: number): number => Math.min(gap.end, start + Math.max(0, time - before));
  return (await hear(padded)).map((word) => ({ ...word, start: inLine(word.start), end: inLine(word.end) }));
}

/** Adds the words of the speech that `words` leave out, as far as a few more tries find them. */
export async function coverSpeech(
  words: Word[],
  { pcm, speech, hear, onRetry }: { pcm: Int16Array; speech: SpeechSpans; hear: Hear; onRetry(): void },
): Promise<Word[]> {
  let covered = words;
  for (const attempt of PADDINGS.keys()) {
    const gaps = missedSpeech(covered, speech, samplesToSeconds(pcm.length));
    for (const gap of gaps.sort((a, b) => b.speechSeconds - a.speechSeconds).slice(0, MOST_GAPS)) {
      onRetry();
      covered = spliceWords(covered, await hearGap(hear, pcm, speech, gap, attempt), gap);
    }
  }
  return covered;
}
