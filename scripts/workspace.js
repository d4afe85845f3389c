import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Every workspace package as `{ folder, manifest }`. */
export function workspacePackages(checkout = root) {
  const groups = ['packages', 'apps'].map((group) => join(checkout, group)).filter(existsSync);
  return [
    ...groups.flatMap((group) => readdirSync(group).map((name) => join(group, name))),
    join(checkout, 'load-tests'),
  ]
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: readManifest(folder) }));
}

/** The paths of all files under `folder`, or none if it is missing. */
export function filesUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)],
  );
}

/** The command that runs a development tool without its shell wrapper, which differs between systems. */
export function toolCommand(packageName, program, ...args) {
  const folder = realpathSync(join(root, 'node_modules', packageName));
  const { bin } = readManifest(folder);
  return [process.execPath, join(folder, typeof bin === 'string' ? bin : bin[program]), ...args];
}
