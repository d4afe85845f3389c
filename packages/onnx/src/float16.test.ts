import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromBfloat16, fromFloat16, toFloat16 } from './float16.js';

describe('float16', () => {
  it('reads known values', () => {
    expect([...fromFloat16(Uint16Array.of(0x3c00, 0xc100, 0x0001, 0x7bff))]).toEqual([
      1,
      -2.5,
      2 ** -24,
      65_504,
    ]);
    expect([...fromBfloat16(Uint16Array.of(0x3f80, 0xc020))]).toEqual([1, -2.5]);
  });

  it('writes every finite value back as it was', () => {
    const all = Uint16Array.from({ length: 65_536 }, (_, bits) => bits).filter(
      (bits) => (bits & 0x7c00) !== 0x7c00,
    );
    expect(toFloat16(fromFloat16(all)).findIndex((bits, i) => bits !== all[i])).toBe(-1);
  });

  it('rounds to the nearest, and keeps what is too large finite', () => {
    fc.assert(
      fc.property(fc.float({ min: 2 ** -26, max: 65_000, noNaN: true }), (value) => {
        const [bits] = toFloat16(Float32Array.of(value));
        const [below, chosen, above] = fromFloat16(Uint16Array.of(Math.max(0, bits - 1), bits, bits + 1)).map(
          (half) => Math.abs(half - value),
        );
        expect(chosen).toBeLessThanOrEqual(Math.min(below, above));
      }),
    );
    expect(fromFloat16(toFloat16(Float32Array.of(-1e9)))[0]).toBe(-65_504);
  });
});
