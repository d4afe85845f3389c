import { areOpposed, type Reading } from './reading.js';

/** A line that is nearly as close to the opposite of its best phrase has not said which it means. */
const OPPOSITE_MARGIN = 0.1;

export interface Candidate {
  reading: Reading;
  intent: { threshold: number };
  similarity: number;
}

/** The closest phrase, if it is close enough and leaves no doubt. A weaker one never takes its place. */
export function choose<Scored extends Candidate>(candidates: Scored[]): Scored | undefined {
  const [best, ...others] = [...candidates].sort((one, other) => other.similarity - one.similarity);
  if (!best || best.similarity < best.intent.threshold) return undefined;
  const isInDoubt = others.some(
    ({ intent, reading, similarity }) =>
      intent !== best.intent &&
      best.similarity - similarity < OPPOSITE_MARGIN &&
      areOpposed(reading, best.reading),
  );
  return isInDoubt ? undefined : best;
}
