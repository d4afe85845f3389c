import { spawn } from 'node:child_process';
import { SaywireError } from '@saywire/protocol';
import { MAX_CLIPBOARD_BYTES } from './driver.js';

export interface RunOptions {
  input?: string | Uint8Array;
  timeoutMs?: number;
  /** For a program that leaves a copy of itself behind, which must not hold our pipes or share our signals. */
  forks?: boolean;
  /** For a program that prints its usage as a failure. */
  anyStatus?: boolean;
}

/** Runs a program, never through a shell, and gives its output. */
export type Run = (program: string, args: string[], options?: RunOptions) => Promise<Buffer>;

export const programRunner =
  (env: NodeJS.ProcessEnv): Run =>
  (program, args, { input, timeoutMs = 5000, forks = false, anyStatus = false } = {}) =>
    new Promise((resolve, reject) => {
      const output = forks ? 'ignore' : 'pipe';
      const child = spawn(program, args, { env, stdio: ['pipe', output, output], detached: forks });
      const fail = (problem: string): void => {
        clearTimeout(timer);
        child.kill();
        reject(new SaywireError('insertion_failed', `${program} ${problem}.`));
      };
      const timer = setTimeout(() => fail('did not answer'), timeoutMs);
      const chunks: Buffer[] = [];
      let bytes = 0;
      let complaint = '';
      child.stdout?.on('data', (chunk: Buffer) => {
        if ((bytes += chunk.length) > MAX_CLIPBOARD_BYTES) fail('gave too much data');
        else chunks.push(chunk);
      });
      child.stderr?.on('data', (chunk: Buffer) => (complaint = (complaint + String(chunk)).slice(0, 500)));
      child.on('error', (error: NodeJS.ErrnoException) =>
        fail(error.code === 'ENOENT' ? 'is not installed' : `could not start (${error.code})`),
      );
      child.on('close', (status) => {
        if (status !== 0 && !anyStatus)
          return fail(`failed: ${complaint.split('\n')[0] || `status ${status}`}`);
        clearTimeout(timer);
        resolve(Buffer.concat(anyStatus ? [...chunks, Buffer.from(complaint)] : chunks));
      });
      child.stdin?.on('error', () => {}).end(input);
    });
