import fc from 'fast-check';
import { expect, it } from 'vitest';
import { kindOfApp, planFor } from './app-rules.js';
import { holdKeys, parseChord } from './chord.js';
import { compilePattern } from './patterns.js';
import { insertionSettingsSchema } from './settings.js';
import { terminalText, typedText } from './terminal-text.js';

it.for([
  ['x11', undefined, 'shift+insert', true, 'unknown'],
  ['x11', 'SomeNewApp', 'shift+insert', true, 'other'],
  ['x11', 'XTerm', 'shift+insert', true, 'terminal'],
  ['x11', 'konsole', 'shift+insert', true, 'terminal'],
  ['x11', 'Gnome-terminal', 'ctrl+shift+v', false, 'terminal'],
  ['x11', 'Code', 'shift+insert', true, 'code'],
  ['x11', 'firefox', 'shift+insert', false, 'other'],
  ['x11', 'Mattermost', 'shift+insert', true, 'other'],
  ['wayland', 'kitty', 'shift+insert', true, 'terminal'],
  ['windows', 'WindowsTerminal', 'ctrl+shift+v', false, 'terminal'],
  ['windows', 'putty', 'shift+insert', true, 'terminal'],
  ['windows', undefined, 'ctrl+v', false, 'unknown'],
  ['macos', 'com.googlecode.iterm2', 'cmd+v', false, 'terminal'],
  ['macos', 'com.apple.Terminal', 'cmd+v', false, 'terminal'],
])('on %s, pastes into %s with %s', ([driver, app, chord, primary, kind]) => {
  expect(planFor({ id: '1', app }, [], driver)).toMatchObject({ chord: parseChord(chord), primary, kind });
});

it('takes each property from the first matching rule that sets it', () => {
  const { rules } = insertionSettingsSchema.parse({
    rules: [
      { app: 'firefox', title: '/inbox \\(\\d+\\)/', mode: 'Formal' },
      { title: '*[draft]*', method: 'copy' },
      { app: '*', mode: 'light', hint: 'Short.', chord: 'Control + V' },
    ],
  });
  const plan = (title) => planFor({ id: '1', app: 'Firefox', title }, rules, 'x11');
  expect(plan('Inbox (3) - Mail')).toMatchObject({
    mode: 'formal',
    hint: 'Short.',
    method: 'paste',
    chord: parseChord('ctrl+v'),
  });
  expect(plan('a/b [Draft] c')).toMatchObject({ mode: 'light', method: 'copy' });
});

it.for([
  [{ title: '/(inbox/' }, /Unterminated group.*glob/],
  [{ app: 'a', chord: 'v' }, /modifiers and a letter/],
  [{ app: 'a', chord: 'hyper+v' }, /modifiers and a letter/],
  [{ mode: 'light' }, /an app or a title/],
])('refuses the rule %j', ([rule, message]) => {
  expect(insertionSettingsSchema.safeParse({ rules: [rule] }).error.issues[0].message).toMatch(message);
});

it('matches a glob as the equivalent regex would', () => {
  const stringOf = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
  fc.assert(
    fc.property(stringOf('ab*?'), stringOf('aB*🎉'), (glob, text) => {
      const regex = new RegExp(`^${glob.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'iu');
      return compilePattern(glob)(text) === regex.test(text);
    }),
  );
});

it('never lets terminal text end in a newline or carry a control character', () => {
  const unit = fc.oneof(
    fc.constantFrom(...'\n\r\t \x1b\x03\x7f\x9b\u2028'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(terminalText(text)).not.toMatch(/\n\s*$|[^\P{Cc}\n]/u);
      expect(typedText(text)).not.toMatch(/\p{Cc}/u);
    }),
  );
  expect(terminalText('a\r\nb 👩‍👩‍👧 ')).toBe('a\nb 👩‍👩‍👧 ');
});

it.for([0, 1, 2, 3, 4, 5])('releases every pressed key when event %i of a chord throws', async (failing) => {
  const held = new Set();
  let events = 0;
  const setKey = (key, down) => {
    held[down ? 'add' : 'delete'](key);
    if (events++ === failing) throw new Error('failed');
  };
  await expect(holdKeys(['ctrl', 'shift', 'v'], setKey)).rejects.toThrow('failed');
  expect([...held]).toEqual([]);
});

it.for([
  ['Slack', '', {}, 'chat', 'other', 'other'],
  ['thunderbird', '', {}, 'mail', 'other', 'other'],
  ['TelegramDesktop', '', {}, 'chat', 'other', 'unknown'],
  ['firefox', 'Inbox - Gmail', {}, 'mail', 'other', 'other'],
  ['firefox', 'app - Visual Studio Code', {}, 'code', 'other', 'other'],
  ['firefox', 'Inbox - Gmail', { kind: 'chat' }, 'chat', 'other', 'other'],
  ['firefox', 'Cloud Shell', { kind: 'terminal' }, 'terminal', 'terminal', 'terminal'],
  ['SomeNewApp', '', { kind: 'mail' }, 'mail', 'other', 'unknown'],
  ['XTerm', '', { kind: 'chat' }, 'chat', 'terminal', 'terminal'],
  ['XTerm', '', { terminal: false }, undefined, 'other', 'other'],
])('takes %s, titled %j and with the rule %j, for %s', ([app, title, rule, appKind, kind, forConsent]) => {
  const [window, rules] = [{ id: '1', app, title }, [{ app, ...rule }]];
  expect(planFor(window, rules, 'x11')).toMatchObject({ appKind, kind });
  expect(kindOfApp(window, rules)).toBe(forConsent);
});
