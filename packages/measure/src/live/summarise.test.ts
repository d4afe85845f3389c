import { expect, it } from 'vitest';
import { summarise, wasSpoken } from './summarise.js';

const take = (changes) => ({
  name: 'take',
  outcome: 'done',
  reference: 'the cat sat down',
  text: 'The cat sat down.',
  seconds: 4,
  partials: [],
  releasedMs: 4000,
  waitMs: 100,
  ...changes,
});

const figuresOf = (...takes) =>
  summarise({ streams: 1, takes, audioSeconds: 8, resources: { cpuSeconds: 2, peakRssMb: 9, peakPssMb: 5 } });

it('counts the silence between the last partial and release as a gap', () => {
  const partials = [
    { atMs: 500, text: 'The' },
    { atMs: 1000, text: 'The cat' },
  ];
  expect(figuresOf(take({ partials }))).toMatchObject({
    firstTextMs: { p50: 500 },
    partialGapMs: { max: 3000 },
    firstTextSpokenPercent: 100,
    werPercent: 0,
    cpuSecondsPerAudioSecond: 0.25,
  });
});

it('dates the first text of a take without partials at its final', () => {
  expect(figuresOf(take())).toMatchObject({ firstTextMs: { p50: 4100 }, partialGapMs: { p50: 4000 } });
});

it('holds a timed-out take against the server, and counts a refused one apart', () => {
  const late = take({ outcome: 'timed-out', text: '', waitMs: 30_000 });
  const refused = take({ outcome: 'refused', text: '', waitMs: null });
  expect(figuresOf(take(), late, refused)).toMatchObject({
    takes: 3,
    refused: 1,
    failed: 1,
    releaseToTextMs: { max: 30_000 },
    werPercent: 50,
  });
});

it('tells a first text with a cut word from an invented one', () => {
  expect(wasSpoken('It was a deli', 'it was a deliberate theft')).toBe(true);
  expect(wasSpoken('Thank you.', 'it was a deliberate theft thank you')).toBe(false);
  expect(wasSpoken('...', 'it was')).toBe(false);
});
