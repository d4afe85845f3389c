import type { Recognition, RecognitionRequest } from '@saywire/engine';
import { samplesToSeconds, toThousandths, type Line } from '@saywire/protocol';
import type { Segment } from './segmenter.js';

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** Seconds from the stream's start, to the millisecond. */
export const toSeconds = (position: number): number => toThousandths(samplesToSeconds(position));

/** What the detector heard in a line, as an engine takes it. */
export const voiceOf = ({
  start,
  speech,
  voicePeak,
}: Segment): Pick<RecognitionRequest, 'speech' | 'voicePeak'> => ({
  speech: speech.map(([from, to]) => [samplesToSeconds(from - start), samplesToSeconds(to - start)]),
  voicePeak,
});

/** A line gets its id when it is announced, since a change of speaker may yet put another before it. */
export type UnnumberedLine = Omit<Line, 'id'>;

export function toLine(segment: Segment, recognition?: Recognition): UnnumberedLine {
  const [start, end] = [toSeconds(segment.start), toSeconds(segment.end)];
  const line: UnnumberedLine = {
    text: recognition?.text ?? '',
    start,
    duration: toThousandths(end - start),
    speaker: null,
  };
  if (!recognition?.text) return line;

  const inStream = (seconds: number): number => toThousandths(clamp(start + seconds, start, end));
  const probability = (value: number): number => toThousandths(clamp(value, 0, 1));
  line.language = recognition.language;
  if (recognition.confidence !== undefined) line.confidence = probability(recognition.confidence);
  if (recognition.words) {
    line.words = recognition.words.map((word) => ({
      text: word.text,
      start: inStream(word.start),
      end: inStream(word.end),
      confidence: probability(word.confidence),
    }));
  }
  return line;
}
