// Runs a built checkout as a user would. The same code drives a release, to pin it, and today's tree, to check it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { homeFolders } from '../../packages/system/dist/index.js';

/** The whole `saywire` command, and the desktop client that is packed alone under the same name. */
export const PROGRAMS = {
  saywire: 'apps/cli/dist/main.js',
  desktop: 'apps/desktop-client/dist/program/main.js',
};

/** Only bounds a hang. */
const PATIENCE_MS = 150_000;

/** Gives the first truthy result of `check`. */
export async function until(what, check) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(50)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** A checkout's programs with a new SAYWIRE_HOME. They see none of the user's settings, display or bus. */
export class Installation {
  home = mkdtempSync(join(tmpdir(), 'saywire-release-'));
  #running = new Set();

  constructor(checkout) {
    this.checkout = checkout;
    this.env = {
      PATH: process.env.PATH,
      HF_ENDPOINT: process.env.HF_ENDPOINT,
      HOME: this.home,
      SAYWIRE_HOME: this.home,
      SAYWIRE_MODELS: homeFolders().models,
      SAYWIRE_ENGINE_BACKGROUND_DOWNLOAD: 'false',
      SAYWIRE_WEIGHT_BITS: process.env.SAYWIRE_WEIGHT_BITS,
      DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(this.home, 'no-bus')}`,
      PULSE_SERVER: `unix:${join(this.home, 'no-pulse')}`,
      TMUX_TMPDIR: this.home,
    };
  }

  spawn(args, { variables, script = join(this.checkout, PROGRAMS.saywire), input } = {}) {
    const env = { ...this.env, ...variables };
    const child = spawn(process.execPath, [script, ...args], { cwd: this.home, env });
    child.stdin.end(input);
    const program = {
      stdout: '',
      stderr: '',
      ended: once(child, 'close').then(() => (this.#running.delete(program), child.exitCode)),
      stop: (signal = 'SIGINT') => (child.kill(signal), program.ended),
      /** Like `until`, but fails at once if the program has ended. */
      until: (what, check) =>
        until(what, () => {
          if (this.#running.has(program)) return check();
          throw new Error(`"${args.join(' ')}" ended before ${what}:\n${program.stderr}`);
        }),
    };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (program[name] += text));
    this.#running.add(program);
    return program;
  }

  /** Gives what a command printed, and throws if it failed. */
  async run(args, options) {
    const program = this.spawn(args, options);
    if ((await program.ended) === 0) return program.stdout;
    throw new Error(`"${args.join(' ')}" failed:\n${program.stderr}`);
  }

  async json(args, options) {
    return JSON.parse(await this.run([...args, '--json'], options));
  }

  /** Starts `saywire serve` on a free port, and waits until it is ready. */
  async serve(flags, variables) {
    const server = this.spawn(['serve', '--port', '0', '--json', ...flags], { variables });
    await server.until('it was ready', () => server.stdout.includes('\n'));
    return Object.assign(server, JSON.parse(server.stdout));
  }

  /** Starts the desktop client, whose `fetch` reaches its control API. */
  async dictate(flags, variables) {
    const client = this.spawn(['dictate', ...flags], { variables });
    await client.until('it was ready', () => client.stderr.includes('Ready.'));
    const socketPath = join(this.home, 'desktop/run/control.sock');
    client.fetch = async (path, { method, body } = {}) => {
      const [reply] = await once(request({ socketPath, path, method }).end(body), 'response');
      const bytes = await buffer(reply);
      return new Response(bytes.length > 0 ? bytes : null, {
        status: reply.statusCode,
        headers: reply.headers,
      });
    };
    return client;
  }

  /** Ends what still runs, and removes the home. */
  async close() {
    await Promise.all([...this.#running].map((program) => program.stop()));
    rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  }
}
