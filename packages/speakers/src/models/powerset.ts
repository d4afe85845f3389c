/** The speakers, as bits, that each of the model's classes stands for: nobody, then each alone, then each pair. */
export function powersetClasses(speakers: number, mostAtOnce: number): number[] {
  const sets = (size: number, from: number): number[] => {
    if (size === 0) return [0];
    const firsts = Array.from({ length: Math.max(0, speakers - from) }, (_, index) => from + index);
    return firsts.flatMap((first) => sets(size - 1, first + 1).map((rest) => rest | (1 << first)));
  };
  return Array.from({ length: mostAtOnce + 1 }, (_, size) => sets(size, 0)).flat();
}

/** `scores` is [frames, classes]. */
export function decodePowerset(scores: Float32Array, classes: readonly number[]): Uint8Array {
  return Uint8Array.from({ length: scores.length / classes.length }, (_, frame) => {
    const row = scores.subarray(frame * classes.length, (frame + 1) * classes.length);
    return classes[row.indexOf(Math.max(...row))] ?? 0;
  });
}
