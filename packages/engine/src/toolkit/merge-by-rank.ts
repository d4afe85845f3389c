/** Byte-pair encoding, for a vocabulary whose token ids are also the order of its merges. Unknown parts are left out. */
export function mergeByRank(symbols: readonly string[], ids: ReadonlyMap<string, number>): number[] {
  const parts = [...symbols];
  const rankAt = (i: number): number =>
    (i + 1 < parts.length ? ids.get(parts[i]! + parts[i + 1]!) : undefined) ?? Infinity;
  const ranks = parts.map((_, i) => rankAt(i));
  for (let best = Math.min(...ranks); best < Infinity; best = Math.min(...ranks)) {
    const at = ranks.indexOf(best);
    parts.splice(at, 2, parts[at]! + parts[at + 1]!);
    ranks.splice(at, 2, rankAt(at));
    if (at > 0) ranks[at - 1] = rankAt(at - 1);
  }
  return parts.flatMap((part) => ids.get(part) ?? []);
}
