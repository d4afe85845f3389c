import fc from 'fast-check';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { formatMeeting, meetingFileName } from './format-meeting.js';

const meetingOf = (words) => ({
  title: words,
  createdAt: '2025-03-04T10:00:00.000Z',
  duration: 3725,
  lines: [{ id: '1', text: words, start: 65, duration: 2, speaker: { id: 'a', index: 0, name: words } }],
  summary: { text: words, actions: [{ text: words, owner: words, lineIds: ['1'] }] },
});

test('Markdown has the summary, the action items and the turns', () => {
  expect(formatMeeting(meetingOf('Ada'), 'markdown').split('\n\n')).toEqual([
    ...['# Ada', '2025-03-04 · 1:02:05', '## Summary', 'Ada', '## Action items', '- [ ] Ada: Ada (1:05)'],
    ...['## Transcript', '**Ada** (1:05) Ada\n'],
  ]);
});

test('no words add an element to the rendered Markdown', () => {
  const tagsOf = (words) => marked(formatMeeting(meetingOf(words), 'markdown')).match(/<\/?\w+/g);
  const marks = [
    '<b>',
    '[a](b)',
    '![',
    '*',
    '_',
    '`',
    '#',
    '-',
    '+',
    '1.',
    '1)',
    '>',
    '~~',
    '|',
    '\\',
    '===',
    ' ',
    'a',
  ];
  const words = fc.array(fc.constantFrom(...marks, 'http://a.b', 'www.a.b', 'a@b.cd'), { minLength: 1 });
  fc.assert(
    fc.property(words, (parts) => {
      fc.pre(parts.some((part) => part !== ' '));
      expect(tagsOf(parts.join(''))).toEqual(tagsOf('plain'));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('VTT keeps a name and its words as text', () => {
  expect(formatMeeting(meetingOf('<i>a --> b'), 'vtt')).toContain(
    '<v &lt;i&gt;a --&gt; b>&lt;i&gt;a --&gt; b',
  );
});

test.for([
  ['../../etc/passwd', 'etc passwd.md'],
  ['Q3: plan?', 'Q3 plan.md'],
  ['nul', 'Meeting nul.md'],
  ['a\u202egpj.exe', 'a gpj.exe.md'],
  ['...', 'Meeting.md'],
  ['😀'.repeat(200), `${'😀'.repeat(60)}.md`],
])('the title %s makes a safe file name', ([title, name]) =>
  expect(meetingFileName(title, 'markdown')).toBe(name),
);
