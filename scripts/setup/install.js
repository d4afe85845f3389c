// Installs the workspace with nothing but Node and npm. Only Node's own modules may be imported here.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { root } from '../workspace.js';
import { npm, run } from './run.js';

/** pnpm 11 needs Node 22. */
const PNPM_VERSION = '10.34.9';
const LONGEST_INSTALL_MS = 30 * 60_000;

const tools = join(root, '.tools');
const stampFile = join(root, 'node_modules', '.saywire-installed');
const readIfPresent = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : '');

/** The command that runs our own copy of pnpm, which is fetched on first use. */
export function pnpm(...args) {
  const script = join(tools, 'node_modules', 'pnpm', 'bin', 'pnpm.cjs');
  const versionFile = join(tools, 'pnpm-version');
  if (readIfPresent(versionFile) !== PNPM_VERSION || !existsSync(script)) {
    mkdirSync(tools, { recursive: true });
    writeFileSync(join(tools, 'package.json'), JSON.stringify({ dependencies: { pnpm: PNPM_VERSION } }));
    const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--no-package-lock', '--loglevel=error'];
    run('fetch pnpm. Check the connection to the npm registry', npm('install', ...flags), { cwd: tools });
    writeFileSync(versionFile, PNPM_VERSION);
  }
  return [process.execPath, script, ...args];
}

/** Changes whenever node_modules would: a checkout shared with a container or WSL needs other binaries. */
function installStamp() {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const file of ['pnpm-lock.yaml', 'pnpm-workspace.yaml']) hash.update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

function isAbandoned(lock) {
  try {
    const pid = Number(readFileSync(lock, 'utf8'));
    if (pid) process.kill(pid, 0);
    return pid === process.pid || Date.now() - statSync(lock).mtimeMs > (pid ? LONGEST_INSTALL_MS : 5000);
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

/** `npm start` and `npm test` are often typed side by side in a fresh clone. */
async function oneAtATime(work) {
  const lock = join(tools, 'installing');
  mkdirSync(tools, { recursive: true });
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
      if (isAbandoned(lock)) rmSync(lock, { force: true });
      await sleep(200);
    }
  }
  try {
    work();
  } finally {
    rmSync(lock, { force: true });
  }
}

/** Installs the packages of the lockfile, unless that has been done already. */
export async function install() {
  if (Number.parseInt(process.versions.node) < 20) {
    throw new Error(
      `Saywire needs Node 20 or later, and this is ${process.version}. See https://nodejs.org.`,
    );
  }
  const stamp = installStamp();
  const isCurrent = () => readIfPresent(stampFile) === stamp;
  if (isCurrent()) return;
  await oneAtATime(() => {
    if (isCurrent()) return;
    console.error('Installing packages. This happens once, and again when the lockfile changes.');
    const command = pnpm(
      'install',
      '--frozen-lockfile',
      // The compiler is a development dependency, which NODE_ENV=production would leave out.
      '--prod=false',
      '--config.confirm-modules-purge=false',
      '--config.update-notifier=false',
    );
    run('install the packages. The cause is shown above', command, { cwd: root });
    writeFileSync(stampFile, stamp);
  });
}
