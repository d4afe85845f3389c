import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodePeaks, PeakMeter } from './peak-meter.js';

test('peaks do not depend on where the audio is cut', () => {
  fc.assert(
    fc.property(fc.int16Array({ minLength: 1, maxLength: 3000, size: 'max' }), fc.nat(6000), (pcm, cut) => {
      const bytes = new Uint8Array(pcm.buffer);
      const [whole, parted] = [new PeakMeter(bytes.length), new PeakMeter(bytes.length)];
      whole.push(bytes);
      for (const part of [bytes.subarray(0, cut), bytes.subarray(cut)]) parted.push(part);
      expect(parted.encode()).toBe(whole.encode());
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('in a long meeting, a stretch that is half silence is half as high', () => {
  const pcm = new Int16Array(1200 * 3200).fill(16_384, 0, 4800);
  const meter = new PeakMeter(pcm.byteLength);
  meter.push(new Uint8Array(pcm.buffer));
  expect(decodePeaks(meter.encode()).slice(0, 3)).toEqual([0.5, 0.25, 0]);
});
