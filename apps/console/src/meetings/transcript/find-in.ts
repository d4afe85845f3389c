/** Where `sought` is in `text`, in any case. */
export function findIn(text: string, sought: string): [from: number, to: number][] {
  const literal = sought.trim().replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  if (!literal) return [];
  return [...text.matchAll(new RegExp(literal, 'giu'))].map((match) => [
    match.index,
    match.index + match[0].length,
  ]);
}
