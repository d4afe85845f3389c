import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applySpeakerTurns } from './apply-speaker-turns.js';
import { joinTexts, toTranscript, transcriptSchema } from './line.js';

const turn = (index, start, end) => ({ start, end, speaker: { id: `s${index}`, index } });

/** Each word takes `seconds`. */
function transcriptOf(texts, { seconds = 1, timed = true } = {}) {
  const words = texts.map((text, i) => ({ text, start: i * seconds, end: (i + 1) * seconds, confidence: 1 }));
  const duration = texts.length * seconds;
  const line = {
    id: '7',
    text: joinTexts(texts),
    start: 0,
    duration,
    speaker: null,
    ...(timed && { words }),
  };
  return toTranscript([line], duration);
}

const said = (transcript, turns) =>
  applySpeakerTurns(transcript, turns).lines.map((line) => [line.speaker?.index, line.text]);

test('no word is lost, doubled or moved, and lines stay in order', () => {
  const texts = fc.array(fc.constantFrom('a', 'no.', 'well-known', '你', '好。', '$&'), {
    minLength: 1,
    maxLength: 20,
  });
  const turns = fc
    .array(fc.tuple(fc.nat(2), fc.nat(100), fc.nat(40)))
    .map((all) =>
      all
        .map(([who, at, length]) => turn(who, at / 10, (at + length) / 10))
        .sort((a, b) => a.start - b.start),
    );
  fc.assert(
    fc.property(texts, turns, fc.boolean(), (words, heard, timed) => {
      const before = transcriptOf(words, { seconds: 0.4, timed });
      const { lines } = transcriptSchema.parse(applySpeakerTurns(before, heard));
      expect(joinTexts(lines.map((line) => line.text))).toBe(before.text);
      expect(lines.flatMap((line) => line.words ?? [])).toEqual(before.lines[0].words ?? []);
      lines.forEach((line, index) => {
        expect(line.id).toBe(String(index + 1));
        if (index === 0) return;
        const last = lines[index - 1];
        expect(line.start).toBeGreaterThan(last.start + last.duration - 0.002);
        expect(line.speaker.id).not.toBe(last.speaker.id);
      });
    }),
  );
});

test('words stay with whoever has the floor while another talks over them', () => {
  const turns = [turn(0, 0, 3), turn(1, 1, 4)];
  expect(said(transcriptOf(['one', 'two', 'three', 'four']), turns)).toEqual([
    [0, 'one two three'],
    [1, 'four'],
  ]);
});

test.for([0.8, 1.2, 1.6])('a change at %s s moves to the end of the sentence beside it', (at) => {
  const transcript = transcriptOf(['How', 'are', 'you?', 'I', 'am', 'well.'], { seconds: 0.4 });
  expect(said(transcript, [turn(0, 0, at), turn(1, at, 3)])).toEqual([
    [0, 'How are you?'],
    [1, 'I am well.'],
  ]);
});

test('a line far from every turn has no speaker', () => {
  expect(said(transcriptOf(['hello']), [turn(0, 9, 10)])).toEqual([[undefined, 'hello']]);
});
