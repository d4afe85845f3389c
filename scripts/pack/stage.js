// Fills dist/ with all that an installed `saywire` runs: its command, and a node_modules of its own.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { readManifest, root } from '../workspace.js';
import { checkNativeDependencies, planSaywire } from './native-dependencies.js';
import { COPIED_NATIVE, RUNTIME_PACKAGE } from './plan.js';

const stageFolder = join(root, 'dist');

/** CUDA and DirectML libraries, and a second copy of the macOS library that nothing links to. */
const UNUSED_LIBRARY = /_providers_|^(DirectML|dxcompiler|dxil)\.dll$|^libonnxruntime(\.\d+){3}\.dylib$/;

function isRuntimeFileWanted([top, , platform, arch, file], allPlatforms) {
  if (top !== 'bin') return true;
  if (file && UNUSED_LIBRARY.test(file)) return false;
  return (
    allPlatforms ||
    ((platform ?? process.platform) === process.platform && (arch ?? process.arch) === process.arch)
  );
}

/** A compiled add-on comes with its C source, and with a binary for each platform. */
function isAddOnFileWanted([top, platform], allPlatforms) {
  if (top !== 'prebuilds') return top !== 'src';
  return allPlatforms || !platform || platform === `${process.platform}-${process.arch}`;
}

function copyPackage(source, target, allPlatforms) {
  const { name, files = ['dist'] } = readManifest(source);
  if (name.startsWith('@saywire/')) {
    for (const entry of ['package.json', ...files]) {
      cpSync(join(source, entry), join(target, entry), { recursive: true, dereference: true });
    }
    return;
  }
  const filter = (path) => {
    const segments = relative(source, path).split(sep);
    // An ignore file would make npm leave parts of the copy out of the archive.
    if (segments[0] === 'node_modules' || /\.(map|d\.[cm]?ts|npmignore|gitignore)$/.test(path)) return false;
    if (name === RUNTIME_PACKAGE) return isRuntimeFileWanted(segments, allPlatforms);
    return !COPIED_NATIVE.includes(name) || isAddOnFileWanted(segments, allPlatforms);
  };
  cpSync(source, target, { recursive: true, dereference: true, filter });
  // These are under the MIT licence, like Saywire, but are published without its text.
  if (name.startsWith('onnxruntime-') && !existsSync(join(target, 'LICENSE'))) {
    const licence = readFileSync(join(root, 'LICENSE'), 'utf8');
    writeFileSync(
      join(target, 'LICENSE'),
      licence.replace(/^Copyright .*$/m, 'Copyright (c) Microsoft Corporation'),
    );
  }
}

export const unstage = () => rmSync(stageFolder, { recursive: true, force: true });

export function stagePlan({ copies }, folder, mainModule, allPlatforms = true) {
  mkdirSync(folder, { recursive: true });
  for (const [place, source] of copies)
    copyPackage(source, join(folder, 'node_modules', place), allPlatforms);
  const command = `#!/usr/bin/env node\nimport './node_modules/${mainModule}';\n`;
  writeFileSync(join(folder, 'saywire.js'), command, { mode: 0o755 });
}

export function stage({ allPlatforms, copyNative }) {
  checkNativeDependencies();
  const plan = planSaywire({ copyNative });
  unstage();
  stagePlan(plan, stageFolder, '@saywire/cli/dist/main.js', allPlatforms);
}
