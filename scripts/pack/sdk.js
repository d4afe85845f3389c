import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { npm, run } from '../setup/run.js';
import { readManifest, root, toolCommand } from '../workspace.js';

const SDK_PACKAGES = ['protocol', 'client'];

/** Consumers get no source: TypeScript finds each declaration file beside its JavaScript. */
function publishedManifest(manifest) {
  const { devDependencies, ...published } = manifest;
  const replace = (key, value) => {
    if (key === 'saywire-source') return undefined;
    return value === 'workspace:*' ? manifest.version : value;
  };
  return JSON.stringify(published, replace, 2);
}

/** Writes an archive of each SDK package, with type declarations, to `destination`. */
export function packSdk(destination) {
  mkdirSync(destination, { recursive: true });
  const work = mkdtempSync(join(root, 'node_modules', '.sdk-'));
  try {
    const packages = join(root, 'packages');
    const config = {
      extends: join(root, 'tsconfig.json'),
      compilerOptions: {
        noEmit: false,
        declaration: true,
        emitDeclarationOnly: true,
        tsBuildInfoFile: 'tsc.json',
        rootDir: packages,
        outDir: 'types',
      },
      include: SDK_PACKAGES.map((name) => relative(work, join(packages, name, 'src'))),
    };
    writeFileSync(join(work, 'tsconfig.json'), JSON.stringify(config));
    run('write the type declarations', toolCommand('typescript', 'tsc', '--project', work));
    for (const name of SDK_PACKAGES) {
      const manifest = readManifest(join(packages, name));
      const target = join(work, name);
      for (const entry of manifest.files)
        cpSync(join(packages, name, entry), join(target, entry), { recursive: true });
      cpSync(join(work, 'types', name, 'src'), join(target, 'dist'), { recursive: true });
      cpSync(join(root, 'LICENSE'), join(target, 'LICENSE'));
      writeFileSync(join(target, 'package.json'), publishedManifest(manifest));
      const pack = npm('pack', '--loglevel=error', '--pack-destination', destination);
      run(`pack ${manifest.name}`, pack, { cwd: target, stdio: 'inherit' });
    }
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
