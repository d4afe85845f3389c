import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, chownSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, needsProgram, privatePrograms, recordInput, tempFolder } from '@saywire/testkit';
import { beforeEach, expect, it } from 'vitest';
import { checkInsertion } from '../../src/insertion/check-insertion.js';
import { REMOTE_DESKTOP } from '../../src/insertion/wayland/portal-sender.js';
import { AWKWARD_TEXT, becomes, dictate, fakePrograms, settingsOf, testDesktop } from './harness.js';
import { startSessionBus } from './session-bus.js';

const NOBODY = 65534;

async function startSway() {
  const programs = privatePrograms({ XDG_CURRENT_DESKTOP: 'sway', XDG_SESSION_TYPE: 'wayland' });
  const { env } = programs;
  const folder = env.XDG_RUNTIME_DIR;
  const config = join(folder, 'config');
  writeFileSync(config, 'xwayland disable\nswaybg_command -\noutput * resolution 640x480\n');
  chmodSync(config, 0o644);
  // Sway refuses to run as root.
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) chownSync(folder, NOBODY, NOBODY);
  const headless = {
    WLR_BACKENDS: 'headless',
    WLR_RENDERER: 'pixman',
    WLR_LIBINPUT_NO_DEVICES: '1',
    HOME: folder,
  };
  programs.spawn('sway', ['-c', config], { ...user, cwd: folder, env: { ...env, ...headless } });
  const socket = (pattern) =>
    eventually(() => readdirSync(folder).find((name) => pattern.test(name)) ?? expect.unreachable());
  env.WAYLAND_DISPLAY = await socket(/^wayland-\d+$/);
  env.SWAYSOCK = join(folder, await socket(/^sway-ipc/));
  // A seat with no keyboard at all gives no window the keyboard's focus.
  programs.spawn('wtype', ['-s', '1000000']);
  await eventually(async () =>
    expect(await programs.run('swaymsg', '-t', 'get_inputs')).toContain('keyboard'),
  );
  return programs;
}

let sway, session;
beforeEach(async (context) => {
  for (const name of ['sway', 'wtype', 'wl-copy', 'foot', 'dbus-daemon']) needsProgram(context, name);
  sway ??= await startSway();
  session ??= await startSessionBus(sway);
  session.notices.length = 0;
});

let terminals = 0;
async function openTerminal(desktop) {
  const title = `terminal-${++terminals}`;
  const file = join(tempFolder(), 'input');
  sway.spawn('foot', ['--config=/dev/null', '-T', title, ...recordInput(file)]);
  await becomes(async () => existsSync(file) && (await desktop.findTarget()).window?.title, title);
  return () => readFileSync(file, 'utf8');
}
const clipboard = (...args) => sway.run('wl-paste', '-n', ...args);
const userCopies = (...args) => once(sway.spawn('wl-copy', args), 'exit');
/** Reads are not reported here, so the app is given ample time. */
const SLOW = { restoreAfterMs: 3000 };

it('pastes exactly into the window of key-down, and restores an image and an empty selection', async () => {
  const desktop = testDesktop(sway.env, SLOW);
  const first = await openTerminal(desktop);
  const image = randomBytes(2000).toString('hex');
  await userCopies('--type', 'image/png', image);
  const target = await desktop.findTarget();
  expect(target.window.app).toBe('foot');
  const second = await openTerminal(desktop);
  expect(await desktop.listWindows()).toEqual([target.window, await desktop.activeWindow()]);
  expect(await desktop.insert(`${AWKWARD_TEXT}\n`, target)).toEqual({ outcome: 'inserted', method: 'paste' });
  await becomes(first, AWKWARD_TEXT);
  await desktop.close();
  expect([await clipboard('--type', 'image/png'), second()]).toEqual([image, '']);
  await expect(clipboard('--primary')).rejects.toThrow();
});

it('types exactly where a rule says so', async () => {
  const desktop = testDesktop(sway.env, { rules: [{ app: 'foot', method: 'type' }] });
  const text = await openTerminal(desktop);
  await dictate(desktop, '-Crème 你好 🎉');
  await desktop.pressEnter(await desktop.findTarget());
  await becomes(text, '-Crème 你好 🎉\r');
});

