import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';

/** npm hands its own options down through the environment, where they would steer our installs too. */
const INHERITED_OPTION =
  /^npm_config_(loglevel|global|location|prefix|local_prefix|dry_run|json|force|omit|include|production|save|package_lock\w*)$/i;

export const withoutNpmOptions = (env) =>
  Object.fromEntries(Object.entries(env).filter(([name]) => !INHERITED_OPTION.test(name)));

/** Runs a step with all its output on standard error, and throws if it fails. */
export function run(description, [command, ...args], options = {}) {
  const result = spawnSync(command, args, {
    stdio: ['ignore', 2, 2],
    env: withoutNpmOptions(process.env),
    ...options,
  });
  if (result.status !== 0) {
    throw new Error(`Could not ${description}${result.error ? ` (${result.error.message})` : ''}.`);
  }
  return result;
}

/** The command that runs npm. On Windows, `npm` is a batch file, which needs a shell. */
export function npm(...args) {
  const script = process.env.npm_execpath ?? '';
  if (basename(script) === 'npm-cli.js') return [process.execPath, script, ...args];
  return process.platform === 'win32' ? ['cmd', '/c', 'npm', ...args] : ['npm', ...args];
}

/** Runs a script's main function, and reports its failure without a stack trace. */
export async function reportingFailure(main) {
  try {
    await main();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}
