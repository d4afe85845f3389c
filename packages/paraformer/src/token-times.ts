/**
 * The `count + 1` boundaries of `count` tokens. The predictor of times counts tokens apart from the decoder, and
 * when the two disagree the tokens are spread over the peaks that there are, or else over the audio.
 */
export function tokenBoundaries(peakSeconds: readonly number[], count: number, seconds: number): number[] {
  const peaks = peakSeconds.length >= 2 ? peakSeconds : [peakSeconds[0] ?? 0, seconds];
  return Array.from({ length: count + 1 }, (_, index) => {
    const place = (index * (peaks.length - 1)) / Math.max(1, count);
    const [before, after] = [peaks[Math.floor(place)]!, peaks[Math.ceil(place)]!];
    return before + (after - before) * (place % 1);
  });
}
