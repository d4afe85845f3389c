const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);
const LARGEST_HALF = 65_504;
const SMALLEST_NORMAL_HALF = 2 ** -14;

/** Rounds to nearest even. Values out of range become the largest finite half, so that a mask stays finite. */
function halfBits(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  float[0] = value;
  const sign = (floatBits[0]! >>> 16) & 0x8000;
  const magnitude = Math.abs(value);
  if (magnitude >= LARGEST_HALF) return sign | 0x7bff;
  if (magnitude < SMALLEST_NORMAL_HALF) {
    // Adding a half leaves the value, in units of 2^-24, in the low bits, rounded by the processor.
    float[0] = magnitude + 0.5;
    return sign | (floatBits[0]! & 0x7ff);
  }
  const rebased = (floatBits[0]! & 0x7fffffff) - (112 << 23);
  return sign | ((rebased + 0xfff + ((rebased >>> 13) & 1)) >>> 13);
}

function halfValue(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * SMALLEST_NORMAL_HALF);
}

let halfValues: Float32Array | undefined;

export function toFloat16(values: Float32Array): Uint16Array {
  const halves = new Uint16Array(values.length);
  for (let i = 0; i < values.length; i++) halves[i] = halfBits(values[i]!);
  return halves;
}

export function fromFloat16(halves: Uint16Array): Float32Array {
  const table = (halfValues ??= Float32Array.from({ length: 65_536 }, (_, bits) => halfValue(bits)));
  const values = new Float32Array(halves.length);
  for (let i = 0; i < halves.length; i++) values[i] = table[halves[i]!]!;
  return values;
}

export function fromBfloat16(halves: Uint16Array): Float32Array {
  const bits = new Uint32Array(halves.length);
  for (let i = 0; i < halves.length; i++) bits[i] = halves[i]! << 16;
  return new Float32Array(bits.buffer);
}
