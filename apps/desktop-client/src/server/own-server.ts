import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { SaywireError, type ErrorCode } from '@saywire/protocol';
import { EXIT, terminal } from '@saywire/terminal';
import { z } from 'zod';

export type OwnMode = 'local' | 'byo-key';

export interface OwnServer {
  /** Its address, once it can serve speech. The first start downloads the model. */
  ready: Promise<string>;
  /** Its exit code, or null for a signal. */
  ended: Promise<number | null>;
  stop(): Promise<void>;
}

const STOP_TIMEOUT_MS = 10_000;
const COMPLAINT = 'saywire: ';
const readySchema = z.object({ url: z.url() });
const CODE_BY_EXIT: Record<number, ErrorCode> = { [EXIT.usage]: 'bad_settings', [EXIT.model]: 'bad_model' };

/** In a process of its own, so that its work never delays a key, and its memory goes when the mode changes. */
export function startOwnServer(
  mainFile: string,
  mode: OwnMode,
  env: NodeJS.ProcessEnv,
  port = '0',
): OwnServer {
  const role = mode === 'local' ? 'all' : 'gateway';
  const args = [mainFile, 'serve', '--json', '--role', role, '--host', '127.0.0.1', '--port', port];
  // It stops when the IPC channel closes, which also happens if this process is killed.
  const child = spawn(process.execPath, args, {
    env: { SAYWIRE_LOG_LEVEL: 'warn', ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    windowsHide: true,
  });

  // Its last complaint is the reason for a failed start, which the caller shows.
  let reason = '';
  let isReady = false;
  const messages = createInterface(child.stderr!).on('line', (line) => {
    if (isReady) terminal.tell(line);
    else if (line.startsWith(COMPLAINT)) reason = line.slice(COMPLAINT.length);
    else if (reason && line.startsWith(' ')) reason += `\n${line}`;
    else terminal.tell(line);
  });
  // A pipe that breaks has nothing more to read either.
  const allRead = once(messages, 'close').catch(() => {});
  const ended = new Promise<number | null>((resolve) =>
    child.once('exit', resolve).on('error', () => resolve(null)),
  );
  const ready = new Promise<string>((resolve, reject) => {
    createInterface(child.stdout!).on('line', (line) => {
      try {
        resolve(readySchema.parse(JSON.parse(line)).url);
        isReady = true;
      } catch {
        terminal.tell(line);
      }
    });
    Promise.all([ended, allRead]).then(() => {
      const message = `The server on this machine did not start. ${reason || 'Run "saywire serve" to see why.'}`;
      reject(new SaywireError(CODE_BY_EXIT[child.exitCode ?? 0] ?? 'not_ready', message));
    }, reject);
  });

  async function stop(): Promise<void> {
    // On Windows a signal would give it no time to close its database.
    if (child.connected) child.disconnect();
    const timer = setTimeout(() => child.kill('SIGKILL'), STOP_TIMEOUT_MS);
    await ended;
    clearTimeout(timer);
  }
  return { ready, ended, stop };
}
