import { BYTES_PER_SECOND } from '@saywire/protocol';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PauseFinder } from './pause-finder.js';

const SAMPLES_PER_TENTH = 1600;
const tenths = (min, max) => fc.integer({ min, max });

function talk(phrases) {
  const samples = phrases.flatMap(([speech, pause, level]) => [
    ...Array.from({ length: speech * SAMPLES_PER_TENTH }, (_, at) => (at % 2 ? level : -level)),
    ...Array(pause * SAMPLES_PER_TENTH).fill(0),
  ]);
  return Int16Array.from(samples);
}

function partsOf(pcm, partSeconds, chunkBytes) {
  const finder = new PauseFinder(partSeconds);
  for (let at = 0; at < pcm.byteLength; at += chunkBytes)
    finder.push(new Uint8Array(pcm.buffer.slice(at, at + chunkBytes)));
  return finder.parts;
}

it('puts every byte in one part, and cuts only in pauses, however the audio arrives', () => {
  const phrase = fc.tuple(tenths(1, 10), tenths(3, 8), fc.integer({ min: 2000, max: 4000 }));
  fc.assert(
    fc.property(
      fc.array(phrase, { minLength: 1, maxLength: 14, size: 'max' }),
      tenths(333, 70_001),
      (phrases, chunkBytes) => {
        const pcm = talk(phrases);
        const parts = partsOf(pcm, 4, chunkBytes);
        expect(parts).toEqual(partsOf(pcm, 4, pcm.byteLength));
        expect([...parts.map(({ start }) => start), pcm.byteLength]).toEqual([
          0,
          ...parts.map(({ end }) => end),
        ]);
        for (const { start, end } of parts) expect(end).toBeGreaterThan(start);
        for (const { start } of parts.slice(1)) expect(pcm[start / 2 - 1] * pcm[start / 2]).toBe(0);
      },
    ),
    { seed: 8, numRuns: 25 },
  );
});

it('cuts sound that never pauses all the same', () => {
  for (const { start, end } of partsOf(talk([[200, 0, 1000]]), 4, 32_000))
    expect((end - start) / BYTES_PER_SECOND).toBeLessThanOrEqual(5.6);
});
