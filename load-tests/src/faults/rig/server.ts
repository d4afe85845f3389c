import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { launchSaywire, sum, type LaunchedServer } from '@saywire/measure';
import { SAYWIRE_MAIN } from '@saywire/testkit/checkout';

const REPORT_MEMORY = new URL('../../../dist/faults/rig/report-memory.js', import.meta.url);

/** One `saywire serve --role`. Like a container, it has a new address each time that it starts. */
export class Server {
  private launched: LaunchedServer | undefined;

  constructor(
    private readonly args: readonly string[],
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  get url(): string {
    return this.launched!.url;
  }

  get pid(): number {
    return this.launched!.program.pid;
  }

  /** The end of its log. */
  get output(): string {
    return this.launched?.program.output ?? '';
  }

  async start(moreArgs: readonly string[] = []): Promise<void> {
    const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --import=${REPORT_MEMORY.href}`;
    this.launched = await launchSaywire(SAYWIRE_MAIN, [...this.args, ...moreArgs], {
      ...this.env,
      NODE_OPTIONS,
    });
  }

  signal(signal: NodeJS.Signals): void {
    this.launched?.program.child.kill(signal);
  }

  /** The resident memory of its own process, which holds the sockets, after a full garbage collection. */
  async settledMemoryMb(): Promise<number> {
    const { program } = this.launched!;
    let printed = '';
    const keep = (bytes: Buffer): void => void (printed += bytes.toString());
    program.child.stdout.on('data', keep);
    this.signal('SIGUSR2');
    const bytes = await program.until(async () => /settled memory: (\d+) bytes/.exec(printed)?.[1]);
    program.child.stdout.off('data', keep);
    return Number(bytes) / 1e6;
  }

  /** Gives its exit code. */
  async end(signal: NodeJS.Signals): Promise<number | null> {
    const { child } = this.launched!.program;
    if (child.exitCode === null && child.signalCode === null) {
      child.kill(signal);
      await once(child, 'exit');
    }
    return child.exitCode;
  }

  async stop(): Promise<void> {
    this.signal('SIGCONT');
    await this.launched?.program.stop();
  }

  /** The id of its child process that runs the file `name`, if it has one just now. */
  async childPid(name: string): Promise<number | undefined> {
    const found = await promisify(execFile)('pgrep', ['-P', String(this.pid), '-f', name]).catch(
      (error: { code: unknown }) => {
        if (error.code !== 1) throw error;
      },
    );
    return found ? Number.parseInt(found.stdout) : undefined;
  }

  /** A series of its /metrics, without the prefix `saywire_`. Any labels that are left out are summed over. */
  async metric(series: string): Promise<number> {
    const headers = { authorization: `Bearer ${this.env.SAYWIRE_METRICS_TOKEN}` };
    const page = await (await fetch(`${this.url}/metrics`, { headers })).text();
    const lines = page
      .split('\n')
      .filter((line) => [' ', '{'].some((end) => line.startsWith(`saywire_${series}${end}`)));
    return sum(lines.map((line) => Number(line.split(' ').at(-1))));
  }
}
