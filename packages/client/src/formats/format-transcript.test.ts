import { toTranscript } from '@saywire/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toCues } from './cues.js';
import { formatTranscript } from './format-transcript.js';

const line = (text, start, duration, words) => ({ id: '1', text, start, duration, speaker: null, words });
const word = (text, start, end) => ({ text, start, end, confidence: 1 });
const format = (name, ...lines) => formatTranscript(toTranscript(lines, 9), name);

test('each format', () => {
  const lines = [line('Hello.', 0.5, 1), line('Goodbye.', 3599.9996, 2)];
  expect(format('text', ...lines)).toBe('Hello. Goodbye.\n');
  expect(JSON.parse(format('json', ...lines))).toEqual(toTranscript(lines, 9));
  expect(format('srt', ...lines)).toBe(
    '1\n00:00:00,500 --> 00:00:01,500\nHello.\n\n2\n01:00:00,000 --> 01:00:02,000\nGoodbye.\n',
  );
  expect(format('vtt', lines[0])).toBe('WEBVTT\n\n00:00:00.500 --> 00:00:01.500\nHello.\n');
  expect(['text', 'srt', 'vtt'].map((name) => format(name))).toEqual(['', '', 'WEBVTT\n']);
  expect(() => format('doc')).toThrow('text, json, srt, vtt');
});

test('markup and blank rows stay text', () => {
  const tricky = line('<i>R&D</i>\n\n1 --> {\\an8}', 0, 1);
  expect(format('vtt', tricky)).toContain('\n&lt;i&gt;R&amp;D&lt;/i&gt; 1 --&gt; {\\an8}\n');
  const row = format('srt', tricky).split('\n')[2];
  expect(row).not.toMatch(/<\/?i|-->|\{\\/);
  expect(row.replaceAll('\u2060', '')).toBe('<i>R&D</i> 1 --> {\\an8}');
});

test('a long line is cut at its full stop, and timed by its words', () => {
  const text =
    'We ship the new release on Friday morning. After that the whole team takes a very long weekend off.';
  const words = text.split(' ').map((text, n) => word(text, 1 + n / 2, 1.5 + n / 2));
  expect(toCues([line(text, 0, 12, words)])).toEqual([
    { start: 1, end: 5, rows: ['We ship the new release on Friday morning.'] },
    { start: 5, end: 10.5, rows: ['After that the whole team', 'takes a very long weekend off.'] },
  ]);
});

test('a cue ends at a long pause, and the text is spaced as the line is', () => {
  const words = [word('well', 0, 1), word('-known', 1, 2), word('fact', 4, 5)];
  expect(toCues([line('well-known fact', 0, 5, words)])).toEqual([
    { start: 0, end: 2, rows: ['well-known'] },
    { start: 4, end: 5, rows: ['fact'] },
  ]);
});

test('Chinese wraps without spaces, and never before punctuation', () => {
  const text = '今天天气很好，我们一起去公园散步。'.repeat(5);
  const rows = toCues([line(text, 0, 20)]).flatMap((cue) => cue.rows);
  expect(rows.join('')).toBe(text);
  expect(rows.filter((row) => row.length > 21 || /^[，。]/.test(row))).toEqual([]);
});

test('cues keep every word, fit the screen and cover the line', () => {
  const words = fc.array(fc.stringMatching(/^[a-zé]{1,14}[.,]?$/), {
    minLength: 1,
    maxLength: 90,
    size: 'max',
  });
  fc.assert(
    fc.property(words, fc.integer({ min: 1, max: 30 }), (texts, duration) => {
      const cues = toCues([line(texts.join(' '), 2, duration)]);
      const rows = cues.flatMap((cue) => cue.rows);
      expect(rows.join(' ')).toBe(texts.join(' '));
      expect(Math.max(...rows.map((row) => row.length))).toBeLessThanOrEqual(42);
      expect(Math.max(...cues.map((cue) => cue.rows.length))).toBeLessThanOrEqual(2);
      expect([cues[0].start, cues.at(-1).end]).toEqual([2, expect.closeTo(2 + duration)]);
    }),
  );
});

test('no text can add a cue or a tag', () => {
  const unit = fc.constantFrom('\n', '\r', ' ', '--', '>', '<', 'b', '1', '&', '好', '\u0000', '😀');
  fc.assert(
    fc.property(
      fc.string({ unit, maxLength: 120, size: 'max' }),
      fc.constantFrom('srt', 'vtt'),
      (text, name) => {
        const output = format(name, line(text, 0, 5));
        const cues = toCues([line(text, 0, 5)]).length;
        expect(output.split('-->').length - 1).toBe(cues);
        expect(output.split('\n\n').filter((block) => block && !block.startsWith('WEBVTT'))).toHaveLength(
          cues,
        );
        expect(output).not.toContain('<b');
      },
    ),
  );
});
