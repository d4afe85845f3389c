import { mkdirSync, rmSync, writeFileSync, cpSync, existsSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { planPackage } from '../../../scripts/pack/plan.js';
import { stagePlan } from '../../../scripts/pack/stage.js';
import { readManifest, root } from '../../../scripts/workspace.js';

const CLIENT = join(root, 'apps/desktop-client');
const SHELL = 'node_modules/@saywire/desktop-client/dist/electron';

/** Binaries of other systems would only make the app larger, and break its signing. */
const runsHere = (source) =>
  !/^@nut-tree-fork\/libnut-/.test(readManifest(source).name) || source.endsWith(process.platform);

function planApp() {
  const client = planPackage(CLIENT, { copyNative: true, leaveOut: ['@ffmpeg-installer/ffmpeg'] });
  const copies = new Map([...client.copies].filter(([, source]) => runsHere(source)));
  const updater = planPackage(realpathSync(join(CLIENT, 'node_modules/electron-updater')));
  // Nested, so that its packages meet none of the client's.
  for (const [place, source] of updater.copies) {
    copies.set(
      place.startsWith('electron-updater') ? place : `electron-updater/node_modules/${place}`,
      source,
    );
  }
  return { copies };
}

/** Fills `folder` with the app for this system, and the icons of its installers. The workspace must be built. */
export async function stageApp(folder) {
  const [app, icons] = [join(folder, 'app'), join(folder, 'icons')];
  for (const each of [app, icons]) rmSync(each, { recursive: true, force: true });
  stagePlan(planApp(), app, '@saywire/desktop-client/dist/program/main.js');
  const prebuilds = join(app, 'node_modules/uiohook-napi/prebuilds');
  for (const name of existsSync(prebuilds) ? readdirSync(prebuilds) : []) {
    if (name !== `${process.platform}-${process.arch}`) rmSync(join(prebuilds, name), { recursive: true });
  }
  await build({
    entryPoints: [join(CLIENT, 'src/electron/preload.ts')],
    outfile: join(app, SHELL, 'preload.cjs'),
    bundle: true,
    format: 'cjs',
    external: ['electron'],
  });
  const { version, license } = readManifest(root);
  const { description } = readManifest(CLIENT);
  const manifest = {
    name: 'saywire-app',
    productName: 'Saywire',
    author: 'The Saywire authors',
    version,
    license,
    description,
    type: 'module',
    main: `${SHELL}/main.js`,
  };
  writeFileSync(join(app, 'package.json'), JSON.stringify(manifest, null, 2));
  cpSync(join(root, 'LICENSE'), join(app, 'LICENSE'));

  const { drawIcon } = await import('../dist/electron/icons.js');
  mkdirSync(icons);
  writeFileSync(join(icons, '512x512.png'), drawIcon('wave', 512));
  writeFileSync(join(icons, 'mac.png'), drawIcon('wave', 1024, { margin: 4 }));
}
