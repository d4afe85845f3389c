import { toTranscript } from '@saywire/protocol';
import { expect, test } from 'vitest';
import { formatTranscript } from '../formats/format-transcript.js';
import { LineMender } from '../resume/line-mender.js';
import { Listeners } from '../stream/listeners.js';
import { talkTime } from './talk-time.js';

const [FIRST, ADA] = [
  { id: 'a', index: 0 },
  { id: 'b', index: 1, name: 'Ada <b>\nL' },
];
const line = (id, speaker, text = 'Hi.') => ({ id: String(id), text, start: 2 * id, duration: 1, speaker });
const TALK = toTranscript(
  [line(1, FIRST), line(2, FIRST, 'Yes?'), line(3, ADA, 'No.'), line(4, null, 'Oh.')],
  10,
);

test('every format says who speaks, and a name stays text', () => {
  expect(formatTranscript(TALK, 'text')).toBe('Speaker 1: Hi. Yes?\nAda <b> L: No.\nOh.\n');
  expect(formatTranscript(TALK, 'vtt')).toContain('\n<v Ada &lt;b&gt; L>No.\n');
  expect(formatTranscript(TALK, 'srt')).toContain('\nAda <\u2060b> L: No.\n');
  const turns = [{ start: 1, end: 2.5, speaker: ADA }];
  expect(formatTranscript({ ...TALK, turns, file: 'in/my call.v2.wav' }, 'rttm')).toBe(
    'SPEAKER my_call.v2 1 1.000 1.500 <NA> <NA> Ada_<b>_L <NA> <NA>\n',
  );
});

test("one person's dictation stays plain", () => {
  expect(formatTranscript(toTranscript([line(1, FIRST)], 5), 'text')).toBe('Hi.\n');
});

test('talk time leaves out what has no speaker', () => {
  expect(talkTime(TALK)).toEqual([
    { speaker: FIRST, seconds: 2, share: 2 / 3 },
    { speaker: ADA, seconds: 1, share: 1 / 3 },
  ]);
});

test('a change is reported once, and an unlabelled line is none', () => {
  const listeners = new Listeners((error) => expect.unreachable(error));
  const changes = [];
  listeners.add({ onSpeakerChanged: (speaker, { id }) => changes.push([id, speaker.id]) });
  [FIRST, null, FIRST, ADA].forEach((speaker, i) =>
    listeners.announce({ type: 'line.completed', line: line(i + 1, speaker) }),
  );
  expect(changes).toEqual([
    ['1', 'a'],
    ['4', 'b'],
  ]);
});

test('a revision finds its line when a break has shifted the ids, and leaves the completed line as it was', () => {
  const mender = new LineMender();
  mender.mend({ type: 'line.started', line: line(1, null, '') });
  mender.reconnect();
  mender.mend({ type: 'settled', offset: 5 });
  const heard = { ...line(1, null), start: 6 };
  mender.mend({ type: 'line.started', line: heard });
  const [completed] = mender.mend({ type: 'line.completed', line: heard });
  expect(mender.mend({ type: 'speakers.revised', lines: { 1: ADA } })).toEqual([
    { type: 'speakers.revised', lines: { 2: ADA } },
  ]);
  expect(mender.transcript(9).lines).toMatchObject([{ id: '2', speaker: ADA }]);
  expect(completed.line.speaker).toBeNull();
});