it('copies and notifies when nothing can press keys, and never trusts xdotool', async () => {
  const fakes = fakePrograms({
    wtype: 'echo "<no> protocol" >&2; exit 1',
    ydotool: 'echo recorder',
    xdotool: '',
  });
  const env = { ...sway.env, PATH: fakes.PATH };
  expect((await dictate(testDesktop(env), 'kept')).outcome).toBe('copied');
  expect(await clipboard()).toBe('kept');
  expect(session.notices).toEqual([
    { title: 'Text copied', body: expect.stringMatching(/doctor.*&lt;no&gt;.*older than 1/) },
  ]);
  expect(fakes.calls().join()).not.toContain('xdotool');
  expect((await checkInsertion(settingsOf(), env)).checks[0]).toMatchObject({
    ok: false,
    fix: expect.stringContaining('install wtype'),
  });
  expect((await checkInsertion(settingsOf(), sway.env)).checks[0]).toMatchObject({
    ok: true,
    detail: 'pressed through wtype',
  });
});

it('on Hyprland, falls back on ydotool and releases its keys when it fails', async () => {
  const window = { address: '0x5a', class: 'firefox', title: 'Mail', pid: 1, at: [0, 0], size: [9, 9] };
  const fakes = fakePrograms({
    wtype: 'exit 1',
    ydotool: 'case "$*" in *42:1*) exit 1; esac',
    hyprctl: `echo '${JSON.stringify(window)}'`,
  });
  const desktop = testDesktop({
    ...sway.env,
    PATH: fakes.PATH,
    SWAYSOCK: undefined,
    HYPRLAND_INSTANCE_SIGNATURE: 'a',
  });
  expect((await desktop.findTarget()).window).toEqual({ id: '0x5a', app: 'firefox', title: 'Mail', pid: 1 });
  expect((await dictate(desktop, 'kept')).outcome).toBe('copied');
  expect(fakes.calls().slice(-2)).toEqual([
    'ydotool key --key-delay 2 42:1 110:1 110:0 42:0 <',
    'ydotool key 110:0 42:0 <',
  ]);
});

it('on KDE, presses keys through the portal and remembers the permission', async () => {
  const keys = [];
  const tokens = [];
  const respond = ({ handle_token: token }, results) => {
    const path = `${REMOTE_DESKTOP[1]}/request/1_1/${token}`;
    session.bus.sendSignal(path, 'org.freedesktop.portal.Request', 'Response', 'ua{sv}', [
      0,
      Object.entries(results),
    ]);
    return path;
  };
  await session.serve(REMOTE_DESKTOP, {
    CreateSession: ['a{sv}', 'o', (options) => respond(options, { session_handle: ['s', '/session/1'] })],
    SelectDevices: [
      'oa{sv}',
      'o',
      (_, options) => (tokens.push(options.restore_token), respond(options, {})),
    ],
    Start: [
      'osa{sv}',
      'o',
      (_, __, options) => respond(options, { devices: ['u', 1], restore_token: ['s', 'granted'] }),
    ],
    NotifyKeyboardKeysym: [
      'oa{sv}iu',
      '',
      (_, __, keysym, down) => (keys.push(`${keysym.toString(16)}:${down}`), null),
    ],
  });
  const fakes = fakePrograms({
    wtype: '',
    kdotool: 'case $1 in getactivewindow) echo {1};; getwindowclassname) echo konsole; esac',
  });
  const env = { ...sway.env, PATH: fakes.PATH, SWAYSOCK: undefined, XDG_CURRENT_DESKTOP: 'KDE' };
  const stateFolder = tempFolder();
  for (let run = 0; run < 2; run++) {
    const desktop = testDesktop(env, { restoreAfterMs: 100 }, { stateFolder });
    expect((await desktop.findTarget()).window).toMatchObject({ id: '{1}', app: 'konsole' });
    expect((await dictate(desktop, 'text')).outcome).toBe('inserted');
    await desktop.close();
    expect(keys.splice(0)).toEqual(['ffe1:1', 'ff63:1', 'ff63:0', 'ffe1:0']);
  }
  expect(tokens).toEqual([undefined, 'granted']);
  expect(fakes.calls().join()).not.toContain('wtype');
});
