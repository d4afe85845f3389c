import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 200;
const folded = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, '');
const sorted = (word: string): string => [...word].sort().join('');

/** The choice that `word` is most likely a slip for, if any is near enough for a "did you mean". */
export function closest(word: string, choices: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const wanted = folded(word);
  let best: string | undefined;
  let mostEdits = wanted.length < 4 ? 1 : wanted.length < 10 ? 2 : 3;
  for (const choice of choices) {
    const candidate = folded(choice);
    const apart = distance(wanted, candidate);
    // Two letters that changed places are one slip.
    const edits = apart === 2 && sorted(wanted) === sorted(candidate) ? 1 : apart;
    if (edits <= mostEdits) [best, mostEdits] = [choice, edits - 1];
  }
  return best;
}
