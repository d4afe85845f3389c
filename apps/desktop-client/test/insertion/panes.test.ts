import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, needsProgram, privatePrograms, tempFolder } from '@saywire/testkit';
import { expect, it, onTestFinished } from 'vitest';
import { AWKWARD_TEXT, becomes, fakePrograms, testDesktop } from './harness.js';

it('pastes into the tmux pane of key-down, bracketed and without a last newline', async (context) => {
  needsProgram(context, 'tmux');
  const folder = tempFolder();
  const { env, run } = privatePrograms({ TMUX_TMPDIR: folder });
  const file = join(folder, 'input');
  const program = ['sh', '-c', 'stty raw -echo; printf "\\033[?2004hready"; exec cat > "$0"', file];
  await run('tmux', '-f', '/dev/null', 'new-session', '-d', '-s', 'work', ...program);
  onTestFinished(() => run('tmux', 'kill-server'));
  await eventually(async () => expect(await run('tmux', 'capture-pane', '-p')).toContain('ready'));

  const desktop = testDesktop(env, { pane: 'tmux:work' });
  const target = await desktop.findTarget();
  await run('tmux', 'split-window', 'cat');
  expect(await desktop.insert(`${AWKWARD_TEXT}\n\x1b[201~two;\n`, target)).toEqual({
    outcome: 'inserted',
    method: 'pane',
  });
  await desktop.pressEnter(target);
  await becomes(() => readFileSync(file, 'utf8'), `\x1b[200~${AWKWARD_TEXT}\r[201~two;\x1b[201~\r`);

  await expect(desktop.insert('lost', { pane: 'tmux:%99' })).rejects.toThrow(/can't find pane.*Nor could/);
  expect(await run('tmux', 'list-buffers')).toBe('');
  expect(await testDesktop(env, { pane: 'tmux:work:0.7' }).findTarget()).toEqual({ pane: 'tmux:work:0.7' });
});

it('gives WezTerm and Kitty the text on standard input', async () => {
  const fakes = fakePrograms({ wezterm: '', kitty: '' });
  const desktop = testDesktop(privatePrograms({ PATH: fakes.PATH }).env);
  for (const pane of ['wezterm:4', 'kitty:2']) await desktop.insert('--help é\n', { pane });
  expect(fakes.calls()).toEqual([
    'wezterm cli --no-auto-start send-text --pane-id 4 <--help é',
    'kitty @ ls --match id:2 <',
    'kitty @ send-text --match id:2 --stdin --bracketed-paste=auto <--help é',
  ]);
});
