import { join } from 'node:path';
import { eventually, needsProgram, SAYWIRE_MAIN } from '@saywire/testkit';
import { expect, onTestFinished } from 'vitest';

/** Runs `saywire ARGS` on a private tmux server. Its exit code is printed after it. */
export async function inTmux(context, { home, programs }, ...args) {
  needsProgram(context, 'tmux');
  const socket = join(programs.env.XDG_RUNTIME_DIR, 'tmux');
  const tmux = (...words) => programs.run('tmux', '-u', '-S', socket, '-f', '/dev/null', ...words);
  const command = [
    'sh',
    '-c',
    '"$@"; echo "exit $?"; exec cat',
    'sh',
    process.execPath,
    SAYWIRE_MAIN,
    ...args,
  ];
  await tmux('new-session', '-d', '-x', '80', '-y', '24', '-c', home, ...command);
  onTestFinished(() => tmux('kill-server'));
  const screen = () => tmux('capture-pane', '-p');
  return {
    tmux,
    screen,
    keys: (...keys) => tmux('send-keys', ...keys),
    shows: (text) => eventually(async () => expect(await screen()).toMatch(text)),
  };
}
