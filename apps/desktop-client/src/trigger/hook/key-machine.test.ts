import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bindingsOf } from '../bindings.js';
import { hotkeySettingsSchema } from '../settings.js';
import { mayEdit, modifiersHeld, NO_KEYS, stepKeys } from './key-machine.js';

/** "+key" presses, "-key" releases, "!key" is pressed while Saywire sends keys, and a number waits. */
function play(settings, script) {
  const bindings = bindingsOf(hotkeySettingsSchema.parse(settings), 'linux');
  let [state, nowMs] = [NO_KEYS, 0];
  const events = [];
  for (const word of `${script} 100`.trim().split(/\s+/)) {
    nowMs += /^\d/.test(word) ? Number(word) : 0;
    const input = /^\d/.test(word)
      ? { type: 'tick' }
      : { type: word[0] === '-' ? 'release' : 'press', key: word.slice(1), sending: word[0] === '!' };
    const next = stepKeys(bindings, state, input, nowMs);
    state = next.state;
    events.push(...next.effects.map(({ type, mode }) => (mode ? `${type}:${mode}` : type)));
  }
  return { events: events.join(' '), modifiers: modifiersHeld(state, nowMs) };
}

const chord = { key: 'Ctrl+Alt+Space' };
const modes = { modes: { raw: 'Right Ctrl+Right Shift' }, pasteLast: 'F14' };

test.each([
  ['a hold', {}, '+rightctrl 900 -rightctrl', 'down up'],
  ['the other side is another key', {}, '+leftctrl 900 -leftctrl', ''],
  ['a double tap', {}, '+rightctrl 60 -rightctrl 60 +rightctrl 60 -rightctrl', 'down up down up'],
  ['a bouncing contact', {}, '+rightctrl 2 -rightctrl 2 +rightctrl 900 -rightctrl', 'down up'],
  ['repeats as presses', { key: 'F13' }, '+f13 500 +f13 30 +f13 30 -f13', 'down up'],
  ['repeats as releases and presses', { key: 'F13' }, '+f13 500 -f13 +f13 30 -f13 25 +f13 9 -f13', 'down up'],
  ['a shortcut on the held modifier', {}, '+rightctrl 90 +left -left 90 -rightctrl', 'down abort'],
  ['a repeating modifier after a shortcut', {}, '+rightctrl +c -c 30 +rightctrl 30 -rightctrl', 'down abort'],
  ['the key joining a shortcut', {}, '+leftshift +rightctrl 90 -rightctrl', ''],
  ['typing right after the release', {}, '+rightctrl 900 -rightctrl 5 +a', 'down up'],
  ['typing during a hold that is no modifier', { key: 'Mouse4' }, '+mouse4 +a -a 900 -mouse4', 'down up'],
  [
    'Esc, in a hold and outside',
    {},
    '+rightctrl +escape +escape -escape -rightctrl 99 +escape',
    'down escape up escape',
  ],
  ['a chord on either side', chord, '+rightalt +leftctrl +space 900 -leftctrl 99 +space -space', 'down up'],
  ['a chord with a modifier too many', chord, '+leftalt +leftctrl +leftshift +space', ''],
  [
    'a chord let go during a repeat',
    chord,
    '+leftalt +leftctrl +space 900 -space -leftalt +space',
    'down up',
  ],
  [
    "a mode's chord over the main key",
    modes,
    '+rightctrl +rightshift 900 -rightctrl',
    'down abort down:raw up',
  ],
  ['paste-last, once', modes, '+f14 500 -f14 +f14 30 -f14', 'paste-last'],
  ['our own paste during a hold', {}, '+rightctrl !leftctrl !v -v -leftctrl 900 -rightctrl', 'down up'],
  ['our own paste as a hotkey', { key: 'Ctrl', pasteLast: 'Ctrl+V' }, '!leftctrl !v -v -leftctrl', ''],
  ["the user's key during our paste", {}, '!rightctrl 900 -rightctrl', 'down up'],
  ['releases lost to the lock screen', { key: 'Ctrl+Win' }, '+leftsuper +l 900 +leftctrl -leftctrl', ''],
  ['a modifier whose release was lost', { key: 'Ctrl+Win' }, '+leftsuper 6000 +leftctrl -leftctrl', ''],
  ['a lost release of the key itself', {}, '+rightctrl 9000 +rightctrl 900 -rightctrl', 'down up down up'],
])('%s', (_, settings, script, expected) => {
  expect(play(settings, script).events).toBe(expected);
});

test('knows the held modifiers, however long a take lasts', () => {
  expect(play({}, '+rightctrl 60000').modifiers).toEqual(['rightctrl']);
  expect(play({}, '+leftshift +a !leftctrl').modifiers).toEqual(['leftshift']);
});

const KEYS = ['rightctrl', 'leftctrl', 'rightshift', 'leftsuper', 'l', 'f13', 'f14', 'mouse4', 'escape'];
const scriptOf = (keys) =>
  fc.array(
    fc.oneof(
      fc.tuple(fc.constantFrom(...'++--!'), fc.constantFrom(...keys)).map((parts) => parts.join('')),
      fc.constantFrom('1', '20', '60', '3000', '6000'),
    ),
    { maxLength: 60, size: 'max' },
  );
const busy = { modes: { raw: 'Ctrl+Shift', a: 'F13', b: 'Mouse4', c: 'Ctrl+L' }, pasteLast: 'F14' };

test('every down gets one up or abort, and nothing is left held', () => {
  fc.assert(
    fc.property(scriptOf(KEYS), (script) => {
      const { events, modifiers } = play(busy, [...script, ...KEYS.map((key) => `-${key}`)].join(' '));
      const holds = events.replace(/escape|:\w+| /g, '');
      expect(holds).toMatch(/^(down(up|abort)|paste-last)*$/);
      expect(modifiers).toEqual([]);
    }),
  );
});

test('ordinary typing gives no event', () => {
  const typed = scriptOf([...'password', 'leftshift', 'leftctrl', 'space', 'enter', 'code86']);
  fc.assert(fc.property(typed, (script) => play({}, script.join(' ')).events === ''));
});

test('any burst of auto-repeat is one hold', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(2000), fc.nat(39))), (repeats) => {
      const burst = repeats.map(([heldMs, gapMs]) => `${heldMs} -f13 ${gapMs} +f13`).join(' ');
      expect(play({ key: 'F13' }, `+f13 ${burst} -f13`).events).toBe('down up');
    }),
  );
});

test.each([
  ['F13', ['f13'], false],
  ['Mouse4', ['mouse4'], false],
  ['Ctrl+Alt+Space', ['leftctrl', 'leftalt', 'space'], false],
  ['F13', ['f13', 'a'], true],
  ['Shift+Space', ['leftshift', 'space'], true],
  ['Ctrl+Backspace', ['leftctrl', 'backspace'], true],
  ['Ctrl+End', ['leftctrl', 'end'], true],
])('with the hotkey %s, whether %j may edit the text is %s', (key, pressed, edits) => {
  const bindings = bindingsOf(hotkeySettingsSchema.parse({ key }), 'linux');
  const state = pressed.reduce(
    (before, key) => stepKeys(bindings, before, { type: 'press', key }, 0).state,
    NO_KEYS,
  );
  expect(mayEdit(state, pressed.at(-1))).toBe(edits);
});
