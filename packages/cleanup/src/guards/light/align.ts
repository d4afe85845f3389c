/** The search takes time and memory with the square of this. */
const MOST_EDITS = 1000;

/**
 * For each of `before`, its position in `after`, or -1 if it is not there. This is Myers's shortest edit, run from the
 * end, so that of two like phrases the later one is kept: that is the one a speaker means. Texts that differ by too
 * much have nothing in common.
 */
export function align(before: readonly string[], after: readonly string[]): number[] {
  const places = before.map(() => -1);
  // rounds[edits][added] is how many of `before` are behind us, when that many of the edits were additions.
  const rounds: number[][] = [];
  const stepInto = (edits: number, added: number): { passed: number; wasAdded: boolean } => {
    const last = rounds[edits - 1] ?? [];
    const [byAdding, byDropping] = [last[added - 1] ?? -1, (last[added] ?? -1) + 1];
    const wasAdded = added > 0 && byAdding >= byDropping;
    return { passed: wasAdded ? byAdding : byDropping, wasAdded };
  };
  const placesAt = (passed: number, edits: number, added: number): [number, number] => [
    before.length - 1 - passed,
    after.length - 1 - (passed - edits + 2 * added),
  ];
  for (let edits = 0; edits <= MOST_EDITS; edits++) {
    const round: number[] = (rounds[edits] = []);
    for (let added = 0; added <= edits; added++) {
      let [here, there] = placesAt(stepInto(edits, added).passed, edits, added);
      while (here >= 0 && there >= 0 && before[here] === after[there]) [here, there] = [here - 1, there - 1];
      round.push(before.length - 1 - here);
      if (here >= 0 || there >= 0) continue;
      for (; edits >= 0; edits--) {
        const step = stepInto(edits, added);
        for (let passed = step.passed; passed < rounds[edits]![added]!; passed++) {
          const [from, to] = placesAt(passed, edits, added);
          places[from] = to;
        }
        if (step.wasAdded) added--;
      }
      return places;
    }
  }
  return places;
}
