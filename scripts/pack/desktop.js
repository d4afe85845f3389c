// The desktop client as a package of its own, without any server.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm, run } from '../setup/run.js';
import { readManifest, root } from '../workspace.js';
import { planPackage } from './plan.js';
import { stagePlan } from './stage.js';

const CLIENT = join(root, 'apps', 'desktop-client');

/** The client takes only the microphone and WAV from @saywire/audio, which loads ffmpeg when it is needed. */
export const planDesktop = () => planPackage(CLIENT, { leaveOut: ['@ffmpeg-installer/ffmpeg'] });

/** Fills `folder` with the package. npm adds the native dependencies that its package.json names. */
function stageDesktop(folder) {
  const { dependencies, optionalDependencies, ...plan } = planDesktop();
  const dist = join(folder, 'dist');
  stagePlan(plan, dist, '@saywire/desktop-client/dist/program/main.js');
  rmSync(join(dist, 'node_modules', '@saywire', 'desktop-client', 'dist', 'electron'), {
    recursive: true,
    force: true,
  });
  cpSync(join(root, 'LICENSE'), join(folder, 'LICENSE'));
  cpSync(join(root, 'docs', 'guide', 'dictate.md'), join(folder, 'README.md'));
  const { version, license, type, engines, bin } = readManifest(root);
  const { description } = readManifest(CLIENT);
  const manifest = {
    name: 'saywire-desktop',
    version,
    description,
    license,
    type,
    engines,
    bin,
    files: ['dist'],
    dependencies,
    optionalDependencies,
  };
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** Writes the archive to `destination`, and prints its name. */
export function packDesktop(destination) {
  mkdirSync(destination, { recursive: true });
  const work = mkdtempSync(join(tmpdir(), 'saywire-desktop-'));
  try {
    stageDesktop(work);
    run('pack the desktop client', npm('pack', '--loglevel=error', '--pack-destination', destination), {
      cwd: work,
      stdio: 'inherit',
    });
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
