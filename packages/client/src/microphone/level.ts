const FLOOR_DB = -60;

/** Loudness for a meter: 0 at -60 dBFS or less, 1 at full scale. */
export function audioLevel(pcm: Int16Array): number {
  let energy = 0;
  for (const sample of pcm) energy += (sample / 32768) ** 2;
  const decibels = 10 * Math.log10(energy / Math.max(1, pcm.length));
  return Math.max(0, 1 - decibels / FLOOR_DB);
}
