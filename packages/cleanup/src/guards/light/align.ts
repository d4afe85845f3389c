import { diffArrays } from 'diff';

/** The search takes time with the square of this. */
const MOST_EDITS = 1000;

/**
 * For each of `before`, its position in `after`, or -1 if it is not there. They are compared from the end, so that of
 * two like phrases the later one is kept: that is the one a speaker means. Texts that differ by too much have nothing
 * in common.
 */
export function align(before: readonly string[], after: readonly string[]): number[] {
  const places = before.map(() => -1);
  const changes = diffArrays(before.toReversed(), after.toReversed(), { maxEditLength: MOST_EDITS });
  let [here, there] = [before.length, after.length];
  for (const { added, removed, count } of changes ?? []) {
    if (!added) here -= count;
    if (!removed) there -= count;
    if (!added && !removed)
      for (let offset = 0; offset < count; offset++) places[here + offset] = there + offset;
  }
  return places;
}
