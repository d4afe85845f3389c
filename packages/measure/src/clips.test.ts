import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  cutAtLastSound,
  cutIntoClips,
  firstSoundSample,
  joinClips,
  quietestSample,
  roomTone,
  shortenPauses,
} from './clips.js';

const tone = (seconds, level) =>
  Int16Array.from({ length: Math.round(16_000 * seconds) }, (_, index) => level * Math.sin(index));

it('cuts after a soft last sound, and before the room and a click', () => {
  const pcm = joinClips([tone(1, 9000), tone(0.2, 600), tone(0.5, 30), tone(0.01, 9000), tone(0.3, 30)]);
  expect(cutAtLastSound(pcm).length).toBe(1.2 * 16_000);
  expect(cutAtLastSound(tone(1, 0)).length).toBe(16_000);
});

it('finds the first sound after the room and a click', () => {
  const pcm = joinClips([tone(0.3, 30), tone(0.01, 9000), tone(0.19, 30), tone(1, 9000)]);
  expect(firstSoundSample(pcm)).toBe(0.5 * 16_000);
});

it('shortens long pauses only', () => {
  const pcm = joinClips([tone(1, 9000), tone(0.8, 30), tone(1, 9000), tone(0.06, 30), tone(1, 9000)]);
  expect(shortenPauses(pcm, 0.1).length / 16_000).toBeCloseTo(3.16);
});

it('finds the quietest place among those offered, and makes a pause of the room', () => {
  const pcm = joinClips([tone(0.3, 30), tone(1, 9000), tone(0.04, 500), tone(1, 9000)]);
  expect(
    quietestSample(pcm, 0.04, [
      [8000, 12_000],
      [16_000, 24_000],
    ]),
  ).toBe(1.32 * 16_000);
  expect(quietestSample(pcm, 0.04, [])).toBeUndefined();
  const pause = roomTone(pcm, 1.5);
  expect([pause.length, Math.max(...pause)]).toEqual([24_000, 29]);
});

it('cuts a recording late in a pause', () => {
  const [first, ...rest] = cutIntoClips(joinClips([tone(7, 9000), tone(0.4, 0), tone(7, 9000)]), 3, 12);
  expect(first.length / 16_000).toBeCloseTo(7.2);
  expect(rest).toHaveLength(1);
});

it('loses no audio, and keeps clips within their limits', () => {
  const stretch = fc.tuple(fc.double({ min: 0.3, max: 2, noNaN: true }), fc.nat(9000));
  fc.assert(
    fc.property(fc.array(stretch, { minLength: 2, maxLength: 6 }), (stretches) => {
      const pcm = joinClips(stretches.map(([seconds, level]) => tone(seconds, level)));
      const clips = cutIntoClips(pcm, 0.5, 1.5);
      expect(Buffer.from(joinClips(clips).buffer).equals(Buffer.from(pcm.buffer))).toBe(true);
      expect(clips.filter(({ length }) => length < 0.49 * 16_000 || length > 1.5 * 16_000)).toEqual([]);
    }),
    { numRuns: 20 },
  );
});
