// To install from Git, npm clones into its cache, runs a second `npm install` in the clone, and
// then runs `prepare` and packs the result.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from '../workspace.js';

const isNpmClone = () => basename(root).startsWith('git-clone');

/** The second install runs `prepare` too, needlessly, and under our .npmrc, which would hide its errors. */
export const isInnerInstall = () =>
  isNpmClone() && realpathSync(process.env.INIT_CWD ?? '.') === realpathSync(root);

/**
 * The second install inherits `--global`, and so replaces the destination with a link to the clone.
 * npm would then unpack the package over the very files it is packing, and delete them all.
 * Returns whether that happened, in which case the native packages npm had put there are gone too.
 */
export function restoreGlobalFolder() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !isNpmClone()) return false;
  const destination = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'saywire');
  if (!lstatSync(destination, { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  if (!existsSync(destination) || realpathSync(destination) !== realpathSync(root)) return false;
  unlinkSync(destination);
  mkdirSync(destination);
  return true;
}
