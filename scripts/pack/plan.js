// Works out, from the manifests alone, what an installed `saywire` needs.
// Portable packages are copied into our own package at the lockfile's versions. Native ones are left
// for npm to install, so that it picks the binaries of the user's platform.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readManifest } from '../workspace.js';

export const RUNTIME_PACKAGE = 'onnxruntime-node';
/**
 * Copied although native, since npm runs no scripts of copied packages. Each carries every platform's binaries.
 * The runtime's script downloads CUDA. The key hook's compiles it wherever X11's libraries are missing.
 * SQLite's fails a global install from Git, in which npm deletes the script's folder before running it.
 */
export const COPIED_NATIVE = [RUNTIME_PACKAGE, 'uiohook-napi', '@photostructure/sqlite'];

function findPackage(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync(folder);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

const isForSomePlatforms = (folder) => !folder || ['os', 'cpu'].some((key) => key in readManifest(folder));

function isNative(folder) {
  if (!folder) return true;
  const { name, scripts = {}, optionalDependencies = {} } = readManifest(folder);
  if (COPIED_NATIVE.includes(name) || name.startsWith('@saywire/')) return false;
  return (
    isForSomePlatforms(folder) ||
    existsSync(join(folder, 'binding.gyp')) ||
    ['preinstall', 'install', 'postinstall'].some((script) => script in scripts) ||
    Object.keys(optionalDependencies).some((child) => isForSomePlatforms(findPackage(child, folder)))
  );
}

function dependenciesOf(folder) {
  const manifest = readManifest(folder);
  const { dependencies, optionalDependencies = {}, peerDependencies = {}, peerDependenciesMeta } = manifest;
  const peers = Object.entries(peerDependencies).filter(([name]) => !peerDependenciesMeta?.[name]?.optional);
  const ranges = { ...Object.fromEntries(peers), ...dependencies, ...optionalDependencies };
  return Object.entries(ranges).map(([name, range]) => {
    const source = findPackage(name, folder);
    const optional = name in optionalDependencies;
    if (!source && !optional) throw new Error(`${manifest.name} needs ${name}, which is not installed.`);
    return { name, range, source, optional };
  });
}

/** The package that Node would find for `name`, asked from the package placed at `chain`. */
function visibleFrom(chain, name, placed) {
  const found = placed.get([...chain, name].join('/node_modules/'));
  return found ?? (chain.length > 0 ? visibleFrom(chain.slice(0, -1), name, placed) : undefined);
}

/**
 * Follows the runtime dependencies of the package in `entryFolder`. `copies` maps each place in a
 * node_modules folder to the package that goes there; the other two are what package.json must declare.
 * `copyNative` takes this machine's native packages too, and `leaveOut` names packages to do without.
 */
export function planPackage(entryFolder, { copyNative = false, leaveOut = [] } = {}) {
  const entryName = readManifest(entryFolder).name;
  const copies = new Map([[entryName, realpathSync(entryFolder)]]);
  const native = new Map();
  // Breadth first, so a package's own dependencies are settled before anything is nested beneath it.
  const queue = [[entryName]];
  for (const chain of queue) {
    for (const { name, range, source, optional } of dependenciesOf(
      copies.get(chain.join('/node_modules/')),
    )) {
      if (leaveOut.includes(name)) continue;
      const visible = visibleFrom(chain, name, copies);
      if (copyNative ? !source : isNative(source)) {
        const earlier = native.get(name) ?? { range, source, optional };
        if (visible || earlier.source !== source) throw new Error(`Use one version of ${name} throughout.`);
        native.set(name, { ...earlier, optional: optional && earlier.optional });
      } else if (visible !== source) {
        const place = visible || native.has(name) ? [...chain, name] : [name];
        copies.set(place.join('/node_modules/'), source);
        queue.push(place);
      }
    }
  }
  const declared = (optional) =>
    Object.fromEntries(
      [...native.keys()]
        .sort()
        .filter((name) => native.get(name).optional === optional)
        .map((name) => [name, native.get(name).range]),
    );
  return { copies, dependencies: declared(false), optionalDependencies: declared(true) };
}
