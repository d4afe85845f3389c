import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { SaywireError } from '@saywire/protocol';

const KEPT_OUTPUT_CHARS = 16_000;
const POLL_MS = 20;
const GRACE_MS = 5000;

/** A server that was started to be measured, and ends with this process at the latest. */
export class Program {
  readonly child: ChildProcessWithoutNullStreams;
  /** The end of what it has printed, on either stream. */
  output = '';
  private hasEnded = false;
  private readonly ended: Promise<void>;

  constructor(
    private readonly name: string,
    [command, ...args]: readonly string[],
    env: NodeJS.ProcessEnv = {},
  ) {
    this.child = spawn(command!, args, { env: { ...process.env, ...env } });
    const keep = (text: Buffer | Error): void =>
      void (this.output = (this.output + text.toString()).slice(-KEPT_OUTPUT_CHARS));
    this.child.stdout.on('data', keep);
    this.child.stderr.on('data', keep);
    this.child.stdin.on('error', keep);
    const kill = (): void => void this.child.kill();
    process.once('exit', kill);
    this.ended = new Promise<void>((resolve) => {
      this.child.once('close', () => resolve()).on('error', keep);
    }).then(() => {
      this.hasEnded = true;
      process.off('exit', kill);
    });
  }

  get pid(): number {
    return this.child.pid!;
  }

  /** Rejects, with what the program printed, when it ends. */
  async failure(): Promise<never> {
    await this.ended;
    throw new SaywireError('worker_failed', `${this.name} stopped. It said:\n${this.output.trim()}`);
  }

  /** Asks until `read` gives a value. */
  async until<Value>(read: () => Promise<Value | false | undefined>): Promise<Value> {
    while (!this.hasEnded) {
      const value = await read();
      if (value) return value;
      await sleep(POLL_MS);
    }
    return this.failure();
  }

  async stop(): Promise<void> {
    this.child.kill();
    const timer = setTimeout(() => this.child.kill('SIGKILL'), GRACE_MS);
    await this.ended;
    clearTimeout(timer);
  }
}
