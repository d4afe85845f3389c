import { execFile } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { existsSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Program } from '@saywire/measure';
import { SaywireError } from '@saywire/protocol';
import {
  startVirtualMicrophone,
  VIRTUAL_MICROPHONE_PROGRAMS,
  type VirtualMicrophone,
} from '@saywire/testkit/virtual-microphone';
import { openRightCtrl, type RightCtrl } from './right-ctrl.js';

const PROGRAMS = ['Xvfb', 'openbox', 'xterm', 'xdotool', ...VIRTUAL_MICROPHONE_PROGRAMS];
const run = promisify(execFile);

export interface Desk {
  /** Leads to this desk, and to nothing of the desktop that runs the benchmark. */
  env: NodeJS.ProcessEnv;
  microphone: VirtualMicrophone;
  rightCtrl: RightCtrl;
  /** All that the program in the focused xterm has read. It emits "text" for each piece. */
  terminal: EventEmitter & { text: string };
}

/** A private X server, window manager, PulseAudio and terminal. They end with this process. */
export async function openDesk(): Promise<Desk> {
  for (const program of PROGRAMS) {
    await run('which', [program]).catch(() => {
      throw new SaywireError('not_found', `This benchmark needs Linux with ${program}. Install it first.`);
    });
  }
  const folder = mkdtempSync(join(tmpdir(), 'saywire-desk-'));
  process
    .setMaxListeners(0)
    .once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  const env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined])),
    PATH: process.env.PATH,
    LC_ALL: 'C.UTF-8',
    HOME: folder,
    SAYWIRE_HOME: folder,
    XDG_RUNTIME_DIR: folder,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(folder, 'no-bus')}`,
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${join(folder, 'no-bus')}`,
  };
  const start = (program: string, args: string[], more = {}): Program =>
    new Program(program, [program, ...args], { ...env, ...more });

  const microphone = await startVirtualMicrophone(folder, (...args) => start(...args).child);
  env.PULSE_SERVER = microphone.server;
  const xvfb = start('Xvfb', [
    '-displayfd',
    '1',
    '-screen',
    '0',
    '1024x768x24',
    '-nolisten',
    'tcp',
    '-noreset',
  ]);
  env.DISPLAY = `:${await xvfb.until(async () => /^\d+$/m.exec(xvfb.output)?.[0])}`;
  const [ready, pipe] = [join(folder, 'ready'), join(folder, 'input')];
  await start('openbox', ['--sm-disable', '--startup', `touch "${ready}"`]).until(async () =>
    existsSync(ready),
  );

  await run('mkfifo', [pipe]);
  const terminal = Object.assign(new EventEmitter(), { text: '' });
  // As a socket, since a file stream would block a thread in its read and keep this process from ending.
  new Socket({ fd: openSync(pipe, 'r+'), writable: false }).setEncoding('utf8').on('data', (text: string) => {
    terminal.text += text;
    terminal.emit('text');
  });
  const xterm = start('xterm', ['-e', 'sh', '-c', 'stty raw -echo; exec cat > "$0"', pipe]);
  await xterm.until(() => run('xdotool', ['getactivewindow'], { env }).catch(() => false));
  return { env, microphone, terminal, rightCtrl: await openRightCtrl(env.DISPLAY) };
}
