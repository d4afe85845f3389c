import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll } from 'vitest';
import { SAYWIRE_MAIN } from './checkout.js';
import { tempFolder } from './temp-folder.js';

export interface CommandOptions {
  env?: NodeJS.ProcessEnv;
  cwd?: string;
  input?: string | Uint8Array;
}

export interface CommandResult {
  /** Null when a signal ended it. */
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface RunningCommand {
  child: ChildProcessWithoutNullStreams;
  /** What it has printed so far. */
  output: { stdout: string; stderr: string };
  ended: Promise<CommandResult>;
  stop(signal?: NodeJS.Signals): Promise<CommandResult>;
}

const running = new Set<RunningCommand>();

/** Starts the built command with a home of its own, and the user's model cache. It ends with the test file. */
export async function spawnSaywire(args: string[], options: CommandOptions = {}): Promise<RunningCommand> {
  const { homeFolders } = await import('@saywire/system');
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('SAYWIRE_'));
  const child = spawn(process.execPath, [SAYWIRE_MAIN, ...args], {
    cwd: options.cwd,
    env: {
      ...Object.fromEntries(inherited),
      SAYWIRE_HOME: tempFolder(),
      SAYWIRE_MODELS: homeFolders().models,
      // A test that names no model must not set off a download of gigabytes.
      SAYWIRE_ENGINE_BACKGROUND_DOWNLOAD: 'false',
      ...options.env,
      // Also for a test that blanks every variable, or the kind of CPU would choose the weights.
      SAYWIRE_WEIGHT_BITS: options.env?.SAYWIRE_WEIGHT_BITS ?? process.env.SAYWIRE_WEIGHT_BITS,
    },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
  // A command may exit without reading its input.
  child.stdin.on('error', () => {});
  const ended = once(child, 'close').then(() => {
    running.delete(command);
    return { code: child.exitCode, ...output };
  });
  const command: RunningCommand = {
    child,
    output,
    ended,
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
  running.add(command);
  return command;
}

afterAll(async () => {
  await Promise.all([...running].map((command) => command.stop()));
});

/** Runs `saywire ARGS` to its end. A failing exit code is a result, not an exception. */
export async function runSaywire(args: string[], options: CommandOptions = {}): Promise<CommandResult> {
  const { child, ended } = await spawnSaywire(args, options);
  child.stdin.end(options.input);
  return ended;
}

export interface RunningServer extends RunningCommand {
  url: string;
  pid: number;
}

const isReady = (url: string): Promise<boolean> =>
  fetch(`${url}/readyz`).then(
    async (response) => (await response.arrayBuffer(), response.ok),
    () => false,
  );

/** Starts `saywire serve` on a free port, with whisper-tiny unless `args` says otherwise, and waits until it is ready. */
export async function startSaywire(
  args: string[] = [],
  options: CommandOptions = {},
): Promise<RunningServer> {
  const defaults = ['--no-auth', '--port', '0', '--model', 'whisper-tiny'];
  const command = await spawnSaywire(['serve', ...defaults, ...args], options);
  const { child, output } = command;
  while (running.has(command)) {
    const url = /http:\/\/(?:127\.0\.0\.1|localhost):[1-9]\d*(?=\D)/.exec(output.stdout + output.stderr)?.[0];
    if (url && (await isReady(url))) return { ...command, url, pid: child.pid! };
    await sleep(50);
  }
  throw new Error(`saywire serve ended before it was ready:\n${output.stderr}`);
}
