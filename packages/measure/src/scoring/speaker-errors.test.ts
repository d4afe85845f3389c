import { expect, test } from 'vitest';
import { diarizationErrorRate, parseRttm, speakerErrors } from './speaker-errors.js';

const turn = (speaker, start, end) => ({ speaker, start, end });

test('overlap counts twice, and names do not matter', () => {
  const errors = speakerErrors([turn('a', 0, 6), turn('b', 4, 10)], [turn('y', 0, 7), turn('x', 7, 11)]);
  expect(errors).toEqual({ speech: 12, missed: 2, falseAlarm: 1, confused: 1 });
  expect(diarizationErrorRate([errors])).toBeCloseTo(100 / 3);
});

test('speakers are paired for the best total, not greedily', () => {
  const truth = [turn('a', 0, 9), turn('b', 9, 13)];
  expect(speakerErrors(truth, [turn('x', 0, 5), turn('y', 5, 9), turn('x', 9, 13)]).confused).toBe(5);
});

test('the collar forgives both sides of a true boundary', () => {
  const truth = parseRttm('SPEAKER f 1 1.0 4.0 <NA> <NA> a <NA> <NA>\r\n');
  expect(speakerErrors(truth, [turn('x', 0.75, 4.75)], 0.25)).toEqual({
    speech: 3.5,
    missed: 0,
    falseAlarm: 0,
    confused: 0,
  });
});
