import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linuxKey } from '../../insertion/linux/keysyms.js';
import { KEY_NAMES } from '../../trigger/keys.js';
import { formatSequence, parseSequence } from './parse-sequence.js';
import { canPress, describeStep, formatKeys, readKeys } from './steps.js';

const parse = (...steps) => parseSequence('a.json', JSON.stringify({ version: 1, steps }));
const WAIT = { action: 'wait', ms: 1 };

test('reads every kind of step, in any case, and writes it back the same', () => {
  const sequence = parse(
    { action: 'Focus', app: 'firefox', title: '*Inbox*', comment: 'the mail' },
    { action: 'ask', point: 'Reply' },
    { action: 'move', x: -5, y: 0 },
    { action: 'click', point: 'reply', button: 'Right', count: 2 },
    { action: 'type', text: 'Grüße\r\n' },
    { action: 'key', keys: 'shift + Control + PgDn' },
    WAIT,
  );
  expect(sequence.steps.map(describeStep)).toEqual([
    'Focus the window of "firefox" titled "*Inbox*"',
    'Ask for the point "reply"',
    'Move to -5, 0',
    'Double-click the right button at the point "reply"',
    'Type "Grüße\\n"',
    'Press Ctrl+Shift+Page Down',
    'Wait 1 ms',
  ]);
  expect(parseSequence('a.json', formatSequence(sequence))).toEqual(sequence);
});

test.for([
  [{ action: 'shell' }, 'Step 2 needs an "action" that is one of focus, move'],
  [null, 'Step 2 needs an "action"'],
  [{ action: 'type' }, 'Step 2 (type): "text" is missing'],
  [{ action: 'type', txt: 'a' }, 'there is no field "txt", only action, text'],
  [{ action: 'type', text: 'a\x1b' }, 'has a control character'],
  [{ action: 'type', text: 'a'.repeat(10_001) }, '10000 characters at most'],
  [{ action: 'wait', ms: '500' }, 'without quotes'],
  [{ action: 'key', keys: 'Ctrl+Foo' }, '"keys" must be one key'],
  [{ action: 'key', keys: 'a+b' }, '"keys" must be one key'],
  [{ action: 'key', keys: 'Caps Lock' }, '"keys" must be one key'],
  [{ action: 'click', x: 1 }, 'give both "x" and "y"'],
  [{ action: 'move' }, 'give both "x" and "y"'],
  [{ action: 'click', point: 'ok' }, 'no earlier step asks for the point "ok"'],
  [{ action: 'focus' }, 'give a "target", or else'],
  [{ action: 'focus', target: 'a', app: 'b' }, 'give a "target", or else'],
  [{ action: 'focus', title: '/(/' }, 'not a valid /regular expression/'],
])('refuses the step of case %#', ([step, message]) => {
  expect(() => parse(WAIT, step)).toThrow(message);
  expect(() => parse(WAIT, step)).toThrow('a.json: Step 2');
});

test.for([
  ['', 'It is empty'],
  ['[]', 'It must have the form'],
  ['{"steps": []}', '"version" is missing'],
  ['{"version": 2, "new": 1}', 'from a newer Saywire'],
  ['{\r\n“version”: 1}', 'line 2: It is not valid JSON: use straight double quotes'],
  ['{"a": "it\'s //",\n"steps": [1,\n]}', 'line 2: It is not valid JSON: remove the comma'],
  ['```json\n{}\n```', 'line 1: It is not valid JSON: remove the lines with'],
  ['{\n"x": NaN}', 'line 2: It is not valid JSON: put text in double quotes'],
  ['{\n\n// mine\n}', 'line 3: It is not valid JSON: JSON has no comments'],
  ['{\n"text": "C:\\Users"}', 'line 2: It is not valid JSON: check its commas'],
])('refuses the file %j', ([text, message]) => expect(() => parseSequence('a.json', text)).toThrow(message));

test('any steps are read, or refused by number', () => {
  const value = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('ctrl+', '+', 'constructor', 'a', 1));
  const fields = fc.dictionary(
    fc.constantFrom('x', 'y', 'point', 'keys', 'text', 'ms', 'app', 'target'),
    value,
    {
      maxKeys: 2,
    },
  );
  const action = fc.constantFrom('focus', 'move', 'click', 'type', 'key', 'wait', 'ask');
  fc.assert(
    fc.property(action, fields, (action, fields) => {
      try {
        return parse({ action, ...fields }).steps.every(describeStep);
      } catch ({ message }) {
        return message.startsWith(`a.json: Step 1 (${action}): `);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('every key that can be recorded reads back, and is a key of its own on Linux', () => {
  const keys = [...KEY_NAMES.values()].filter((key) => canPress(key) && !/^(left|right)./.test(key));
  for (const key of keys) {
    const chord = { modifiers: ['ctrl', 'super'], key };
    expect(readKeys(formatKeys(chord))).toEqual(chord);
  }
  for (const field of ['keysym', 'code'])
    expect(new Set(keys.map((key) => linuxKey(key)[field])).size).toBe(keys.length);
});
