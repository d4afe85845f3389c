import fc from 'fast-check';
import { expect, test } from 'vitest';
import { voiceOf } from '../../test/voices.js';
import { likeness } from '../voice.js';
import { clusterVoices } from './cluster.js';

const samples = (people, each) =>
  Array.from({ length: people * each }, (_, index) => voiceOf(index % people, 2));

test('it finds each person once, also in a recording of many blocks', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), fc.constantFrom(4, 20, 120), (people, each) => {
      const found = clusterVoices(samples(people, each));
      expect(found).toHaveLength(people);
      for (let person = 0; person < people; person++) {
        expect(Math.max(...found.map((voice) => likeness(voice, voiceOf(person, 1000))))).toBeGreaterThan(
          0.85,
        );
      }
    }),
    { numRuns: 12 },
  );
});

test('a given count is kept to, above and below the truth', () => {
  for (const count of [1, 2, 3, 5]) expect(clusterVoices(samples(3, 8), { count })).toHaveLength(count);
  expect(clusterVoices(samples(1, 2), { count: 5 })).toHaveLength(2);
});

test('a stray sound is not a person, even where it would make up the count', () => {
  const voices = [...samples(2, 8), voiceOf(7, 0.6)];
  expect(clusterVoices(voices, { minSeconds: 4 })).toHaveLength(2);
  const [first, second] = clusterVoices(voices, { minSeconds: 4, count: 2 });
  expect(likeness(first, second)).toBeLessThan(0.3);
});
