import { skipOutsideCi } from '@saywire/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeHotkey } from './bindings.js';
import { formatHotkey, parseHotkey } from './hotkey.js';
import { BUTTON_NAMES, KEY_NAMES, MODIFIER_KINDS, modifierKind } from './keys.js';
import { hotkeySettingsSchema } from './settings.js';
import { hotkeyWarnings } from './warnings.js';

test.each([
  'Right Ctrl',
  'rightctrl',
  'RCTRL',
  'Control_R',
  'ControlRight',
  ' right-control ',
  'Ｒight\u00a0Ctrl',
])('reads %j', (text) => expect(parseHotkey(text)).toEqual(['rightctrl']));

test('reads chords in any order, and the names of every system', () => {
  expect(parseHotkey('KeyD + Cmd + Option')).toEqual(['alt', 'super', 'd']);
  expect(parseHotkey('Win+-')).toEqual(['super', 'minus']);
  expect(parseHotkey('AltGr+Mouse Back')).toEqual(['rightalt', 'mouse4']);
});

test.each([
  ['', 'A key is missing'],
  ['Ctrl+', 'A key is missing'],
  ['Ctrl-Space', 'joined by +'],
  ['constructor', 'not the name of a key'],
  ['Fn', 'does not report the Fn key'],
  ['Esc', 'Esc cancels'],
  ['Mouse1', 'needed for clicking'],
  ['Ctrl+Right Ctrl', 'names a key twice'],
  ['A+B', 'more than one key'],
  ['x'.repeat(101), 'at most 100'],
])('the settings refuse %j', (key, cause) => {
  expect(hotkeySettingsSchema.safeParse({ key }).error.issues[0].message).toContain(cause);
});

test("the key codes are uiohook's", async (context) => {
  const { UiohookKey } = await import('uiohook-napi').catch(() =>
    skipOutsideCi(context, 'the X11 libraries'),
  );
  for (const [name, code] of Object.entries(UiohookKey)) {
    if (/^(Numpad|Escape)/.test(name)) continue;
    const [key] = parseHotkey(name);
    expect(KEY_NAMES.get(code)).toBe(modifierKind(key) === key ? `left${key}` : key);
  }
});

test('what is shown reads back the same', () => {
  const keys = [...KEY_NAMES.values(), ...BUTTON_NAMES.values()].filter((key) => key !== 'escape');
  for (const platform of ['linux', 'darwin', 'win32'])
    for (const key of keys) {
      const hotkey = modifierKind(key) ? [key] : [...MODIFIER_KINDS, key];
      expect(parseHotkey(formatHotkey(hotkey, platform))).toEqual(hotkey);
    }
});

test('any text is a hotkey or a clear refusal', () => {
  const part = fc.oneof(fc.string(), fc.constantFrom('ctrl', 'left', 'f13', '__proto__'));
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      const { success, error } = hotkeySettingsSchema.safeParse({ key: parts.join('+') });
      return success || error.issues[0].message.includes('Use a key such as');
    }),
  );
});

const warnings = (settings, system = {}) =>
  hotkeyWarnings(hotkeySettingsSchema.parse(settings), {
    platform: 'linux',
    wayland: false,
    keepsButtons: true,
    ...system,
  });

test.each([
  ['linux', 'Right Ctrl'],
  ['win32', 'Right Ctrl'],
  ['darwin', 'Right Option'],
])('the default key on %s types nothing and needs no warning', (platform, name) => {
  expect(describeHotkey(hotkeySettingsSchema.parse({}), platform)).toBe(name);
  expect(warnings({}, { platform })).toEqual([]);
});

test.each([
  [{ key: 'Space' }, {}, 'Space also types into the app'],
  [{ key: 'Option+Space' }, { platform: 'darwin' }, 'Option+Space also types'],
  [{ key: 'Cmd+Space' }, { platform: 'darwin' }, 'opens Spotlight'],
  [{ key: 'Left Win+H' }, { platform: 'win32' }, 'starts voice typing'],
  [{ key: 'Ctrl+S' }, {}, 'a shortcut in most apps'],
  [{ key: 'Left Shift' }, {}, 'everyday typing'],
  [{ key: 'Mouse4' }, { keepsButtons: false }, 'also reaches the app'],
  [{ key: 'Right Ctrl' }, { wayland: true }, 'cannot be asked for on Wayland'],
  [{ key: 'Ctrl+F13', modes: { raw: 'f13+rctrl' } }, {}, 'both dictation and the raw mode'],
])('warns of %j', (settings, system, text) => {
  expect(warnings(settings, system)).toEqual([expect.stringContaining(text)]);
});
