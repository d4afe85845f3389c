import { execFile, execFileSync, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';

interface Launch {
  program: string;
  flags: string[];
  options: { cwd: string; env?: NodeJS.ProcessEnv; uid?: number; gid?: number };
}

const running = new Set<Service>();

/** A real server on loopback, to which a test can do what a bad day does. It needs no test runner. */
export class Service {
  private child: ChildProcess | undefined;
  private ended: Promise<unknown> = Promise.resolve();

  constructor(
    readonly url: string,
    private readonly launch: Launch,
  ) {
    running.add(this);
  }

  get pid(): number {
    return this.child!.pid!;
  }

  /** Also starts it again after `kill`, on the same port and data. */
  async start(): Promise<this> {
    const { program, flags, options } = this.launch;
    const child = (this.child = spawn(program, flags, { ...options, stdio: ['ignore', 'pipe', 'pipe'] }));
    // Its pipes close when the last of its own children has gone too.
    this.ended = once(child, 'close');
    await new Promise<void>((resolve, reject) => {
      let log = '';
      const read = (text: Buffer): void => {
        log = log.slice(-4000) + text.toString();
        if (/ready to accept connections/i.test(log)) resolve();
      };
      child.stdout.on('data', read);
      child.stderr.on('data', read);
      this.ended.then(() => reject(new Error(`${program} did not start:\n${log}`)), reject);
    });
    return this;
  }

  async kill(): Promise<void> {
    // Stopped first, so that it starts no child that the kill would miss.
    this.stall();
    this.signal('SIGKILL');
    await this.ended;
  }

  /** Its connections stay open, and nothing answers. */
  stall(): void {
    this.child?.kill('SIGSTOP');
    this.signal('SIGSTOP');
  }

  wake(): void {
    this.signal('SIGCONT');
  }

  /** Ends it for good, and removes its data. */
  async stop(): Promise<void> {
    running.delete(this);
    this.wake();
    this.child?.kill('SIGINT');
    await this.ended.catch(() => {});
    rmSync(this.launch.options.cwd, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Each of PostgreSQL's children leads a process group of its own, so they are found by their parent. */
  private signal(signal: NodeJS.Signals): void {
    const { child } = this;
    if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return;
    const listed = spawnSync('pgrep', ['-P', String(child.pid)], { encoding: 'utf8' }).stdout ?? '';
    for (const pid of listed.match(/\d+/g) ?? []) {
      try {
        process.kill(Number(pid), signal);
      } catch {
        // It has just ended by itself.
      }
    }
    child.kill(signal);
  }
}

export const stopServices = (): Promise<unknown> => Promise.all([...running].map((each) => each.stop()));

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

const newFolder = (): string => mkdtempSync(join(tmpdir(), 'saywire-service-'));

/** Keeps an append-only file, as the manual asks, unless `forgetful`: then a restart finds it empty. */
export async function startRedis({ forgetful = false } = {}): Promise<Service> {
  const port = await freePort();
  const flags = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--databases', '256'];
  flags.push('--appendonly', forgetful ? 'no' : 'yes', '--appendfsync', 'no');
  const launch = { program: 'redis-server', flags, options: { cwd: newFolder() } };
  return new Service(`redis://127.0.0.1:${port}`, launch).start();
}

export function findProgram(name: string): string | undefined {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find((path) => existsSync(path));
}

/** The folder of PostgreSQL's programs, which Debian keeps off the PATH. */
export function findPostgres(): string | undefined {
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian) ? readdirSync(debian) : [];
  const initdb =
    versions.map((version) => join(debian, version, 'bin', 'initdb')).find((path) => existsSync(path)) ??
    findProgram('initdb');
  return initdb && dirname(initdb);
}

/** Its `url` names the empty database `postgres`. */
export async function startPostgres(): Promise<Service> {
  const programs = findPostgres();
  if (!programs) throw new Error('PostgreSQL is not installed: initdb was not found.');
  const folder = newFolder();
  const options: Launch['options'] = { cwd: folder, env: { ...process.env, LC_ALL: 'C' } };
  // PostgreSQL refuses to run as root.
  if (process.getuid?.() === 0) {
    const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
    chownSync(folder, uid!, gid!);
    Object.assign(options, { uid, gid });
  }
  const init = ['-D', folder, '-U', 'saywire', '--auth=trust', '--encoding=UTF8', '--no-sync'];
  await promisify(execFile)(join(programs, 'initdb'), init, options);
  const port = await freePort();
  const flags = ['-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', '', '-F'];
  const launch = { program: join(programs, 'postgres'), flags, options };
  return new Service(`postgres://saywire@127.0.0.1:${port}/postgres`, launch).start();
}
