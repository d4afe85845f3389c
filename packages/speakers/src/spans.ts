/** From one sample up to, but not including, another. */
export type Span = readonly [number, number];

export const samplesIn = (spans: readonly Span[]): number =>
  spans.reduce((sum, [from, to]) => sum + to - from, 0);

export const clip = (spans: readonly Span[], from: number, to = Infinity): Span[] =>
  spans.map(([a, b]): Span => [Math.max(a, from), Math.min(b, to)]).filter(([a, b]) => b > a);

/** The first `samples` of the spans, or all of them if they hold less. */
export function firstOf(spans: readonly Span[], samples: number): Span[] {
  let left = samples;
  for (const [from, to] of spans) {
    if (to - from >= left) return clip(spans, -Infinity, from + left);
    left -= to - from;
  }
  return [...spans];
}

export function lastOf(spans: readonly Span[], samples: number): Span[] {
  const skipped = firstOf(spans, samplesIn(spans) - samples);
  return clip(spans, skipped.at(-1)?.[1] ?? -Infinity);
}

/** The spans' audio, joined. */
export function gather(spans: readonly Span[], read: (from: number, to: number) => Int16Array): Int16Array {
  const pcm = new Int16Array(samplesIn(spans));
  spans.reduce((at, [from, to]) => (pcm.set(read(from, to), at), at + to - from), 0);
  return pcm;
}
