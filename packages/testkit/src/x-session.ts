import { execFile, spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { eventually } from './eventually.js';
import { tempFolder } from './temp-folder.js';

/** What `startXSession` runs: pass each to `needsProgram` first. */
export const X_SESSION_PROGRAMS = ['Xvfb', 'openbox', 'xdotool', 'xterm'];

export interface Programs {
  /** The whole environment of a program in this session. It leads to no other display or bus. */
  env: NodeJS.ProcessEnv;
  /** Starts a program, which ends with the test file. */
  spawn(program: string, args?: string[], options?: SpawnOptions): ChildProcess;
  /** Runs a program to its end, and gives what it printed. */
  run(program: string, ...args: string[]): Promise<string>;
}

export interface TestTerminal {
  windowId: string;
  child: ChildProcess;
  /** Every byte that has been typed or pasted into it, as UTF-8. Enter is "\r". */
  text(): string;
}

export interface XSession extends Programs {
  display: string;
  /** Waits for a window whose title matches, gives it the focus, and returns its id. */
  focus(title: string): Promise<string>;
  /** An xterm with default settings and the focus. */
  openTerminal(title?: string): Promise<TestTerminal>;
}

const started: ChildProcess[] = [];

afterAll(async () => {
  for (const child of started.splice(0).reverse()) {
    if (child.exitCode === null && child.signalCode === null && child.kill()) await once(child, 'exit');
  }
});

/** Runs programs cut off from the desktop of whoever runs the tests. */
export function privatePrograms(variables: NodeJS.ProcessEnv = {}): Programs {
  const foreign =
    /^(DISPLAY|WAYLAND_|DBUS_|AT_SPI|XDG_(CURRENT|SESSION)|SWAYSOCK|HYPRLAND|TMUX|KITTY|WEZTERM|YDOTOOL)/;
  const runtimeFolder = tempFolder();
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreign.test(name))),
    LC_ALL: 'C.UTF-8',
    XDG_RUNTIME_DIR: runtimeFolder,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(runtimeFolder, 'bus')}`,
    ...variables,
  };
  return {
    env,
    spawn(program, args = [], options = {}) {
      const child = spawn(program, args, { env, stdio: 'ignore', ...options });
      started.push(child);
      return child;
    },
    run: async (program, ...args) => (await promisify(execFile)(program, args, { env })).stdout,
  };
}

/** A command for a terminal to run, which records its input in `file` from the moment that file exists. */
export const recordInput = (file: string): string[] => ['sh', '-c', 'stty raw -echo; exec cat > "$0"', file];

/** A private X server with a window manager. Both end with the test file. */
export async function startXSession(): Promise<XSession> {
  const programs = privatePrograms({ XDG_SESSION_TYPE: 'x11' });
  const server = programs.spawn(
    'Xvfb',
    ['-displayfd', '3', '-screen', '0', '1024x768x24', '-nolisten', 'tcp', '-noreset'],
    { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] },
  );
  const [number] = (await once(server.stdio[3] as Readable, 'data')) as [Buffer];
  const display = (programs.env.DISPLAY = `:${String(number).trim()}`);
  const folder = tempFolder();
  const created = (file: string): Promise<void> =>
    eventually(() => {
      if (!existsSync(file)) throw new Error(`${file} was not created.`);
    });
  programs.spawn('openbox', ['--sm-disable', '--startup', 'touch ready'], {
    cwd: folder,
    env: { ...programs.env, HOME: folder, XDG_CONFIG_HOME: folder, XDG_CACHE_HOME: folder },
  });
  await created(join(folder, 'ready'));

  const focus = (title: string): Promise<string> =>
    eventually(async () => {
      const id = (await programs.run('xdotool', 'search', '--onlyvisible', '--name', title)).split('\n')[0]!;
      await programs.run('xdotool', 'windowactivate', id);
      if ((await programs.run('xdotool', 'getactivewindow')).trim() === id) return id;
      throw new Error(`The window "${title}" did not get the focus.`);
    });
  let terminals = 0;
  return {
    ...programs,
    display,
    focus,
    async openTerminal(title = `terminal-${++terminals}`) {
      const file = join(tempFolder(), 'input');
      const child = programs.spawn('xterm', ['-T', title, '-e', ...recordInput(file)]);
      await created(file);
      return { windowId: await focus(`^${title}$`), child, text: () => readFileSync(file, 'utf8') };
    },
  };
}
