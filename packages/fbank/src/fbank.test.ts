import { expect, test } from 'vitest';
import { fbank } from './fbank.js';
import reference from './kaldi-reference.json' with { type: 'json' };

/** A rising tone over an offset, with a click: every stage changes its features. */
const signal = Int16Array.from(
  { length: 900 },
  (_, i) => 300 + (i === 500 ? 9000 : 0) + Math.round(8000 * Math.sin((i * i) / 900)),
);

test.for(['povey', 'hamming'])('the %s window gives what kaldi-native-fbank does', (window) => {
  const { data, frames, bins } = fbank(signal, { window });
  expect([frames, bins]).toEqual([4, 80]);
  reference[window].forEach((value, index) => expect(data[2 * bins + 4 * index]).toBeCloseTo(value, 2));
});

test('normalised samples shift every energy alike', () => {
  const [plain, normalised] = [false, true].map((normalised) =>
    fbank(signal, { window: 'povey', normalised }),
  );
  expect(plain.data[200] - normalised.data[200]).toBeCloseTo(2 * Math.log(32_768), 3);
});

test('less than a frame gives none, and silence gives the floor', () => {
  expect(fbank(new Int16Array(399), { window: 'povey' }).frames).toBe(0);
  expect(new Set(fbank(new Int16Array(400), { window: 'povey' }).data)).toEqual(
    new Set([Math.fround(Math.log(2 ** -23))]),
  );
});
