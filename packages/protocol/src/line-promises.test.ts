import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BrokenPromiseError, checkLinePromises } from './index.js';

const plan = fc.record({
  gap: fc.nat(5),
  duration: fc.integer({ min: 1, max: 9 }),
  partials: fc.array(fc.constantFrom('', 'secret', 'secret words'), { minLength: 1, maxLength: 4 }),
  then: fc.constantFrom('nothing', 'settled', 'flushed'),
});

/** The messages of a stream that keeps its promises, and holds at least two lines. */
const goodStream = fc.array(plan, { minLength: 2, maxLength: 6 }).map((plans) => {
  const messages = [{ type: 'ready', streamId: 's', model: 'm', device: 'cpu' }];
  let offset = 0;
  for (const [index, { gap, duration, partials, then }] of plans.entries()) {
    const line = (text) => ({ id: String(index + 1), text, start: offset + gap, duration, speaker: null });
    messages.push({ type: 'line.started', line: line('') });
    for (const [n, text] of partials.entries()) {
      messages.push({
        type: 'line.updated',
        line: line(text),
        textChanged: text !== (partials[n - 1] ?? ''),
      });
    }
    messages.push({ type: 'line.completed', line: line('secret') });
    offset += gap + duration;
    if (then !== 'nothing') messages.push({ type: then, offset });
  }
  return [...messages, { type: 'done', text: '', duration: offset, language: null }];
});

test('a good stream passes at every point, and gives its completed lines', () => {
  fc.assert(
    fc.property(goodStream, fc.nat(60), (messages, length) => {
      const part = messages.slice(0, length);
      const completed = part.filter(({ type }) => type === 'line.completed').map(({ line }) => line);
      expect(checkLinePromises(part)).toEqual(completed);
    }),
  );
});

const withId = (message, id) => ({ ...message, line: { ...message.line, id } });
const flushed = { type: 'flushed', offset: 0 };
const done = { type: 'done', text: '', duration: 0, language: null };

/** Each breach replaces one message of the given type. */
test.each([
  ['a second start', 'line.started', (m) => [m, m], /started while line \d was open/],
  ['two open lines', 'line.updated', (m) => [{ ...withId(m, 'x'), type: 'line.started' }], /x started while/],
  ['a missing start', 'line.started', () => [], /was updated while it was not open/],
  ['a changed id', 'line.updated', (m) => [withId(m, 'x')], /x was updated while it was not open/],
  ['completing another id', 'line.completed', (m) => [withId(m, 'x')], /x completed while it was not open/],
  ['a false textChanged', 'line.updated', (m) => [{ ...m, textChanged: !m.textChanged }], /textChanged/],
  ['a second completion', 'line.completed', (m) => [m, m], /completed while it was not open/],
  ['a missing completion', 'line.completed', () => [], /was (still )?open/],
  ['a late update', 'line.completed', (m) => [m, { ...m, type: 'line.updated' }], /was updated while/],
  ['a reused id', 'line.completed', (m) => [m, { ...m, type: 'line.started' }], /started twice/],
  ['an open line at flushed', 'line.updated', (m) => [m, flushed], /still open at flushed/],
  ['an open line at done', 'line.updated', (m) => [m, done], /still open at done/],
  ['a message after done', 'done', (m) => [m, flushed], /flushed came after done/],
  [
    'a line in settled audio',
    'line.started',
    (m) => [{ type: 'settled', offset: m.line.start + 0.01 }, m],
    /starts in audio that was settled/,
  ],
  [
    'overlapping lines',
    'line.completed',
    (m) => [m, { ...withId(m, 'x'), type: 'line.started' }, withId(m, 'x')],
    /x starts in audio that was settled/,
  ],
])('catches %s anywhere, without quoting text', (_, type, breach, complaint) => {
  fc.assert(
    fc.property(goodStream, fc.nat(), (messages, pick) => {
      const places = [...messages.keys()].filter((index) => messages[index].type === type);
      const place = places[pick % places.length];
      const check = () => checkLinePromises(messages.toSpliced(place, 1, ...breach(messages[place])));
      expect(check).toThrow(BrokenPromiseError);
      expect(check).toThrow(complaint);
      expect(check).not.toThrow('secret');
    }),
    { numRuns: 30 },
  );
});

test('heard is only for the open line, and is not an update of its text', () => {
  const line = (text) => ({ id: '1', text, start: 0, duration: 1, speaker: null });
  const heard = { type: 'heard', line: line('so far') };
  const started = { type: 'line.started', line: line('') };
  const updated = { type: 'line.updated', line: line('so far'), textChanged: true };
  expect(checkLinePromises([started, heard, updated])).toEqual([]);
  expect(() => checkLinePromises([heard])).toThrow(BrokenPromiseError);
});
