import { speakerStateSchema } from '@saywire/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INFO, voiceOf } from '../../test/voices.js';
import { blend } from '../voice.js';
import { Roster } from './roster.js';

const say = (roster, id, person, seconds = 5) => roster.add(String(id), voiceOf(person, seconds));

test('indexes follow first appearance and ids stay, wherever the stream is resumed', () => {
  const turns = fc.array(fc.record({ person: fc.nat(5), resumes: fc.boolean() }), { maxLength: 30 });
  fc.assert(
    fc.property(turns, (lines) => {
      let roster = new Roster(INFO);
      let state;
      const seen = new Map();
      for (const [id, { person, resumes }] of lines.entries()) {
        if (resumes) roster = new Roster({ ...INFO, state: state && speakerStateSchema.parse(state) });
        const speaker = say(roster, id, person);
        state = roster.takeState() ?? state;
        expect(speaker).toEqual(seen.get(person) ?? { id: speaker.id, index: seen.size });
        seen.set(person, speaker);
        expect(roster.takeRevision()).toEqual({});
      }
    }),
    { numRuns: 40 },
  );
});

test('short lines invent nobody, and are labelled once their speaker is known', () => {
  const roster = new Roster(INFO);
  say(roster, 1, 0);
  for (let person = 1; person < 9; person++) expect(say(roster, 10 + person, person, 0.8)).toBeNull();
  const speaker = say(roster, 2, 3);
  expect(speaker.index).toBe(1);
  expect(roster.takeRevision()).toEqual({ 13: speaker });
});

test('someone who says only short things becomes a speaker in the end', () => {
  const roster = new Roster(INFO);
  say(roster, 1, 0);
  expect(say(roster, 2, 1, 1.6)).toBeNull();
  const speaker = say(roster, 3, 1, 1.6);
  expect(speaker.index).toBe(1);
  expect(roster.takeRevision()).toEqual({ 2: speaker });
});

test('two speakers who turn out to be one are merged into the first', () => {
  const roster = new Roster(INFO);
  const first = say(roster, 1, 0, 3);
  expect(say(roster, 2, 1, 3).index).toBe(1);
  roster.add('3', blend([voiceOf(0, 60), voiceOf(1, 65)]));
  expect(roster.takeRevision()).toEqual({ 2: first });
});

test('a voiceprint names one speaker, and a limit on speakers holds', () => {
  const known = [{ ...voiceOf(1, 10), name: 'Ada', voiceprintId: 'v1' }];
  const roster = new Roster({ ...INFO, known, maxSpeakers: 2 });
  expect(say(roster, 1, 0).name).toBeUndefined();
  expect(say(roster, 2, 1, 1.5)).toMatchObject({ index: 1, name: 'Ada', voiceprintId: 'v1' });
  expect(say(roster, 3, 2).index).toBeLessThan(2);
});

test("another model's state keeps its indexes out of use", () => {
  const before = new Roster(INFO);
  say(before, 1, 0);
  expect(say(new Roster({ ...INFO, model: 'other', state: before.takeState() }), 2, 0).index).toBe(1);
});
