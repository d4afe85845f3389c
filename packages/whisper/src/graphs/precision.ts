import { GraphBuilder, loadRuntime, openSession } from '@saywire/onnx';

/** `int7` is int8 arithmetic with weights kept within ±64. `fp32` is the yardstick for the others. */
export type Precision = 'int8' | 'int7' | 'fp16' | 'fp32';

export const WEIGHT_RANGE = { int8: 127, int7: 64 } as const;

/**
 * Without VNNI, x86 adds pairs of 8-bit products in 16 bits, and large ones saturate silently.
 * CPU flags do not say which kernel the runtime picks, so this runs the worst case and checks the sum.
 */
export async function integerPrecisionOfThisCpu(): Promise<'int8' | 'int7'> {
  const size = 64;
  const graph = new GraphBuilder();
  const weights = graph.constant(new Int8Array(size * size).fill(WEIGHT_RANGE.int8), [size, size]);
  graph.output(
    'sums',
    graph.op('MatMulInteger', [graph.input('rows', 'uint8', [size, size]), weights]),
    'int32',
  );
  const session = await openSession(graph.toBytes());
  const rows = new (loadRuntime().Tensor)(new Uint8Array(size * size).fill(255), [size, size]);
  const sums = (await session.run({ rows })).sums!.data as Int32Array;
  await session.release();
  return sums.every((sum) => sum === size * 255 * WEIGHT_RANGE.int8) ? 'int8' : 'int7';
}
