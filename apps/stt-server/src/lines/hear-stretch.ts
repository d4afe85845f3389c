// Recognises some consecutive lines of a file in one request, and shares the words out among the lines.
import type { Recognition } from '@saywire/engine';
import { samplesToSeconds, secondsToSamples } from '@saywire/protocol';
import { middleOf, timedWords, type TextWord } from '../engines/seams.js';
import { joinSegments, type Segment } from './segmenter.js';

/** Speech in another language than its neighbours' often comes out garbled, and scores below this. */
const DOUBTFUL_CONFIDENCE = 0.6;
/** The language of a shorter line cannot be told. */
const TELLING_SAMPLES = secondsToSamples(1.5);

export interface Stretch {
  lines: readonly Segment[];
  /** The start of the next line, heard so that the last of `lines` is punctuated by what follows it. */
  ahead: Segment | undefined;
  /** Whether the client has left the language open. */
  detectsLanguage: boolean;
  /** Whether the lines are known to be in different languages. */
  isMixed: Promise<boolean> | false;
  recognize(segment: Segment): Promise<Recognition>;
}

export interface RecognizedLine {
  /** Without `words`, this is of the line alone. */
  recognition: Recognition;
  /** On the stream's clock. The last line's go on into the look-ahead. */
  words: TextWord[] | undefined;
}

/** Each word goes to the line that it is nearest to. */
export function shareOut(words: readonly TextWord[], lines: readonly Segment[]): TextWord[][] {
  const shares = lines.map((): TextWord[] => []);
  let index = 0;
  for (const word of words) {
    const position = secondsToSamples(middleOf(word));
    while (index + 1 < lines.length && position > (lines[index]!.end + lines[index + 1]!.start) / 2) index++;
    shares[index]!.push(word);
  }
  return shares;
}

export const meanConfidence = (words: readonly TextWord[]): number =>
  words.reduce((sum, { confidence }) => sum + confidence, 0) / words.length;

/**
 * Beside other speech, a model may skip a line, such as a much quieter one, or garble one in another language. Such
 * a line is heard alone, and if that shows the doubt to be right, so are all the others.
 */
export async function hearStretch({
  lines,
  ahead,
  detectsLanguage,
  isMixed,
  recognize,
}: Stretch): Promise<RecognizedLine[]> {
  const hear = async (segment: Segment): Promise<RecognizedLine> => {
    const recognition = await recognize(segment);
    return { recognition, words: timedWords(recognition, samplesToSeconds(segment.start)) };
  };
  if (await isMixed) return Promise.all(lines.map(hear));
  const all = ahead ? [...lines, ahead] : lines;
  const whole = await hear(all.reduce(joinSegments));
  if (all.length === 1) return [whole];
  if (!whole.words) return Promise.all(lines.map(hear));

  const shares = shareOut(whole.words, all);
  const isDoubtful = ({ start, end }: Segment, words: TextWord[]): boolean => {
    if (words.length === 0) return true;
    const canDiffer = detectsLanguage && lines.length > 1 && end - start >= TELLING_SAMPLES;
    return canDiffer && meanConfidence(words) < DOUBTFUL_CONFIDENCE;
  };
  const alone = await Promise.all(
    lines.map(async (line, index) => (isDoubtful(line, shares[index]!) ? hear(line) : undefined)),
  );
  const differs = (heard: RecognizedLine | undefined, index: number): boolean =>
    !!heard?.recognition.text &&
    (shares[index]!.length === 0 || heard.recognition.language !== whole.recognition.language);
  if (alone.some(differs)) return Promise.all(lines.map(async (line, index) => alone[index] ?? hear(line)));

  const { recognition } = whole;
  return lines.map((_, index) => ({
    recognition,
    words: index < lines.length - 1 ? shares[index] : shares.slice(index).flat(),
  }));
}
