import { GraphBuilder, loadRuntime, openSession } from '@saywire/onnx';
import { SaywireError } from '@saywire/protocol';

/**
 * `int7` is int8 arithmetic with weights kept within ±64. `uint8` gives the same sums as `int8` on any CPU, more
 * slowly, by storing the weights unsigned. `fp32` is the yardstick for the others.
 */
export type Precision = IntegerPrecision | 'fp16' | 'fp32';
type IntegerPrecision = 'int8' | 'uint8' | 'int7';

export const WEIGHT_RANGE = { int8: 127, uint8: 127, int7: 64 } as const;

export const describePrecision = (precision: Precision): string =>
  precision === 'int7' ? 'int8 (7-bit weights)' : precision === 'uint8' ? 'int8' : precision;

/**
 * Without VNNI, x86 adds pairs of 8-bit products in 16 bits, and large ones saturate silently.
 * CPU flags do not say which kernel the runtime picks, so this runs the worst case and checks the sum.
 */
async function saturates(): Promise<boolean> {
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
  return sums.some((sum) => sum !== size * 255 * WEIGHT_RANGE.int8);
}

/** The weights for this CPU: as many bits as it is quick at, unless SAYWIRE_WEIGHT_BITS asks for 7 or 8. */
export async function integerPrecision(
  bits = process.env.SAYWIRE_WEIGHT_BITS?.trim(),
): Promise<IntegerPrecision> {
  if (bits === '7') return 'int7';
  if (bits && bits !== '8') {
    throw new SaywireError(
      'unsupported_option',
      'SAYWIRE_WEIGHT_BITS must be 7 or 8. Correct it, or unset it.',
    );
  }
  if (!(await saturates())) return 'int8';
  return bits ? 'uint8' : 'int7';
}
