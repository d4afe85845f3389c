// Stands in for a container engine. An image is its build output, a volume is a folder, and a host name is a port on
// loopback. When the tests run as root, processes get the image's user, who can write to nothing but the volumes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { tempFolder } from '../../packages/testkit/src/index.js';
import { DEPLOY } from './read-files.js';
import { run } from './tools.js';

const IS_ROOT = process.getuid?.() === 0;
const roots = new Map();

export const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 250 });

async function buildRoot(staged) {
  const root = tempFolder();
  chmodSync(root, 0o755);
  await run(process.execPath, [join(DEPLOY, 'docker', 'stage.js'), staged, join(root, 'opt', 'saywire')]);
  mkdirSync(join(root, 'bin'));
  symlinkSync(join(root, 'opt', 'saywire', 'saywire.js'), join(root, 'bin', 'saywire'));
  return root;
}

export function rootOf({ staged }) {
  if (!roots.has(staged)) roots.set(staged, buildRoot(staged));
  return roots.get(staged);
}

export function newVolume({ uid }) {
  const folder = tempFolder();
  if (IS_ROOT) chownSync(folder, uid, uid);
  return folder;
}

/** Starts a process that ends with the test. */
export function startProcess([program, ...args], options) {
  const child = spawn(program, args, options);
  let log = '';
  for (const output of [child.stdout, child.stderr]) output.on('data', (text) => (log += text));
  const ended = once(child, 'close').then(([code]) => code);
  onTestFinished(async ({ task }) => {
    child.kill('SIGINT');
    await ended;
    if (task.result.state === 'fail') console.error(log);
  });
  return { log: () => log, ended, stop: () => (child.kill('SIGTERM'), ended) };
}

/** `mounts` maps paths to folders, and `addresses` maps parts of the variables' values to what they are here. */
export async function startContainer(image, { command, env, mounts, addresses = {}, port }) {
  const root = await rootOf(image);
  function localised(value) {
    const mount = Object.keys(mounts).find((path) => `${value}/`.startsWith(`${path}/`));
    if (mount) return value.replace(mount, mounts[mount]);
    if (/^\/(?!usr\/|\w+z$)/.test(value)) return join(root, value);
    return Object.entries(addresses).reduce((text, [from, to]) => text.replace(from, to), value);
  }
  const variables = Object.entries({ HOME: '/home/node', TMPDIR: '/tmp', ...image.env, ...env });
  const options = {
    cwd: root,
    ...(IS_ROOT && { uid: image.uid, gid: image.uid }),
    env: {
      ...Object.fromEntries(variables.map(([name, value]) => [name, localised(value)])),
      PATH: [join(root, 'bin'), dirname(process.execPath), '/usr/bin', '/bin'].join(delimiter),
      SAYWIRE_SERVER_HOST: '127.0.0.1',
      SAYWIRE_SERVER_PORT: String(port),
      SAYWIRE_WEIGHT_BITS: process.env.SAYWIRE_WEIGHT_BITS,
    },
  };
  const exec = async ([program, ...args]) => (await run(program, args.map(localised), options)).stdout;
  return {
    ...startProcess(command ?? [...image.entrypoint, ...image.command], options),
    url: `http://127.0.0.1:${port}`,
    exec,
    healthy: () => eventually(() => exec(image.healthCheck)),
  };
}
