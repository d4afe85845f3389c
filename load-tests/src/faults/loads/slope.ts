import { sum } from '@saywire/measure';

export interface Slope {
  value: number;
  /** Twice the standard error. A value that is no larger than this cannot be told from zero. */
  margin: number;
}

/** Of the least-squares line through three or more points. */
export function slopeOf(points: readonly (readonly [x: number, y: number])[]): Slope {
  const mean = (axis: 0 | 1): number => sum(points.map((point) => point[axis])) / points.length;
  const centred = points.map(([x, y]) => [x - mean(0), y - mean(1)] as const);
  const spread = sum(centred.map(([x]) => x * x));
  const value = sum(centred.map(([x, y]) => x * y)) / spread;
  const residue = sum(centred.map(([x, y]) => (y - value * x) ** 2));
  return { value, margin: 2 * Math.sqrt(residue / (points.length - 2) / spread) };
}
