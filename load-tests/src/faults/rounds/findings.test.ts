import { expect, test } from 'vitest';
import { judgeRounds } from './findings.js';

const SAID = 'Your words appear on the screen.';
const attempt = (change) => ({
  name: 'a',
  text: SAID,
  samples: 16_000,
  waitMs: 1,
  hasMoved: false,
  ...change,
});

function missed({ take, job, ...change }, least = { takes: 1, jobs: 1 }) {
  const round = { fault: 'none', awayMs: 0, returnMs: 0, overchargedSeconds: 0, extraJobs: 0, ...change };
  const rounds = [{ ...round, takes: [attempt(take)], jobs: [attempt(job)] }];
  const { verdicts } = judgeRounds(rounds, new Map([['a', SAID]]), least);
  return verdicts.filter(({ met }) => !met).map(({ name }) => name.replace('Faults: ', ''));
}

test.each([
  ['other punctuation', { take: { text: 'your words, appear on the screen' } }, []],
  ['one word misheard', { take: { text: 'Your birds appear on the screen.' } }, []],
  ['a lost word', { take: { text: 'Your words on the screen.' } }, ['words']],
  ['a doubled word', { job: { text: 'Your words words appear on the screen.' } }, ['words']],
  ['one word lost and another doubled', { take: { text: 'Your your words appear on screen.' } }, ['words']],
  ['a lost take', { take: { text: '', failure: 'timeout' } }, ['takes']],
  ['a lost job', { job: { text: '', failure: 'timeout' } }, ['jobs']],
  ['a job made twice', { extraJobs: 1 }, ['jobs']],
  ['a broken promise', { take: { brokenPromise: 'line 1 started twice' } }, ['line promises']],
  ['one sample not charged', { overchargedSeconds: -1 / 16_000 }, ['usage']],
  ['usage that could not be read', { overchargedSeconds: NaN }, ['usage']],
])('judges %s', (_, change, names) => expect(missed(change)).toEqual(names));

test('a run that is too small misses', () => {
  expect(missed({}, { takes: 200, jobs: 20 })).toEqual(['takes', 'jobs']);
});
