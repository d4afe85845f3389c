import { expect, it } from 'vitest';
import { plan } from './plan.js';

const casesOf = (options) =>
  Object.fromEntries(
    plan({ models: ['default'], ...options }).map(({ contender, model, sizes }) => [
      `${contender} ${model}`,
      Object.keys(sizes),
    ]),
  );

it('gives each of our steps at least 24 takes', () => {
  const { steps } = plan({ models: ['default'] }).find(({ model }) => model === 'default');
  expect(steps.map(({ streams, takesPerStream }) => streams * takesPerStream)).toEqual([24, 24, 48]);
});

it('adds the release and whisper.cpp only when it is told where they are', () => {
  expect(casesOf({})['saywire whisper-base']).toEqual(['pauses']);
  expect(casesOf({})).not.toHaveProperty(['whisper.cpp whisper-base']);
  expect(casesOf({ released: 'old', whisperCpp: 'server' })).toMatchObject({
    'saywire whisper-base': ['pauses', 'release'],
    'whisper.cpp whisper-base': ['cut'],
  });
});

it('runs only the cases and contenders that are named', () => {
  expect(casesOf({ contenders: ['saywire'], cases: ['sentence'] })).toEqual({
    'saywire default': ['sentence'],
  });
  expect(
    casesOf({ contenders: ['saywire', 'whisperlive'], models: ['whisper-tiny'], cases: ['one', 'gateway'] }),
  ).toEqual({
    'whisperlive whisper-tiny': ['one'],
    'saywire whisper-tiny': ['one', 'gateway'],
  });
});
