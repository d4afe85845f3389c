// Runs one of package.json's development scripts, installing first if need be.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from './build.js';
import { packDesktop } from './pack/desktop.js';
import { isInnerInstall, restoreGlobalFolder } from './pack/git-install.js';
import { checkNativeDependencies, writeNativeDependencies } from './pack/native-dependencies.js';
import { packSdk } from './pack/sdk.js';
import { stage, unstage } from './pack/stage.js';
import { install, pnpm } from './setup/install.js';
import { reportingFailure, withoutNpmOptions } from './setup/run.js';
import { root, toolCommand } from './workspace.js';

function exitIfFailed([command, ...args]) {
  const { status } = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    env: withoutNpmOptions(process.env),
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs a tool in this very process, so that signals and the exit code need no passing on. */
async function become([node, script, ...args]) {
  process.argv = [node, script, ...args];
  await import(pathToFileURL(script).href);
}

const orEverything = (paths) => (paths.length > 0 ? paths : ['.']);

const tasks = {
  build: () => build(),
  test: (args) => become(toolCommand('vitest', 'vitest', 'run', ...args)),
  // A test that needs a model, a service, a browser or a display stands in a folder named test.
  // Loading the same modules anew for each file would double the time.
  'test:quick': (args) => tasks.test(['--exclude', '**/test/**', '--no-isolate', ...args]),
  typecheck(args) {
    // k6 scripts have other globals than Node's.
    for (const project of ['.', 'load-tests/k6'])
      exitIfFailed(toolCommand('typescript', 'tsc', '--project', project, ...args));
  },
  format: (paths) => exitIfFailed(toolCommand('prettier', 'prettier', '--write', ...orEverything(paths))),
  lint(paths) {
    checkNativeDependencies();
    exitIfFailed(toolCommand('eslint', 'eslint', ...orEverything(paths)));
    exitIfFailed(toolCommand('prettier', 'prettier', '--check', ...orEverything(paths)));
  },
  pnpm: (args) => exitIfFailed(pnpm(...args)),
  'sync-dependencies'() {
    writeNativeDependencies();
    exitIfFailed(pnpm('install', '--no-frozen-lockfile'));
  },
  async 'pack-sdk'([destination = '.']) {
    await build();
    packSdk(resolve(process.env.INIT_CWD ?? '.', destination));
  },
  async 'pack-desktop'([destination = '.']) {
    await build();
    packDesktop(resolve(process.env.INIT_CWD ?? '.', destination));
  },
  // npm runs this to make an archive, which may go anywhere, and to install from Git on this machine.
  async prepare() {
    const copyNative = restoreGlobalFolder();
    await build();
    stage({ allPlatforms: ['pack', 'publish'].includes(process.env.npm_command), copyNative });
  },
  postpack: () => unstage(),
};

const [name, ...args] = process.argv.slice(2);
await reportingFailure(async () => {
  if (name === 'prepare' && isInnerInstall()) return;
  // pnpm is how a lockfile that no longer installs gets repaired.
  if (name !== 'pnpm') await install();
  await tasks[name](args);
});
