import {
  eventually,
  needsProgram,
  privatePrograms,
  startXSession,
  tempFolder,
  X_SESSION_PROGRAMS,
} from '@saywire/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { countPresses } from '../../../src/platform/keyboard.js';
import { createTrigger } from '../../../src/trigger/create-trigger.js';
import { hotkeySettingsSchema } from '../../../src/trigger/settings.js';
import { NamedTargets } from '../../../src/voice-control/targets/named-targets.js';
import { becomes, fakePrograms, testDesktop } from '../../insertion/harness.js';

test('in a window, text is deleted only while nothing else can have happened there', async (context) => {
  for (const program of X_SESSION_PROGRAMS) needsProgram(context, program);
  const x = await startXSession();
  const [other, terminal] = [await x.openTerminal('other'), await x.openTerminal('mine')];
  const desktop = testDesktop(x.env);
  const target = await desktop.findTarget();
  async function scratch(text, meanwhile = async () => {}) {
    await desktop.insert(text, target);
    await desktop.activeWindow();
    await meanwhile();
    return desktop.takeBack(text, target);
  }
  const touch =
    (...args) =>
    async () => {
      const before = await countPresses();
      await x.run('xdotool', ...args);
      await eventually(async () => expect(await countPresses()).toBeGreaterThan(before));
    };

  await expect(scratch('deaf ')).rejects.toThrow('does not show what is before the cursor');
  const trigger = createTrigger(hotkeySettingsSchema.parse({}), { env: x.env });
  onTestFinished(() => trigger.close());
  await trigger.start(() => {});
  await expect(scratch('typed ', touch('key', 'x'))).rejects.toThrow('typed or clicked');
  await expect(
    scratch('clicked ', touch('mousemove', '--window', terminal.windowId, '9', '9', 'click', '1')),
  ).rejects.toThrow('typed or clicked');
  await expect(scratch('moved ', () => x.focus('other'))).rejects.toThrow('focus has moved');
  await expect(scratch('older ', () => desktop.insert('newer ', target))).rejects.toThrow('not the latest');
  await expect(scratch('🎉 ')).rejects.toThrow('emoji');
  await scratch('é好 ');
  await expect(desktop.takeBack('é好 ', target)).rejects.toThrow('not the latest');
  await becomes(terminal.text, 'deaf typed xclicked moved older newer 🎉 é好 \x7f\x7f\x7f');
  expect(other.text()).toBe('');
});

test('a tmux pane is found again under a new id, and its screen is read before text is deleted', async (context) => {
  needsProgram(context, 'tmux');
  const { env, run } = privatePrograms({ TMUX_TMPDIR: tempFolder() });
  const open = (name) => run('tmux', '-f', '/dev/null', 'new-session', '-d', '-x', '20', '-s', name, 'cat');
  await open('other');
  onTestFinished(() => run('tmux', 'kill-server'));
  await open('work');
  const desktop = testDesktop(env);
  const targets = new NamedTargets(tempFolder(), desktop);
  await targets.name({ name: 'shell', pane: 'tmux:work' });
  await run('tmux', 'kill-session', '-t', 'work');
  await expect(targets.find('shell')).rejects.toThrow('was not found');
  await open('work');
  const target = await targets.find('the Shell');
  expect(target).toEqual({ pane: 'tmux:%2' });

  const screen = async () => (await run('tmux', 'capture-pane', '-p', '-t', '%2')).replaceAll('\n', '');
  await desktop.insert('one ', target);
  await run('tmux', 'send-keys', '-t', '%2', 'x');
  await becomes(screen, 'one x');
  await expect(desktop.takeBack('one ', target)).rejects.toThrow('no longer just before the cursor');
  await desktop.insert('abcdefghijklmnopqrstuvwxyz ', target);
  await becomes(screen, 'one xabcdefghijklmnopqrstuvwxyz');
  await desktop.takeBack('abcdefghijklmnopqrstuvwxyz ', target);
  await becomes(screen, 'one x');
});

test('lists the panes of WezTerm and Kitty', async () => {
  const fakes = fakePrograms({
    wezterm: `echo '[{"pane_id": 4, "tty_name": "/dev/pts/1", "cwd": "file://host/src", "title": "vim"}]'`,
    kitty: `echo '[{"tabs": [{"windows": [{"id": 2, "pid": 70, "cwd": "/src", "title": "vim"}]}]}]'`,
  });
  const desktop = testDesktop(privatePrograms({ PATH: fakes.PATH }).env);
  expect([...(await desktop.listPanes('wezterm')), ...(await desktop.listPanes('kitty'))]).toEqual([
    { pane: 'wezterm:4', owner: '/dev/pts/1', group: 'file://host/src', title: 'vim' },
    { pane: 'kitty:2', owner: '70', group: '/src', title: 'vim' },
  ]);
});
