import { LIMITS } from '@saywire/protocol';
import { diffArrays } from 'diff';

export interface Correction {
  heard: string;
  right: string;
}

/** More is a new wording, and not a name or a term. */
const MOST_WORDS = 4;
const MOST_OFFERED = 3;

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });
const wordsOf = (text: string): Intl.SegmentData[] =>
  [...segmenter.segment(text)].filter((part) => part.isWordLike);

function spanOf(words: Intl.SegmentData[]): string {
  const last = words.at(-1)!;
  return last.input.slice(words[0]!.index, last.index + last.segment.length);
}

/** The words that an edit put in the place of others. Added words, cuts and punctuation teach the dictionary nothing. */
export function findCorrections(before: string, after: string): Correction[] {
  const parts = diffArrays(wordsOf(before), wordsOf(after), {
    comparator: (a, b) => a.segment === b.segment,
  });
  const found = parts.flatMap((part, index) => {
    const previous = parts[index - 1];
    if (!part.added || !previous?.removed || part.value.length > MOST_WORDS) return [];
    const correction = { heard: spanOf(previous.value), right: spanOf(part.value) };
    return correction.right.length <= LIMITS.hotwordChars ? correction : [];
  });
  return [...new Map(found.map((correction) => [correction.right, correction])).values()].slice(
    0,
    MOST_OFFERED,
  );
}
