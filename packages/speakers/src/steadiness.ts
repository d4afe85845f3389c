/** What two pieces of one voice score in a clean recording, and how many measurements that belief is worth. */
const USUAL = { likeness: 0.95, measurements: 3 };

/**
 * How alike two nearby pieces of one voice are. A far microphone gives about 0.6 and a near one over 1, so no
 * fixed threshold suits both, and thresholds are shares of this. `scores` may hold a few pairs of two voices.
 */
export function steadiness(scores: readonly number[]): number {
  const median = scores.toSorted((a, b) => a - b)[scores.length >> 1] ?? 0;
  return (
    (median * scores.length + USUAL.likeness * USUAL.measurements) / (scores.length + USUAL.measurements)
  );
}
