import { readFileSync } from 'node:fs';
import {
  eventually,
  needsProgram,
  privatePrograms,
  startXSession,
  X_SESSION_PROGRAMS,
} from '@saywire/testkit';
import { beforeEach, expect, test } from 'vitest';
import { heldModifiers, sendingKeys } from '../../src/platform/keyboard.js';
import { checkHotkey } from '../../src/trigger/check-hotkey.js';
import { hotkeys, listen } from './listen.js';
import { startBus } from './private-bus.js';

// By key code: asked for "Control_R", xdotool presses the left Ctrl too.
const [RIGHT_CTRL, F13, F14] = ['105', '191', '192'];
let x, bus;
const xdotool = (script) => x.run('xdotool', ...script.split(' '));

beforeEach(async (context) => {
  for (const program of [...X_SESSION_PROGRAMS, 'dbus-daemon']) needsProgram(context, program);
  x ??= await startXSession();
  bus ??= await startBus(x);
});

test('hears holds, shortcuts, Esc and the other keys, and the default key types nothing', async () => {
  const terminal = await x.openTerminal();
  const { hears } = await listen(bus.env, { modes: { raw: 'Shift+F13' }, pasteLast: 'F14' });
  await xdotool(`keydown ${RIGHT_CTRL}`);
  await hears('ready down');
  expect(await eventually(async () => (await heldModifiers()).join())).toBe('rightctrl');
  await xdotool(`keyup ${RIGHT_CTRL} type typed`);
  await hears('up');
  await eventually(() => expect(terminal.text()).toBe('typed'));

  await xdotool(`keydown ${RIGHT_CTRL} key Left keyup ${RIGHT_CTRL} key Escape key ${F14}`);
  await hears('down abort escape paste-last');
  await xdotool(`keydown Shift_L key ${F13} keyup Shift_L`);
  await hears('down:raw up');
});

test("a key that auto-repeats is one hold, and Saywire's own keys cancel nothing", async () => {
  const terminal = await x.openTerminal();
  const { hears } = await listen(bus.env, { modes: { raw: 'J' } });
  await xdotool('keydown j');
  await eventually(() => expect(terminal.text()).toMatch(/^j{5}/));
  await xdotool('keyup j');
  await hears('ready down:raw up');

  await xdotool(`keydown ${RIGHT_CTRL}`);
  await hears('down');
  await sendingKeys(async () => {
    await xdotool(`key ctrl+v keyup ${RIGHT_CTRL}`);
    await hears('up');
  });
});

test('a bound side button is kept from the app, until it is no longer bound', async (context) => {
  let seen = '';
  const flags = ['-name', 'buttons', '-event', 'button'];
  x.spawn('stdbuf', ['-oL', needsProgram(context, 'xev'), ...flags], { stdio: 'pipe' }).stdout.on(
    'data',
    (text) => (seen += text),
  );
  await xdotool(`mousemove --window ${await x.focus('^buttons$')} 90 90`);
  const { trigger, hears } = await listen(bus.env, { key: 'Mouse4' });
  expect(trigger.warnings(hotkeys({ key: 'Mouse4' }))).toEqual([]);
  await xdotool('click 8 click 9');
  await hears('ready down up');
  await eventually(() => expect(seen).toContain('button 9'));
  expect(seen).not.toContain('button 8');

  const second = await listen(bus.env, { key: 'Mouse4' });
  expect(second.trigger.warnings(hotkeys({ key: 'Mouse4' }))).toEqual([
    expect.stringContaining('reaches the app'),
  ]);

  trigger.configure(hotkeys());
  await hears('ready');
  await xdotool('click 8');
  await eventually(() => expect(seen).toContain('button 8'));
});

test('locking, sleep and a killed hook each end the hold, and the key works again', async () => {
  const login = await bus.serve('org.freedesktop.login1');
  const { hears } = await listen(bus.env);
  await hears('ready');
  const killHook = () => {
    const children = readFileSync(`/proc/${process.pid}/task/${process.pid}/children`, 'utf8')
      .trim()
      .split(' ');
    const hook = children.find((pid) => readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('hook-child'));
    process.kill(Number(hook), 'SIGKILL');
  };
  for (const [disturb, expected] of [
    [() => login.sendSignal('/', 'org.gnome.ScreenSaver', 'ActiveChanged', 'b', [true]), 'reset:lock'],
    [
      () => login.sendSignal('/', 'org.freedesktop.login1.Manager', 'PrepareForSleep', 'b', [false]),
      'reset:wake ready',
    ],
    [killHook, 'reset:restart ready'],
  ]) {
    await xdotool(`keydown ${RIGHT_CTRL}`);
    await hears('down');
    disturb();
    await hears(expected);
    await eventually(async () => expect(await heldModifiers()).toEqual([]));
    await xdotool(`keyup ${RIGHT_CTRL} key ${RIGHT_CTRL}`);
    await hears('down up');
  }
});

test('the check hears a real press, and says what to do without one or without a display', async () => {
  const onListening = () => void xdotool(`key ${RIGHT_CTRL}`);
  expect(await checkHotkey(hotkeys(), { env: bus.env, waitMs: 90_000, onListening })).toMatchObject([
    { ok: true, detail: 'Heard Right Ctrl.' },
  ]);
  expect(await checkHotkey(hotkeys({ key: 'Space' }), { env: bus.env, waitMs: 1 })).toMatchObject([
    { ok: false, detail: 'No press of Space was heard.' },
    { required: false, detail: expect.stringContaining('types') },
  ]);
  expect(await checkHotkey(hotkeys(), { env: privatePrograms().env })).toMatchObject([
    {
      ok: false,
      detail: expect.stringContaining('no display'),
      fix: expect.stringContaining('saywire start'),
    },
  ]);
  expect(await checkHotkey(hotkeys(), { env: { ...bus.env, DISPLAY: 'not a display' } })).toMatchObject([
    { ok: false, fix: expect.stringContaining('DISPLAY') },
  ]);
});
